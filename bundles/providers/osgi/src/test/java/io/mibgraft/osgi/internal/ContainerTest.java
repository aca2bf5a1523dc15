package io.mibgraft.osgi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.dto.BundleDTO;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

class ContainerTest {
    /** Returns an object whose methods give these results, by name. */
    private static <T> T answering(Class<T> type, Map<String, Object> results) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> results.get(method.getName())));
    }

    @Test
    void aFaultySettingIsNamedWithItsFileAndDoesNotFailTheComponent() {
        BundleContext context = answering(BundleContext.class, Map.of("getBundles", new Bundle[0]));
        OsgiMib provider = new OsgiMib(context, Map.of("allowControl", "maybe"), null, null, null);
        assertThatThrownBy(provider::mib).hasMessageStartingWith("mend etc/io.mibgraft.osgi.cfg; allowControl: ");
        provider.deactivate();
    }

    @ParameterizedTest
    @CsvSource({"1, UNINSTALLED", "2, INSTALLED", "4, RESOLVED", "8, STARTING", "16, STOPPING", "32, ACTIVE"})
    void aBundleHasTheFrameworksStateAndMayLackAName(int state, Container.BundleState expected) {
        Bundle bundle = answering(Bundle.class, Map.of("getBundleId", 7L, "getState", state));
        Container container =
                new Container(answering(BundleContext.class, Map.of("getBundles", new Bundle[] {bundle})), null, null);
        assertThat(container.bundles())
                .map(row -> row.id() + row.name() + " " + row.state())
                .containsExactly("7 " + expected);
    }

    @ParameterizedTest
    @CsvSource({
        "8 4, true, SATISFIED",
        "8 16 2, true, FAILED",
        "'', true, UNSATISFIED_CONFIGURATION",
        "'', false, DISABLED"
    })
    void aComponentHasTheStateOfItsWorstConfiguration(
            String states, boolean enabled, Container.ComponentState expected) {
        ComponentDescriptionDTO component = new ComponentDescriptionDTO();
        component.bundle = new BundleDTO();
        component.name = "a";
        List<ComponentConfigurationDTO> configurations = new ArrayList<>();
        new Scanner(states).tokens().forEach(state -> {
            configurations.add(0, new ComponentConfigurationDTO());
            configurations.get(0).state = Integer.parseInt(state);
        });
        ServiceComponentRuntime scr = answering(
                ServiceComponentRuntime.class,
                Map.of(
                        "getComponentDescriptionDTOs",
                        List.of(component),
                        "getComponentConfigurationDTOs",
                        configurations,
                        "isComponentEnabled",
                        enabled));
        assertThat(new Container(null, scr, null).components())
                .map(Container.ComponentRow::state)
                .containsExactly(expected);
    }
}
