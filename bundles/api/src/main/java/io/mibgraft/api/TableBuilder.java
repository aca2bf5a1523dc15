package io.mibgraft.api;

import io.mibgraft.api.internal.Column;
import io.mibgraft.api.internal.Field;
import io.mibgraft.api.internal.Table;
import io.mibgraft.smi.Index;
import io.mibgraft.smi.Syntax;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Declares the index and the columns of a table. A getter that returns null leaves its cell out.
 *
 * @param <R> the Java type of a row
 */
public final class TableBuilder<R> {
    private final Declarations declarations;
    private final Declaration table;
    private final List<Field<R, ?>> index = new ArrayList<>();
    private final Map<Declaration, Field<R, ?>> columns = new LinkedHashMap<>();
    private Declaration last;
    private boolean implied;

    TableBuilder(Declarations declarations, Declaration table) {
        this.declarations = declarations;
        this.table = table;
        this.last = table;
    }

    /** Adds a column to the index. As SMIv2 asks, it is not served by itself unless made {@link #readable}. */
    public <T> TableBuilder<R> index(long arc, String name, Syntax<T> syntax, Function<? super R, ? extends T> getter) {
        declare(arc, new Field<>(name, syntax, getter));
        return index(name, syntax, getter);
    }

    /** Adds an object to the index that another table declares, such as {@code ifIndex}. */
    public <T> TableBuilder<R> index(String name, Syntax<T> syntax, Function<? super R, ? extends T> getter) {
        if (implied) {
            throw new IllegalArgumentException(
                    table.name + ": only the last index may be IMPLIED, but " + name + " follows");
        }
        index.add(new Field<>(name, syntax, getter));
        return this;
    }

    /** Makes the last index IMPLIED: it goes into instance names without its length. */
    public TableBuilder<R> implied() {
        implied = true;
        return this;
    }

    /** Serves the index column declared last as a read-only column too. */
    public TableBuilder<R> readable() {
        if (!columns.containsKey(last) || last.access != MibObject.Access.NOT_ACCESSIBLE) {
            throw new IllegalArgumentException("readable() follows an index column, but follows " + last.name);
        }
        last.access = MibObject.Access.READ_ONLY;
        return this;
    }

    /** Declares a read-only column. */
    public <T> TableBuilder<R> column(
            long arc, String name, Syntax<T> syntax, Function<? super R, ? extends @Nullable T> getter) {
        declare(arc, new Field<>(name, syntax, getter)).access = MibObject.Access.READ_ONLY;
        return this;
    }

    /** Describes the column declared last, or the table if there is none yet. */
    public TableBuilder<R> description(String text) {
        last.description = text;
        return this;
    }

    private Declaration declare(long arc, Field<R, ?> field) {
        last = declarations.declare(field.name(), table.oid.append(1, arc), MibObject.Kind.COLUMN, field.syntax());
        columns.put(last, field);
        return last;
    }

    void finish(Supplier<? extends Iterable<? extends R>> rows) {
        Index clause = indexClause();
        Table<R> served = new Table<>(table.name, rows, clause, index, table.oid.size() + 2);
        Stream.concat(Stream.of(table), columns.keySet().stream()).forEach(declared -> {
            declared.index = clause;
            declared.indexNames = index.stream().map(Field::name).toList();
        });
        if (columns.keySet().stream().allMatch(column -> column.access == MibObject.Access.NOT_ACCESSIBLE)) {
            throw new IllegalArgumentException(table.name + " has nothing to serve; add a column, or call readable()");
        }
        columns.forEach((column, field) -> {
            if (column.access != MibObject.Access.NOT_ACCESSIBLE) {
                declarations.serve(new Column<>(column.oid, served, field));
            }
        });
    }

    private Index indexClause() {
        try {
            Index clause = Index.of(index.stream().<Syntax<?>>map(Field::syntax).toList());
            return implied ? clause.implied() : clause;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(table.name + ": " + e.getMessage(), e);
        }
    }
}
