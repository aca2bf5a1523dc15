package io.mibgraft.shell.internal;

import io.mibgraft.api.Alarms;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notifier;
import io.mibgraft.api.runtime.AlarmRuntime;
import io.mibgraft.api.runtime.SubagentRuntime;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleRevision;

/** Finds the bundles that import Mibgraft's API and then do nothing with it, as when {@code @Component} is forgotten. */
final class IdleBundles {
    private static final String API = MibProvider.class.getPackageName();

    /** A bundle that uses one of these needs no provider. */
    private static final List<Class<?>> SERVICES =
            List.of(Notifier.class, Alarms.class, SubagentRuntime.class, AlarmRuntime.class);

    private IdleBundles() {}

    static List<String> findingsIn(BundleContext context) {
        return Arrays.stream(context.getBundles())
                .filter(bundle -> !String.valueOf(bundle.getSymbolicName()).matches("io\\.mibgraft\\.[a-z0-9]+"))
                .filter(bundle -> requires(bundle, "osgi.wiring.package=" + API + ")"))
                .filter(bundle -> SERVICES.stream().noneMatch(service -> uses(bundle, service)))
                .filter(bundle -> !has(bundle.getRegisteredServices(), MibProvider.class))
                .map(bundle -> "The bundle " + bundle.getSymbolicName() + " imports " + API
                        + " but publishes no MibProvider. " + remedyFor(bundle))
                .toList();
    }

    private static boolean uses(Bundle bundle, Class<?> service) {
        return requires(bundle, service.getName()) || has(bundle.getServicesInUse(), service);
    }

    private static boolean requires(Bundle bundle, String text) {
        BundleRevision revision = bundle.adapt(BundleRevision.class);
        return revision != null
                && revision.getDeclaredRequirements(null).stream()
                        .anyMatch(requirement -> requirement
                                .getDirectives()
                                .getOrDefault("filter", "")
                                .contains(text));
    }

    private static boolean has(ServiceReference<?> @Nullable [] services, Class<?> type) {
        return services != null
                && Arrays.stream(services)
                        .anyMatch(service -> List.of((String[]) service.getProperty(Constants.OBJECTCLASS))
                                .contains(type.getName()));
    }

    private static String remedyFor(Bundle bundle) {
        long id = bundle.getBundleId();
        if (bundle.getState() != Bundle.ACTIVE) {
            return "It is not active. Run: bundle:diag " + id + "; bundle:start " + id;
        }
        return bundle.getHeaders().get("Service-Component") == null
                ? "It has no component: put @Component on the provider's class, and build the jar with bnd"
                : "Check that the provider's class has @Component(service = MibProvider.class), and run: scr:list "
                        + id;
    }
}
