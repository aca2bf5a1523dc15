package io.mibgraft.exec.internal.mib;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.Mib;
import io.mibgraft.api.Subtree;
import io.mibgraft.api.serving.ScriptProvider;
import io.mibgraft.exec.internal.lines.ExtendLine;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The objects that hold one script's output. They are a provider of their own, so that no other row waits for the script. */
public final class ExtendRow implements ScriptProvider, Subtree {
    /** A column that needs a script, with the arcs of its table and of itself. */
    enum Column {
        FIRST_LINE(3, 1),
        FULL(3, 2),
        LINE_COUNT(3, 3),
        RESULT(3, 4),
        LINE(4, 2),
        EXT_RESULT(0, 100),
        EXT_OUTPUT(0, 101);

        private final int table;
        private final int arc;

        Column(int table, int arc) {
            this.table = table;
            this.arc = arc;
        }

        /** Returns the columns of extTable for its OID, and those of the nsExtend tables for any other. */
        static List<Column> at(Oid root) {
            return Stream.of(values())
                    .filter(column -> (column.table == 0) == root.equals(ExtendLine.EXT_TABLE))
                    .toList();
        }

        Oid under(Oid root) {
            return table == 0 ? root.append(1, arc) : root.append(table, 1, arc);
        }
    }

    private final ExtendOutput output;
    private final NavigableMap<Oid, Column> regions = new TreeMap<>();

    /** Takes the row's index in extTable, if the line has a row there. */
    public ExtendRow(ExtendOutput output, int extIndex) {
        this.output = output;
        add(output.line.root(), output.line.index());
        if (output.line.inExtTable()) {
            add(ExtendLine.EXT_TABLE, Oid.of(extIndex));
        }
    }

    private void add(Oid root, Oid index) {
        Column.at(root).forEach(column -> regions.put(column.under(root).append(index), column));
    }

    @Override
    public Mib mib() {
        Oid root = output.line.inExtTable() ? Oid.ENTERPRISES : output.line.root();
        return Mib.module("extend " + output.line.name(), root)
                .subtree(root, this)
                .register(regions.keySet().stream().map(Region::subtree).toList())
                .maxAge(Duration.ZERO)
                .build();
    }

    @Override
    public Value get(Oid name) {
        Map.Entry<Oid, Column> region = requireNonNull(regions.floorEntry(name));
        Oid rest = name.suffix(region.getKey().size());
        if (rest.size() != (region.getValue() == Column.LINE ? 1 : 0)) {
            return Value.NO_SUCH_INSTANCE;
        }
        return output.read()
                .map(printed -> switch (region.getValue()) {
                    case FIRST_LINE, EXT_OUTPUT -> lineOf(printed, 1);
                    case FULL -> string(printed.text());
                    case LINE_COUNT -> new Value.Integer32(printed.lines().size());
                    case RESULT, EXT_RESULT -> new Value.Integer32(printed.result());
                    case LINE -> lineOf(printed, rest.arc(0));
                })
                .orElse(Value.NO_SUCH_INSTANCE);
    }

    /**
     * A search is asked for within one region. To look into the next would run the script for a value that nobody wants, so
     * the answer is then the first name past the region. That is another provider's, and the subagent passes on to it.
     */
    @Override
    public Optional<VarBind> next(Oid name) {
        Map.Entry<Oid, Column> region = requireNonNull(regions.floorEntry(name));
        Oid row = region.getKey();
        Optional<VarBind> found = region.getValue() != Column.LINE
                ? Optional.empty()
                : output.read()
                        .flatMap(printed -> LongStream.rangeClosed(
                                        name.equals(row) ? 1 : name.arc(row.size()) + 1,
                                        printed.lines().size())
                                .mapToObj(number -> new VarBind(row.append(number), lineOf(printed, number)))
                                .filter(line -> !line.value().type().isException())
                                .findFirst());
        return found.or(() -> Optional.of(new VarBind(row.subtreeEnd(), Value.NULL)));
    }

    private Value lineOf(ExtendOutput.Printed printed, long number) {
        return number < 1 || number > printed.lines().size()
                ? Value.NO_SUCH_INSTANCE
                : string(printed.lines().get((int) number - 1));
    }

    private Value string(String text) {
        try {
            return Octets.of(text);
        } catch (IllegalArgumentException tooLong) {
            output.script.warn(String.valueOf(tooLong.getMessage()));
            return Value.NO_SUCH_INSTANCE;
        }
    }
}
