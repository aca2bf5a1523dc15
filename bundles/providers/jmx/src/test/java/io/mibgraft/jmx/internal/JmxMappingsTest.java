package io.mibgraft.jmx.internal;

import static io.mibgraft.jmx.internal.ServedModules.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import org.junit.jupiter.api.Test;

class JmxMappingsTest {
    private static final String VERSION = """
root = 1.3.9
v.arc = 1
v.mbean = JMImplementation:type=MBeanServerDelegate
v.attribute = SpecificationVersion
""";

    @Test
    void anEmptiedFileDoesNotAllowEveryPresetAtOnce() {
        AtomicInteger presets = new AtomicInteger();
        Supplier<MBeanServer> servers = () -> {
            presets.incrementAndGet();
            return MBeanServerFactory.newMBeanServer();
        };
        try (JmxMappings mappings = new JmxMappings(servers, Path.of(""), (provider, properties) -> () -> {})) {
            mappings.configure(Map.of("allowed", "none"));
            mappings.turnOn();
            synchronized (mappings) { // The grace cannot end in here.
                mappings.configure(Map.of("service.pid", "io.mibgraft.presets"));
                mappings.configure(Map.of("allowed", "hikari"));
            }
            assertThat(presets).hasValue(1);
        }
    }

    @Test
    void twoFilesOfOneNameAreBothServedAndGoOneByOne() {
        try (ServedModules published = new ServedModules()) {
            published.save("io.mibgraft.jmx-x", VERSION + "context = dash");
            published.save("io.mibgraft.jmx~x", VERSION + "context = tilde");
            eventually(() -> assertThat(published.modules).containsOnlyKeys("dash/X-MIB", "tilde/X-MIB"));
            published.mappings.remove("io.mibgraft.jmx-x");
            eventually(() -> assertThat(published.modules).containsOnlyKeys("tilde/X-MIB"));
        }
    }
}
