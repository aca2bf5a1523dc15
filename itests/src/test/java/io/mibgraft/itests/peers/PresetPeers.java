package io.mibgraft.itests.peers;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.BothWays;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.NamedWalk;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each preset on its real server, with traffic of a known amount. */
class PresetPeers {
    private final BothWays both = new BothWays();
    private final Jvm jvm = new Jvm();

    @AfterEach
    void stop() {
        jvm.close();
        both.close();
    }

    private static String classPathOf(String server) {
        return "%s/itests/servers/%s/target/classes:%1$s/itests/servers/%2$s/target/lib/*"
                .formatted(Project.ROOT, server);
    }

    private void run(String server, String main, String... more) {
        jvm.java(Stream.of(
                        both.options(),
                        List.of(more),
                        List.of("-cp", classPathOf(server), "io.mibgraft.servers." + server + "." + main))
                .flatMap(List::stream)
                .toArray(String[]::new));
        Eventually.shows(jvm::output, "ready");
    }

    @Test
    void activeMqClassicUntilItsBrokerStops() {
        run("activemq", "ClassicBroker");
        both.show(
                "activemq",
                12,
                "activemqQueueDepth.\"shop\".\"orders\" = 5 messages",
                "activemqQueueEnqueued.\"shop\".\"orders\" = 7 messages",
                "activemqQueueDequeued.\"shop\".\"orders\" = 2 messages",
                "activemqTopicEnqueued.\"shop\".\"news\" = 1 messages",
                "activemqBrokerConnections.\"shop\" = 1 connections");
        ShippedTemplates.collect("activemq", both.snmpd.endpoint, "shop / orders: activemqQueueDepth");
        assertThat(jvm.ask("")).isEqualTo("stopped");
        Eventually.holds(() -> assertThat(both.snmpd.priorities())
                .as("of the JVM's preset, both ways")
                .filteredOn(priority -> priority == 200)
                .hasSize(2));
        assertThat(jvm.errors()).doesNotContain(" mibgraft ");
    }

    @Test
    void artemis() {
        run("artemis", "ArtemisBroker");
        both.show(
                "artemis",
                13,
                "artemisQueueDepth.\"shop\".\"orders\" = 5 messages",
                "artemisQueueAdded.\"shop\".\"orders\" = 7 messages",
                "artemisQueueAcknowledged.\"shop\".\"orders\" = 2 messages",
                "artemisBrokerMessages.\"shop\" = 5 messages",
                "artemisBrokerActive.\"shop\" = true");
        ShippedTemplates.collect("artemis", both.snmpd.endpoint, "shop / orders: artemisQueueDepth");
        assertThat(jvm.errors()).doesNotContain(" mibgraft ");
    }

    @Test
    void kafka() {
        try (Kafka kafka = new Kafka()) {
            kafka.start(both.options().toArray(String[]::new));
            assertThat(jvm.java(
                                    "-cp",
                                    classPathOf("kafka"),
                                    "io.mibgraft.servers.kafka.OrderProducer",
                                    "127.0.0.1:" + kafka.port)
                            .end())
                    .isZero();
            both.show(
                    "kafka",
                    14,
                    "kafkaBrokerState.0 = running",
                    "kafkaMessagesIn.0 = 137 messages",
                    "kafkaTopicMessagesIn.\"orders\" = 137 messages",
                    "kafkaPartitions.0 = 1 partitions",
                    "kafkaActiveControllers.0 = 1 controllers",
                    "kafkaUnderReplicated.0 = 0 partitions");
            ShippedTemplates.collect("kafka", both.snmpd.endpoint, "orders: kafkaTopicMessagesIn");
            assertThat(kafka.jvm.errors()).doesNotContain(" mibgraft ");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void hikariCamelDropwizardAndMicrometer(boolean newNames) {
        run(
                "libraries",
                "Shop",
                "-Dhikaricp.jmx.register2.0=" + newNames,
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=off");
        both.show(
                "hikari",
                15,
                "hikariPoolActive.\"orders\" = 3 connections",
                "hikariPoolIdle.\"orders\" = 5 connections",
                "hikariConfigMaxSize.\"orders\" = 8 connections");
        both.show(
                "camel",
                16,
                "camelRouteExchanges.\"shop\".\"orders\" = 137 exchanges",
                "camelRouteFailed.\"shop\".\"orders\" = 37 exchanges",
                "camelRouteState.\"shop\".\"orders\" = started",
                "camelContextCompleted.\"shop\" = 100 exchanges",
                "camelContextStartedRoutes.\"shop\" = 1 routes");
        both.show(
                "metrics",
                17,
                "metricsCounterCount.\"orders\" = 137 events",
                "metricsMeterCount.\"sales\" = 137 events",
                "metricsTimerCount.\"lookup\" = 137 events",
                "metricsTimerCount.\"checkout\" = 137 events",
                "metricsHistogramCount.\"basket\" = 137 values",
                "metricsGaugeText.\"load\" = 0.75");
        assertThat(String.join("\n", NamedWalk.of(both.snmpd.client, 17)))
                .contains(
                        "metricsGaugeValue.\"load\" = 0.75",
                        "metricsGaugeWhole.\"waiting\" = 3 ",
                        "metricsTimerMedian.\"checkout\" = 250.0",
                        "metricsTimerUnit.\"checkout\" = milliseconds");
        ShippedTemplates.collect("hikari", both.snmpd.endpoint, "orders: hikariPoolActive");
        ShippedTemplates.collect("camel", both.snmpd.endpoint, "shop / orders: camelRouteState");
        ShippedTemplates.collect("metrics", both.snmpd.endpoint, "load: metricsGaugeValue");
        ShippedTemplates.collect("jmx", both.snmpd.endpoint, "server: jmxTargetState");
        assertThat(jvm.errors()).isEmpty();
    }

    @Test
    void java8IsReadThroughRemoteJmx() {
        Path source = jvm.write(
                "Old.java",
                "public class Old { public static void main(String[] a) throws Exception { System.in.read(); } }");
        assertThat(Processes.run(Jvm.otherJdk("8") + "/bin/javac", source.toString()))
                .isEmpty();
        jvm.on(Jvm.otherJdk("8"))
                .java(Stream.concat(both.options().stream().filter(option -> option.startsWith("-D")), Stream.of("Old"))
                        .toArray(String[]::new));
        Client blue = both.snmpd.in("blue");
        Eventually.holds(() -> assertThat(blue.walk(Project.JVM))
                .contains("4.7.0 = STRING: \"1.8\"")
                .anyMatch(line -> line.endsWith("\"main\""))
                .anyMatch(line -> line.endsWith("\"Code Cache\""))
                .last()
                .asString()
                .startsWith("6.4.0"));
        Eventually.holds(() ->
                assertThat(NamedWalk.missing("jvm", NamedWalk.of(blue, 10))).isEmpty());
    }
}
