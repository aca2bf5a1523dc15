package io.mibgraft.itests.alarms;

import io.mibgraft.api.Alarms;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.slf4j.LoggerFactory;

/** A bundle that raises an alarm through the API, and logs an error. */
public final class Raiser implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        context.getService(context.getServiceReference(Alarms.class))
                .raise("diskFull", "sda", Alarms.Severity.CRITICAL, "No space");
        LoggerFactory.getLogger("com.example.Shop").error("Order {} has failed", 7);
    }

    @Override
    public void stop(BundleContext context) {}
}
