package io.mibgraft.osgi.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.karaf.features.Feature;
import org.apache.karaf.features.FeaturesService;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** Reads the container's state as plain rows. */
record Container(BundleContext context, ServiceComponentRuntime scr, FeaturesService karaf) {
    enum BundleState {
        UNINSTALLED,
        INSTALLED,
        RESOLVED,
        STARTING,
        STOPPING,
        ACTIVE
    }

    enum FeatureState {
        UNINSTALLED,
        INSTALLED,
        RESOLVED,
        STARTED
    }

    /** From best to worst. A component with several configurations has the state of the worst. */
    enum ComponentState {
        ACTIVE,
        SATISFIED,
        DISABLED,
        UNSATISFIED_CONFIGURATION,
        UNSATISFIED_REFERENCE,
        FAILED
    }

    record BundleRow(long id, String name, BundleState state, Bundle bundle) {}

    record FeatureRow(String name, String version, FeatureState state) {}

    record ComponentRow(long bundleId, String name, ComponentState state) {}

    List<BundleRow> bundles() {
        // The framework's states are the bits 0 to 5, in this order.
        return Arrays.stream(context.getBundles())
                .map(bundle -> new BundleRow(
                        bundle.getBundleId(),
                        Objects.toString(bundle.getSymbolicName(), ""),
                        BundleState.values()[Integer.numberOfTrailingZeros(bundle.getState())],
                        bundle))
                .toList();
    }

    List<FeatureRow> features() {
        try {
            return Arrays.stream(karaf.listInstalledFeatures()).map(this::rowOf).toList();
        } catch (Exception e) {
            throw new IllegalStateException("Karaf cannot list its features", e);
        }
    }

    private FeatureRow rowOf(Feature feature) {
        return new FeatureRow(
                feature.getName(),
                feature.getVersion(),
                FeatureState.valueOf(karaf.getState(feature.getId()).name().toUpperCase(Locale.ROOT)));
    }

    List<ComponentRow> components() {
        return scr.getComponentDescriptionDTOs().stream()
                .map(each -> new ComponentRow(each.bundle.id, each.name, stateOf(each)))
                .toList();
    }

    private ComponentState stateOf(ComponentDescriptionDTO component) {
        return scr.getComponentConfigurationDTOs(component).stream()
                .map(configuration -> switch (configuration.state) {
                    case ComponentConfigurationDTO.ACTIVE -> ComponentState.ACTIVE;
                    case ComponentConfigurationDTO.SATISFIED -> ComponentState.SATISFIED;
                    case ComponentConfigurationDTO.UNSATISFIED_REFERENCE -> ComponentState.UNSATISFIED_REFERENCE;
                    case ComponentConfigurationDTO.FAILED_ACTIVATION -> ComponentState.FAILED;
                    default -> ComponentState.UNSATISFIED_CONFIGURATION;
                })
                .max(Comparator.naturalOrder())
                .orElseGet(() -> scr.isComponentEnabled(component)
                        ? ComponentState.UNSATISFIED_CONFIGURATION
                        : ComponentState.DISABLED);
    }
}
