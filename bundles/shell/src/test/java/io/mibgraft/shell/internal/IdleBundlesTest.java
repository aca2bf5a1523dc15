package io.mibgraft.shell.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

class IdleBundlesTest {
    /** Returns an object whose methods give these results, and otherwise null. */
    private static <T> T fake(Class<T> type, Map<String, Object> results) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> results.get(method.getName())));
    }

    @ParameterizedTest
    @CsvSource({
        "io.mibgraft.api.Notifier, 0",
        "io.mibgraft.api.Alarms, 0",
        "io.mibgraft.api.runtime.SubagentRuntime, 0",
        "javax.sql.DataSource, 1"
    })
    void aBundleThatUsesOneOfOurServicesNeedsNoProvider(String service, int findings) {
        List<BundleRequirement> requirements = Stream.of(
                        "(osgi.wiring.package=io.mibgraft.api)", "(objectClass=" + service + ")")
                .map(filter -> fake(BundleRequirement.class, Map.of("getDirectives", Map.of("filter", filter))))
                .toList();
        Bundle shop = fake(
                Bundle.class,
                Map.of(
                        "getSymbolicName",
                        "shop",
                        "getBundleId",
                        7L,
                        "getState",
                        Bundle.RESOLVED,
                        "adapt",
                        fake(BundleRevision.class, Map.of("getDeclaredRequirements", requirements))));
        assertThat(IdleBundles.findingsIn(fake(BundleContext.class, Map.of("getBundles", new Bundle[] {shop}))))
                .hasSize(findings);
    }
}
