package io.mibgraft.itests.faults;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notification;
import io.mibgraft.api.Notifier;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.util.concurrent.CompletableFuture;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Two providers. At 1.3.6.1.4.1.32473.51.1.0 one hangs; the other has a large value at 52.1.0, and floods notifications at 52.2.0. */
public final class Awkward implements BundleActivator {
    private static final Oid EXAMPLE = Oid.ENTERPRISES.append(32473);

    @Override
    public void start(BundleContext context) {
        Notifier notifier = context.getService(context.getServiceReference(Notifier.class));
        Mib hanging = Mib.module("HANGING-MIB", EXAMPLE.append(51))
                .scalar(1, "never", Syntax.INTEGER32, () -> new CompletableFuture<Integer>().join())
                .build();
        Mib large = Mib.module("LARGE-MIB", EXAMPLE.append(52))
                .scalar(1, "large", Syntax.OCTET_STRING, () -> new byte[60_000])
                .scalar(2, "dropped", Syntax.GAUGE32, () -> {
                    for (int i = 0; i < 6000; i++) {
                        notifier.send(Notification.of(EXAMPLE).with(EXAMPLE, Syntax.OCTET_STRING, new byte[60_000]));
                    }
                    return notifier.dropped();
                })
                .build();
        context.registerService(MibProvider.class, () -> hanging, null);
        context.registerService(MibProvider.class, () -> large, null);
    }

    @Override
    public void stop(BundleContext context) {}
}
