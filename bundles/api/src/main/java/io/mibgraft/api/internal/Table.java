package io.mibgraft.api.internal;

import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Index;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Value;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lists a provider's rows and puts them in order. A row that cannot have a name is reported and left out. */
public final class Table<R> {
    private static final Logger LOG = LoggerFactory.getLogger(Table.class);

    private final String name;
    private final Supplier<? extends Iterable<? extends R>> source;
    private final Index index;
    private final List<Field<R, ?>> indexFields;
    private final int maxIndexArcs;
    private final Drafts drafts;
    private boolean reported;
    private volatile WeakReference<List<Row<R>>> lastListed = new WeakReference<>(List.of());

    /** Creates a table whose longest column OID has {@code columnArcs} arcs. */
    public Table(
            String name,
            Supplier<? extends Iterable<? extends R>> source,
            Index index,
            List<Field<R, ?>> indexFields,
            int columnArcs,
            Drafts drafts) {
        this.drafts = drafts;
        this.name = name;
        this.source = source;
        this.index = index;
        this.indexFields = List.copyOf(indexFields);
        this.maxIndexArcs = Oid.MAX_ARCS - columnArcs;
    }

    SortedRows<R> rows(Reading reading) {
        return reading.once(this, this::list);
    }

    private SortedRows<R> list() {
        List<String> faults = new ArrayList<>();
        List<Row<R>> earlier = Objects.requireNonNullElse(lastListed.get(), List.of());
        List<Row<R>> rows = new ArrayList<>(earlier.size());
        for (R row : source.get()) {
            try {
                rows.add(rowOf(row, rows.size() < earlier.size() ? earlier.get(rows.size()) : null));
            } catch (IllegalArgumentException e) {
                faults.add(String.valueOf(e.getMessage()));
            }
        }
        rows.sort(Comparator.comparing(Row::index));
        List<Row<R>> distinct = new ArrayList<>(rows.size());
        for (Row<R> row : rows) {
            if (!distinct.isEmpty() && distinct.get(distinct.size() - 1).index().equals(row.index())) {
                faults.add("an earlier row has the same index " + row.index());
            } else {
                distinct.add(row);
            }
        }
        if (!faults.isEmpty() && !reported) {
            LOG.warn("{} leaves out {} row(s) with a faulty index; the first: {}", name, faults.size(), faults.get(0));
        }
        reported = !faults.isEmpty();
        lastListed = new WeakReference<>(distinct);
        return new SortedRows<>(withDrafts(distinct));
    }

    /** Keeps an unchanged row's entry, since a large table's new entries would all be copied by the garbage collector. */
    @SuppressWarnings("ReferenceEquality") // An equal row may be another object, with other values.
    private Row<R> rowOf(R row, @Nullable Row<R> earlier) {
        Oid arcs = indexOf(row);
        return earlier != null && earlier.value() == row && earlier.index().equals(arcs)
                ? earlier
                : new Row<>(arcs, row, null);
    }

    private List<Row<R>> withDrafts(List<Row<R>> rows) {
        Map<Oid, Draft> current = drafts.current();
        if (current.isEmpty()) {
            return rows;
        }
        Map<Oid, Row<R>> merged = new TreeMap<>();
        rows.forEach(row -> merged.put(row.index(), row));
        current.forEach((at, draft) ->
                merged.compute(at, (same, row) -> new Row<>(at, row == null ? null : row.value(), draft)));
        return List.copyOf(merged.values());
    }

    String name() {
        return name;
    }

    Drafts drafts() {
        return drafts;
    }

    /** Returns the value of each index object by name, or refuses with noCreation. */
    Map<String, Value> keyOf(Oid arcs) {
        try {
            Iterator<Value> values = index.decode(arcs).iterator();
            Map<String, Value> key = new HashMap<>();
            indexFields.forEach(field -> key.put(field.name(), values.next()));
            return key;
        } catch (IllegalArgumentException e) {
            throw new SnmpException(ErrorStatus.NO_CREATION, name + ": " + e.getMessage(), e);
        }
    }

    Oid indexOf(R row) {
        List<Value> values = new ArrayList<>(indexFields.size());
        for (Field<R, ?> field : indexFields) {
            Value value = field.readAsIndex(row);
            if (value == null) {
                throw new IllegalArgumentException(field.name() + " is null");
            }
            values.add(value);
        }
        Oid arcs = index.encode(values);
        if (arcs.size() > maxIndexArcs) {
            throw new IllegalArgumentException(
                    "the index has " + arcs.size() + " arcs, and an OID leaves room for " + maxIndexArcs);
        }
        return arcs;
    }
}
