package io.mibgraft.api;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.internal.RawNode;
import io.mibgraft.api.internal.Scalar;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
    String description = "";
    Duration maxAge = Duration.ofSeconds(1);

    private Oid parent;
    private @Nullable Declaration last;
    private @Nullable List<Region> regions;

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
        Declaration scalar = declare(arc, name, MibObject.Kind.SCALAR, syntax);
        scalar.access = MibObject.Access.READ_ONLY;
        declarations.serve(new Scalar<>(name, scalar.oid, syntax, getter));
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
        return new Mib(this);
    }

    List<Region> regions() {
        if (regions != null) {
            return regions;
        }
        return declarations.nodes().isEmpty() ? List.of() : List.of(Region.subtree(root));
    }

    private Declaration declare(long arc, String name, MibObject.Kind kind, @Nullable Syntax<?> syntax) {
        last = declarations.declare(name, parent.append(arc), kind, syntax);
        return last;
    }
}
