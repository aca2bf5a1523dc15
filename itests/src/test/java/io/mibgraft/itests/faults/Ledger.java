package io.mibgraft.itests.faults;

import io.mibgraft.api.Agent;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notification;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/**
 * The soak's providers, under 1.3.6.1.4.1.32473.50. Two have a number each, which managers set together and which outlasts
 * the bundle. The third has a table whose values follow from their names, and sends a notification for each SET.
 */
public final class Ledger implements BundleActivator {
    private static final Oid ROOT = Oid.ENTERPRISES.append(32473, 50);

    private volatile Agent agent;

    @Override
    public void start(BundleContext context) {
        List<Integer> rows = IntStream.rangeClosed(1, 100).boxed().toList();
        Mib table = Mib.module("LEDGER-MIB", ROOT.append(3))
                .<Integer>table(
                        1,
                        "ledgerTable",
                        () -> rows,
                        columns -> columns.index("ledgerIndex", Syntax.INTEGER32, row -> row)
                                .column(1, "ledgerNegative", Syntax.INTEGER32, row -> -row))
                .build();
        context.registerService(MibProvider.class, () -> number(1), null);
        context.registerService(MibProvider.class, () -> number(2), null);
        context.registerService(
                MibProvider.class,
                new MibProvider() {
                    @Override
                    public Mib mib() {
                        return table;
                    }

                    @Override
                    public void started(Agent handle) {
                        agent = handle;
                    }
                },
                null);
    }

    /** The second refuses to commit a multiple of three, so that there are undos. */
    private Mib number(int arc) {
        return Mib.module("LEDGER-MIB", ROOT.append(arc))
                .scalar(1, "ledgerNumber", Syntax.INTEGER32, () -> Integer.getInteger("ledger" + arc, 1), value -> {
                    if (arc == 2 && value % 3 == 0) {
                        throw new IllegalStateException("refused on purpose");
                    }
                    System.setProperty("ledger" + arc, "" + value);
                    if (agent != null) {
                        agent.send(Notification.of(ROOT.append(0, 1))
                                .with(ROOT.append(4, value), Syntax.INTEGER32, -value));
                    }
                })
                .build();
    }

    @Override
    public void stop(BundleContext context) {}
}
