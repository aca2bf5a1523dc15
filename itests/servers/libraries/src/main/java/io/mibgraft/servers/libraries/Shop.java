package io.mibgraft.servers.libraries;

import com.codahale.metrics.MetricRegistry;
import com.codahale.metrics.jmx.JmxReporter;
import com.zaxxer.hikari.HikariDataSource;
import io.micrometer.core.instrument.Clock;
import io.micrometer.jmx.JmxConfig;
import io.micrometer.jmx.JmxMeterRegistry;
import java.time.Duration;
import java.util.List;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.jspecify.annotations.NullMarked;

/** Uses each library a known number of times. */
@NullMarked
public final class Shop {
    private Shop() {}

    public static void main(String[] arguments) throws Exception {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl("jdbc:h2:mem:");
        pool.setPoolName("orders");
        pool.setMaximumPoolSize(8);
        pool.setRegisterMbeans(true);
        var held = List.of(pool.getConnection(), pool.getConnection(), pool.getConnection());

        DefaultCamelContext camel = new DefaultCamelContext();
        camel.getCamelContextExtension().setName("shop");
        RouteBuilder.addRoutes(
                camel,
                routes -> routes.from("direct:orders")
                        .routeId("orders")
                        .filter(routes.body().isLessThan(37))
                        .throwException(new IllegalStateException()));
        camel.start();
        ProducerTemplate orders = camel.createProducerTemplate();

        MetricRegistry dropwizard = new MetricRegistry();
        JmxReporter.forRegistry(dropwizard).inDomain("shop").build().start();
        dropwizard.registerGauge("load", () -> 0.75);
        JmxMeterRegistry micrometer = new JmxMeterRegistry(JmxConfig.DEFAULT, Clock.SYSTEM);
        micrometer.gauge("waiting", held, List::size);
        for (int i = 0; i < 137; i++) {
            int number = i;
            orders.send("direct:orders", exchange -> exchange.getIn().setBody(number));
            dropwizard.counter("orders").inc();
            dropwizard.timer("lookup").update(Duration.ofMillis(20));
            micrometer.counter("sales").increment();
            micrometer.timer("checkout").record(Duration.ofMillis(250));
            micrometer.summary("basket").record(4);
        }
        System.out.println("ready");
        System.in.readAllBytes();
        System.out.println(held);
    }
}
