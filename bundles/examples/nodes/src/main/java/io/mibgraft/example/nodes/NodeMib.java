package io.mibgraft.example.nodes;

import io.mibgraft.api.Agent;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notification;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import java.time.Duration;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deploy this in several JVMs under one master, and each fills its own row of nodeTable. */
@Component
public final class NodeMib implements MibProvider {
    private static final Logger LOG = LoggerFactory.getLogger(NodeMib.class);
    private static final Oid ROOT = Oid.ENTERPRISES.append(32473, 5);
    private static final Oid ENTRY = ROOT.append(1, 1);
    private static final Syntax<Integer> INDEX = Syntax.integer(1, Integer.MAX_VALUE);

    private volatile List<Integer> rows = List.of();

    @Override
    public Mib mib() {
        return Mib.module("EXAMPLE-NODE-MIB", ROOT)
                .table(1, "nodeTable", () -> rows, NodeMib::columns)
                .register(List.of())
                .maxAge(Duration.ZERO)
                .build();
    }

    private static void columns(TableBuilder<Integer> table) {
        table.index(1, "nodeIndex", INDEX, row -> row)
                .column(
                        2,
                        "nodePid",
                        Syntax.GAUGE32,
                        row -> ProcessHandle.current().pid())
                .column(3, "nodeUptime", Syntax.TIME_TICKS, row -> Notification.processUptime());
    }

    @Override
    public void started(Agent agent) {
        agent.allocateAnyIndex(ENTRY.append(1), INDEX)
                .thenCompose(index -> {
                    Region row = Region.row(ENTRY, 2, 3, Oid.of(index.value()));
                    rows = List.of(index.value());
                    index.lost().thenCompose(cause -> agent.unregister(row)).thenRun(() -> started(agent));
                    return agent.register(row);
                })
                .exceptionally(failure -> {
                    LOG.warn("This node has no row: {}", failure.getMessage());
                    return null;
                });
    }
}
