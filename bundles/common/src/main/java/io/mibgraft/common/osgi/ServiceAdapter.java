package io.mibgraft.common.osgi;

import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.slf4j.LoggerFactory;

/** Registers services for the plain classes, which know only a {@link Runnable} that withdraws one. */
public final class ServiceAdapter {
    private ServiceAdapter() {}

    public static <T> Runnable register(BundleContext context, Class<T> type, T service, Map<String, ?> properties) {
        ServiceRegistration<T> registration =
                context.registerService(type, service, FrameworkUtil.asDictionary(properties));
        return () -> {
            try {
                registration.unregister();
            } catch (IllegalStateException stopped) {
                LoggerFactory.getLogger(ServiceAdapter.class)
                        .trace("The framework has unregistered it already", stopped);
            }
        };
    }
}
