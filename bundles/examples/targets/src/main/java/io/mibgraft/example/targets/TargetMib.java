package io.mibgraft.example.targets;

import io.mibgraft.api.Cells;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.RowEditor;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.net.InetAddress;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.service.component.annotations.Component;

@Component
public final class TargetMib implements MibProvider {
    private static final Syntax<String> NAME = Syntax.displayString(1, 32);
    private static final Syntax<Integer> PORT = Syntax.integer(1, 65_535);

    private record Target(String name, InetAddress address, int port, boolean encrypted) {}

    private final Set<Target> targets = ConcurrentHashMap.newKeySet();

    @Override
    public Mib mib() {
        return Mib.module("EXAMPLE-TARGET-MIB", Oid.ENTERPRISES.append(32473, 3))
                .table(1, "targetTable", () -> targets, this::columns)
                .build();
    }

    private void columns(TableBuilder<Target> table) {
        table.index(1, "targetName", NAME, Target::name)
                .creatable(2, "targetAddress", Syntax.IP_ADDRESS, Target::address)
                .creatable(3, "targetPort", PORT, Target::port, 514)
                .rowStatus(4, "targetStatus", RowEditor.of(TargetMib::build, targets::add, targets::remove))
                .augmentedBy(2, "targetTlsTable", TargetMib::tlsColumns);
    }

    private static void tlsColumns(TableBuilder<Target> table) {
        table.creatable(1, "targetEncrypted", Syntax.TRUTH_VALUE, Target::encrypted, false);
    }

    private static Target build(Cells cells) {
        return new Target(
                cells.get("targetName", NAME),
                cells.get("targetAddress", Syntax.IP_ADDRESS),
                cells.get("targetPort", PORT),
                cells.get("targetEncrypted", Syntax.TRUTH_VALUE));
    }
}
