package io.mibgraft.alarms.internal.values;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.MibObject;
import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;

/**
 * The values of one object at one time.
 *
 * @param values by the row's index; a scalar or a named row has one, under the empty OID
 * @param namedIndex the index of the named row, if it was found
 * @param failure why some values could not be read, if so
 */
record Series(
        ServedObjects.ServedObject served,
        boolean hasRows,
        Map<Oid, Value> values,
        Optional<Oid> namedIndex,
        Optional<String> failure) {
    private static final int MAX_ROWS = 100_000;

    static Series read(SubagentRuntime runtime, ServedObjects.ServedObject served, Optional<String> namedRow) {
        MibObject object = served.object();
        boolean column = object.kind() == MibObject.Kind.COLUMN;
        if (namedRow.isPresent() && !column) {
            throw new Unsuitable(object.name() + " is no column, so it has no row " + namedRow.get());
        } else if (object.access() == MibObject.Access.NOT_ACCESSIBLE) {
            throw new Unsuitable(object.name() + " is only an index; name a column that is served");
        }
        Map<Oid, Value> values = new LinkedHashMap<>();
        Optional<String> failure = Optional.empty();
        try {
            if (column) {
                runtime.walk(served.context(), object.oid(), cell -> add(values, object, cell, namedRow));
            } else {
                runtime.get(served.context(), List.of(object.oid().append(0))).stream()
                        .map(VarBind::value)
                        .filter(value -> !value.type().isException())
                        .forEach(value -> values.put(Oid.NULL, value));
            }
        } catch (SnmpException | CompletionException e) {
            failure = Optional.of("reading " + object.name() + " gives " + e.getMessage());
        }
        Optional<Oid> named = namedRow.flatMap(any -> values.keySet().stream().findFirst());
        return new Series(
                served,
                column && namedRow.isEmpty(),
                named.map(row -> Map.of(Oid.NULL, requireNonNull(values.get(row))))
                        .orElse(values),
                named,
                failure);
    }

    private static void add(Map<Oid, Value> values, MibObject column, VarBind cell, Optional<String> namedRow) {
        Oid row = cell.name().suffix(column.oid().size());
        if (values.size() == MAX_ROWS) {
            throw new Unsuitable(column.name() + " has over " + MAX_ROWS + " rows");
        } else if (namedRow.isEmpty() || namedRow.get().equals(Readings.rowNameOf(column, row))) {
            values.put(row, cell.value());
        }
    }

    boolean whole() {
        return failure.isEmpty();
    }

    MibObject object() {
        return served.object();
    }

    Syntax<?> syntax() {
        return object().syntax().orElseThrow();
    }

    /** Returns where a row's value is. A single value stands for every row. */
    Oid keyOf(Oid row) {
        return hasRows ? row : Oid.NULL;
    }

    Optional<Value> at(Oid row) {
        return Optional.ofNullable(values.get(keyOf(row)));
    }
}
