package io.mibgraft.api;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.MibObject.Access;
import io.mibgraft.api.internal.Column;
import io.mibgraft.api.internal.Drafts;
import io.mibgraft.api.internal.Field;
import io.mibgraft.api.internal.RowMachine;
import io.mibgraft.api.internal.RowStatus;
import io.mibgraft.api.internal.SetterWriter;
import io.mibgraft.api.internal.Table;
import io.mibgraft.api.internal.Writer;
import io.mibgraft.smi.Index;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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
    private final List<Declaration> augmentations = new ArrayList<>();
    private final Map<Declaration, Field<R, ?>> columns = new LinkedHashMap<>();
    private final Map<Declaration, Writer<R>> setters = new HashMap<>();
    private final Map<String, Value> defaults = new HashMap<>();
    private Declaration current;
    private Declaration last;
    private boolean implied;
    private String statusName = "";
    private @Nullable RowEditor<R> editor;
    private Duration expiry = Duration.ofMinutes(5);

    TableBuilder(Declarations declarations, Declaration table) {
        this.declarations = declarations;
        this.table = table;
        this.current = table;
        this.last = table;
    }

    /** Adds a column to the index. As SMIv2 asks, it is not served by itself unless made {@link #readable}. */
    public <T> TableBuilder<R> index(long arc, String name, Syntax<T> syntax, Function<? super R, ? extends T> getter) {
        declare(arc, new Field<>(name, syntax, getter), Access.NOT_ACCESSIBLE);
        return index(name, syntax, getter);
    }

    /** Adds an object to the index that another table declares, such as {@code ifIndex} or {@code IF-MIB::ifIndex}. */
    public <T> TableBuilder<R> index(String name, Syntax<T> syntax, Function<? super R, ? extends T> getter) {
        SmiRules.checkReference(name, syntax);
        if (implied) {
            throw fault("only the last index may be IMPLIED, but " + name + " follows");
        }
        if (!current.equals(table)) {
            throw fault(current.name + " augments it, so it has no index of its own");
        }
        index.add(new Field<>(name, syntax, getter));
        return this;
    }

    /**
     * Makes the last index IMPLIED: it goes into instance names without its length. It cannot be empty then, so a string
     * is declared without the size 0, and a row with an empty one is left out.
     */
    public TableBuilder<R> implied() {
        implied = true;
        return this;
    }

    /** Serves the index column declared last as a read-only column too. */
    public TableBuilder<R> readable() {
        if (!columns.containsKey(last) || last.access != Access.NOT_ACCESSIBLE) {
            throw fault("readable() follows an index column, but follows " + last.name);
        }
        last.access = Access.READ_ONLY;
        return this;
    }

    /** Declares a read-only column. */
    public <T> TableBuilder<R> column(
            long arc, String name, Syntax<T> syntax, Function<? super R, ? extends @Nullable T> getter) {
        return declare(arc, new Field<>(name, syntax, getter), Access.READ_ONLY);
    }

    /** Declares a column that can be written in existing rows. Undo calls the setter with the old value. */
    public <T> TableBuilder<R> column(
            long arc,
            String name,
            Syntax<T> syntax,
            Function<? super R, ? extends @Nullable T> getter,
            BiConsumer<? super R, ? super T> setter) {
        return column(arc, name, syntax, getter, setter, (row, value) -> {});
    }

    /** Declares a writable column with a check, which refuses a value as a {@linkplain MibBuilder scalar's} does. */
    public <T> TableBuilder<R> column(
            long arc,
            String name,
            Syntax<T> syntax,
            Function<? super R, ? extends @Nullable T> getter,
            BiConsumer<? super R, ? super T> setter,
            BiConsumer<? super R, ? super T> check) {
        Field<R, T> field = new Field<>(name, syntax, getter);
        declare(arc, field, Access.READ_WRITE);
        setters.put(last, new SetterWriter<>(field, setter, check));
        return this;
    }

    /** Has the read-only column declared last written through the module's {@link MibBuilder#transaction}. */
    public TableBuilder<R> writable() {
        if (last.access != Access.READ_ONLY
                || index.stream().anyMatch(field -> field.name().equals(last.name))) {
            throw fault("writable() follows a read-only column that is no index, but follows " + last.name);
        }
        last.access = Access.READ_WRITE;
        return this;
    }

    /** Declares a column that a manager must give before a new row can be active. */
    public <T> TableBuilder<R> creatable(
            long arc, String name, Syntax<T> syntax, Function<? super R, ? extends T> getter) {
        return declare(arc, new Field<>(name, syntax, getter), Access.READ_CREATE);
    }

    /** Declares a column that a manager may give for a new row. */
    public <T> TableBuilder<R> creatable(
            long arc, String name, Syntax<T> syntax, Function<? super R, ? extends T> getter, T defaultValue) {
        defaults.put(name, syntax.encode(defaultValue));
        creatable(arc, name, syntax, getter);
        last.defaultValue = defaults.get(name);
        return this;
    }

    /** Declares the RowStatus column, through which managers create, suspend and destroy rows (RFC 2579). */
    public TableBuilder<R> rowStatus(long arc, String name, RowEditor<R> rows) {
        if (editor != null) {
            throw fault("it has the status column " + statusName + " already");
        }
        statusName = name;
        editor = rows;
        return creatable(arc, name, RowStatus.SYNTAX, row -> RowStatus.ACTIVE);
    }

    /** Sets how long a row may be left notReady or notInService before it is removed; by default 5 minutes. */
    public TableBuilder<R> expireAfter(Duration idle) {
        if (idle.isNegative() || idle.isZero()) {
            throw fault("the expiry must be positive, found " + idle);
        }
        expiry = idle;
        return this;
    }

    /** Declares a table beside this one that AUGMENTS it: the same rows, with more columns. */
    public TableBuilder<R> augmentedBy(long arc, String name, Consumer<TableBuilder<R>> more) {
        Declaration augmentation = declarations.declare(
                name, table.oid.prefix(table.oid.size() - 1).append(arc), MibObject.Kind.TABLE, null);
        augmentation.augments = table.name;
        augmentations.add(augmentation);
        current = augmentation;
        last = augmentation;
        more.accept(this);
        if (last.equals(augmentation)) {
            throw fault(name + " augments it with no column");
        }
        current = table;
        last = augmentation;
        return this;
    }

    /** Gives the column declared last a unit, such as {@code bytes}. It is the UNITS in the MIB file. */
    public TableBuilder<R> units(String text) {
        last.setUnits(text);
        return this;
    }

    /** Describes the column or table declared last. */
    public TableBuilder<R> description(String text) {
        last.description = text;
        return this;
    }

    private TableBuilder<R> declare(long arc, Field<R, ?> field, Access access) {
        last = declarations.declare(field.name(), current.oid.append(1, arc), MibObject.Kind.COLUMN, field.syntax());
        last.access = access;
        columns.put(last, field);
        return this;
    }

    List<Oid> augmentationOids() {
        return augmentations.stream().map(each -> each.oid).toList();
    }

    void finish(Supplier<? extends Iterable<? extends R>> rows) {
        Index clause = indexClause();
        checkAccess();
        String lastIndex = index.get(index.size() - 1).name();
        columns.keySet().stream()
                .filter(column -> column.name.equals(lastIndex))
                .forEach(column -> column.syntax = clause.parts().get(index.size() - 1));
        Stream.of(List.of(table), augmentations, columns.keySet())
                .flatMap(Collection::stream)
                .forEach(declared -> {
                    declared.index = clause;
                    declared.indexNames = index.stream().map(Field::name).toList();
                });
        Table<R> served = new Table<>(table.name, rows, clause, index, table.oid.size() + 2, new Drafts(expiry));
        List<Field<R, ?>> creatable = new ArrayList<>(columns.values());
        creatable.removeIf(field ->
                field.name().equals(statusName) || declarations.named(field.name()).access != Access.READ_CREATE);
        RowMachine<R> machine =
                editor == null ? null : new RowMachine<>(served, statusName, creatable, defaults, editor);
        columns.forEach((column, field) -> {
            Writer<R> writer = switch (column.access) {
                case READ_CREATE -> requireNonNull(machine).writerOf(column.name);
                case READ_WRITE ->
                    setters.containsKey(column) ? setters.get(column) : declarations.transactionWriter(column);
                case READ_ONLY, NOT_ACCESSIBLE -> null;
            };
            if (column.access != Access.NOT_ACCESSIBLE) {
                declarations.serve(new Column<>(column.oid, served, field, writer));
            }
        });
    }

    private void checkAccess() {
        Set<Access> used =
                columns.keySet().stream().map(column -> column.access).collect(Collectors.toSet());
        if (Set.of(Access.NOT_ACCESSIBLE).containsAll(used)) {
            throw fault("it has nothing to serve; add a column, or call readable()");
        }
        if (used.contains(Access.READ_CREATE) && editor == null) {
            throw fault("it has creatable columns, so it needs rowStatus()");
        }
        if (used.contains(Access.READ_CREATE) && used.contains(Access.READ_WRITE)) {
            throw fault("with a RowStatus, every writable column must be creatable() (RFC 2578 §7.3)");
        }
    }

    private Index indexClause() {
        try {
            Index clause = Index.of(index.stream().<Syntax<?>>map(Field::syntax).toList());
            return implied ? clause.implied() : clause;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(table.name + ": " + e.getMessage(), e);
        }
    }

    private IllegalArgumentException fault(String cause) {
        return new IllegalArgumentException(table.name + ": " + cause);
    }
}
