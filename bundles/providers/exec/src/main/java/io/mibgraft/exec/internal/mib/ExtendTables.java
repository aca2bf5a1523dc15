package io.mibgraft.exec.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Subtree;
import io.mibgraft.exec.internal.lines.ExtendLine;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The objects of the nsExtend tables or of extTable that need no script. Each {@link ExtendRow} registers its own inside. */
public final class ExtendTables implements Subtree {
    private static final int PERMANENT = 4;

    private final NavigableMap<Oid, Value> values = new TreeMap<>();
    private final Set<Oid> objects = new HashSet<>();

    private ExtendTables() {}

    /** Returns nsExtendNumEntries and nsExtendConfigTable, for the lines of one root. */
    public static MibProvider ofExtend(Oid root, List<ExtendLine> lines) {
        ExtendTables tables = new ExtendTables();
        tables.put(root.append(1), Oid.of(0), new Value.Integer32(lines.size()));
        Oid entry = root.append(2, 1);
        for (ExtendLine line : lines) {
            Oid index = line.index();
            tables.put(entry.append(2), index, Value.OctetString.of(line.program()));
            tables.put(entry.append(3), index, Value.OctetString.of(line.arguments()));
            tables.put(entry.append(4), index, Value.OctetString.EMPTY); // nsExtendInput
            tables.put(entry.append(5), index, new Value.Integer32(line.cacheTime()));
            tables.put(entry.append(6), index, new Value.Integer32(line.shell() ? 2 : 1));
            tables.put(entry.append(7), index, new Value.Integer32(1)); // run-on-read
            tables.put(entry.append(20), index, new Value.Integer32(PERMANENT));
            tables.put(entry.append(21), index, new Value.Integer32(1)); // active
        }
        return tables.at(
                "NET-SNMP-EXTEND-MIB", root, Region.subtree(root.append(1)).withRange(root.size() + 1, 4));
    }

    /** Returns extTable, for the lines of exec and sh. */
    public static MibProvider ofExec(List<ExtendLine> lines) {
        ExtendTables tables = new ExtendTables();
        Oid entry = ExtendLine.EXT_TABLE.append(1);
        for (int row = 1; row <= lines.size(); row++) {
            ExtendLine line = lines.get(row - 1);
            Oid index = Oid.of(row);
            tables.put(entry.append(1), index, new Value.Integer32(row));
            tables.put(entry.append(2), index, Value.OctetString.of(line.name()));
            tables.put(entry.append(3), index, Value.OctetString.of(line.commandLine()));
            tables.put(entry.append(102), index, new Value.Integer32(0)); // extErrFix
            tables.put(entry.append(103), index, Value.OctetString.EMPTY); // extErrFixCmd
        }
        // With the entry as one region, the doctor would report the rows inside it as a clash.
        return tables.at(
                "extTable",
                ExtendLine.EXT_TABLE,
                Region.subtree(entry.append(1)).withRange(entry.size() + 1, 103));
    }

    private void put(Oid object, Oid index, Value value) {
        objects.add(object);
        values.put(object.append(index), value);
    }

    private MibProvider at(String name, Oid root, Region region) {
        ExtendRow.Column.at(root).forEach(column -> objects.add(column.under(root)));
        return () -> Mib.module(name, root)
                .subtree(root, this)
                .register(List.of(region))
                .build();
    }

    @Override
    public Value get(Oid name) {
        return values.getOrDefault(
                name,
                objects.stream().anyMatch(object -> object.contains(name))
                        ? Value.NO_SUCH_INSTANCE
                        : Value.NO_SUCH_OBJECT);
    }

    @Override
    public Optional<VarBind> next(Oid name) {
        return Optional.ofNullable(values.higherEntry(name))
                .map(found -> new VarBind(found.getKey(), found.getValue()));
    }
}
