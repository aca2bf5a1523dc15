package io.mibgraft.jmx.internal;

import static io.mibgraft.jmx.internal.ServedModules.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JmxMappingsTest {
    private static final String VERSION = """
root = 1.3.9
v.arc = 1
v.mbean = JMImplementation:type=MBeanServerDelegate
v.attribute = SpecificationVersion
""";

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
