package io.mibgraft.itests.benchmark;

import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Starts after all other bundles, and says so. */
public final class Marker implements BundleActivator {
    static final String STARTED = "All bundles have started.";

    @Override
    public void start(BundleContext context) {
        System.out.println(STARTED);
    }

    @Override
    public void stop(BundleContext context) {}
}
