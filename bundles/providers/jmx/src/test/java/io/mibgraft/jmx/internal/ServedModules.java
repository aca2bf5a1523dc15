package io.mibgraft.jmx.internal;

import static org.awaitility.Awaitility.await;

import io.mibgraft.api.MibProvider;
import io.mibgraft.testkit.MibTester;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;

/** What a {@link JmxMappings} serves, by CONTEXT/MODULE. */
final class ServedModules implements AutoCloseable {
    final MBeanServer server = MBeanServerFactory.newMBeanServer();
    final Map<String, MibTester> modules = new ConcurrentHashMap<>();
    final JmxMappings mappings = new JmxMappings(() -> server, Path.of(""), (provider, properties) -> {
        String name = Objects.toString(properties.get(MibProvider.CONTEXT), "") + "/"
                + provider.mib().name();
        MibTester tester = MibTester.of(provider);
        modules.put(name, tester);
        return () -> {
            modules.remove(name, tester);
            tester.close();
        };
    });

    void save(String name, String text) {
        mappings.update(
                name,
                text.lines()
                        .map(line -> line.split(" = ", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (earlier, later) -> later)));
    }

    static void eventually(Runnable assertion) {
        await().pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofSeconds(Long.getLong("patience.seconds", 40)))
                .ignoreExceptions()
                .untilAsserted(assertion::run);
    }

    @Override
    public void close() {
        mappings.close();
    }
}
