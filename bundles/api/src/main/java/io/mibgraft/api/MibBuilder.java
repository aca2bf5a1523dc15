package io.mibgraft.api;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.internal.Field;
import io.mibgraft.api.internal.RawNode;
import io.mibgraft.api.internal.Scalar;
import io.mibgraft.api.internal.SetterWriter;
import io.mibgraft.api.internal.Writer;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Declares the objects of a {@link Mib}. An arc places an object under the module's root, or under the enclosing {@link
 * #group}. A getter that returns null has no instance for now. A faulty declaration throws {@link
 * IllegalArgumentException} at once.
 */
public final class MibBuilder {
    final String name;
    final Oid root;
    final Declarations declarations = new Declarations();
    final List<NotificationType<?>> notifications = new ArrayList<>();
    final Map<Oid, String> capabilities = new TreeMap<>();
    String description = "";
    Duration maxAge = Duration.ofSeconds(1);

    private Oid parent;
    private @Nullable Declaration last;
    private @Nullable List<Region> regions;
    private final Set<Oid> apart = new TreeSet<>();
    private boolean placing;

    MibBuilder(String name, Oid root) {
        this.name = requireNonNull(name, "name");
        this.root = requireNonNull(root, "root");
        this.parent = root;
    }

    /** Describes the object declared last, or the module if there is none yet. */
    public MibBuilder description(String text) {
        if (last == null) {
            description = text;
        } else {
            last.description = text;
        }
        return this;
    }

    /** Gives the scalar declared last a unit, such as {@code bytes}. It is the UNITS in the MIB file. */
    public MibBuilder units(String text) {
        if (last == null) {
            throw new IllegalArgumentException(name + ": units() follows a scalar");
        }
        last.setUnits(text);
        return this;
    }

    /** Describes the module, and the objects declared so far, that have no description yet. The keys are their names. */
    public MibBuilder descriptions(ResourceBundle texts) {
        if (description.isEmpty() && texts.containsKey(name)) {
            description = texts.getString(name);
        }
        declarations.describe(texts);
        return this;
    }

    /**
     * Declares objects under any OID, for a module that has some outside its root or shares a branch with others. Each of
     * these scalars and tables is registered by itself.
     */
    public MibBuilder under(Oid branch, Consumer<MibBuilder> members) {
        Oid outer = parent;
        boolean wasPlacing = placing;
        parent = branch;
        placing = true;
        members.accept(this);
        parent = outer;
        placing = wasPlacing;
        return this;
    }

    /** Declares a branch, and the objects under it. */
    public MibBuilder group(long arc, String name, Consumer<MibBuilder> members) {
        Oid outer = parent;
        Declaration group = declare(arc, name, MibObject.Kind.GROUP, null);
        parent = group.oid;
        members.accept(this);
        parent = outer;
        last = group;
        return this;
    }

    /** Declares a read-only scalar, whose instance is {@code arc.0}. */
    public <T> MibBuilder scalar(long arc, String name, Syntax<T> syntax, Supplier<? extends @Nullable T> getter) {
        return scalar(arc, new Field<Oid, T>(name, syntax, instance -> getter.get()), null);
    }

    /** Declares a writable scalar. Undo calls the setter with the old value. */
    public <T> MibBuilder scalar(
            long arc,
            String name,
            Syntax<T> syntax,
            Supplier<? extends @Nullable T> getter,
            Consumer<? super T> setter) {
        return scalar(arc, name, syntax, getter, setter, value -> {});
    }

    /**
     * Declares a writable scalar with a check, which runs before anything is changed. The check refuses a value with inconsistentValue by throwing {@link IllegalArgumentException}, or with any error by throwing {@link SnmpException}.
     */
    public <T> MibBuilder scalar(
            long arc,
            String name,
            Syntax<T> syntax,
            Supplier<? extends @Nullable T> getter,
            Consumer<? super T> setter,
            Consumer<? super T> check) {
        Field<Oid, T> field = new Field<>(name, syntax, instance -> getter.get());
        return scalar(
                arc,
                field,
                new SetterWriter<>(
                        field, (instance, value) -> setter.accept(value), (instance, value) -> check.accept(value)));
    }

    private MibBuilder scalar(long arc, Field<Oid, ?> field, @Nullable Writer<Oid> writer) {
        Declaration scalar = declare(arc, field.name(), MibObject.Kind.SCALAR, field.syntax());
        scalar.access = writer == null ? MibObject.Access.READ_ONLY : MibObject.Access.READ_WRITE;
        declarations.serve(new Scalar(scalar.oid, field, writer));
        return this;
    }

    /** Has the read-only scalar declared last written through the module's {@link #transaction}. */
    public MibBuilder writable() {
        if (last == null
                || last.access != MibObject.Access.READ_ONLY
                || !(declarations.nodes().get(last.oid) instanceof Scalar scalar)) {
            throw new IllegalArgumentException(name + ": writable() follows a read-only scalar");
        }
        last.access = MibObject.Access.READ_WRITE;
        declarations.replace(new Scalar(scalar.oid(), scalar.field(), declarations.transactionWriter(last)));
        return this;
    }

    /**
     * Takes all of a SET's writes to {@link #writable} objects at once. The function tests them, refusing as a scalar's check does, and returns the change that applies them.
     */
    public MibBuilder transaction(Function<List<Write>, Change> prepare) {
        declarations.setTransaction(prepare);
        return this;
    }

    /** Declares a notification, which {@link Agent#send(NotificationType, Object)} can then send. */
    public MibBuilder notification(NotificationType<?> type) {
        last = declarations.declare(type.name(), type.oid(), MibObject.Kind.NOTIFICATION, null);
        last.description = type.description();
        notifications.add(type);
        return this;
    }

    /** Puts a row into the master's sysORTable for as long as the provider is there. */
    public MibBuilder capabilities(Oid id, String text) {
        if (capabilities.putIfAbsent(id.requireEncodable(), text) != null) {
            throw new IllegalArgumentException(name + ": the capabilities " + id + " are added twice");
        }
        return this;
    }

    /**
     * Declares a table, whose cells are {@code arc.1.column.index}.
     *
     * @param rows gives the current rows, in any order
     */
    public <R> MibBuilder table(
            long arc, String name, Supplier<? extends Iterable<? extends R>> rows, Consumer<TableBuilder<R>> columns) {
        TableBuilder<R> table = new TableBuilder<>(declarations, declare(arc, name, MibObject.Kind.TABLE, null));
        columns.accept(table);
        table.finish(rows);
        if (placing) {
            apart.addAll(table.augmentationOids());
        }
        return this;
    }

    /** Serves all names under an absolute OID, which is the module's root or lies under it, from a raw tree. */
    public MibBuilder subtree(Oid oid, Subtree subtree) {
        if (!root.contains(oid)) {
            throw new IllegalArgumentException("the subtree " + oid + " is outside the module's root " + root);
        }
        declarations.serve(new RawNode(oid, subtree));
        return this;
    }

    /**
     * Sets how long a value may be served after it was read; by default 1 s. Walks are fast because they reuse one
     * reading of a table. With zero, every single value reads all rows of its table again.
     */
    public MibBuilder maxAge(Duration age) {
        if (age.isNegative()) {
            throw new IllegalArgumentException("the maximum age cannot be negative, found " + age);
        }
        maxAge = age;
        return this;
    }

    /** Registers these regions, possibly none, in place of the module's root. Objects outside them are not served. */
    public MibBuilder register(Collection<Region> chosen) {
        regions = List.copyOf(new LinkedHashSet<>(chosen));
        return this;
    }

    /** Returns the finished module. */
    public Mib build() {
        Mib mib = new Mib(this);
        if (!mib.objects().isEmpty()) {
            SmiRules.checkModule(name);
        }
        notifications.forEach(type -> type.check(mib));
        return mib;
    }

    List<Region> regions() {
        if (regions != null) {
            return regions;
        }
        boolean usesRoot = declarations.nodes().keySet().stream()
                .anyMatch(node -> apart.stream().noneMatch(own -> own.contains(node)));
        return Stream.concat(usesRoot ? Stream.of(root) : Stream.empty(), apart.stream())
                .map(Region::subtree)
                .toList();
    }

    private Declaration declare(long arc, String name, MibObject.Kind kind, @Nullable Syntax<?> syntax) {
        last = declarations.declare(name, parent.append(arc), kind, syntax);
        if (placing && kind != MibObject.Kind.GROUP) {
            apart.add(last.oid);
        }
        return last;
    }
}
