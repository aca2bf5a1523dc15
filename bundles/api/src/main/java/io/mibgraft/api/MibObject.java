package io.mibgraft.api;

import io.mibgraft.smi.Index;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a {@link Mib} declares about one of its nodes. Immutable. */
public final class MibObject {
    /** The role of a node. Later releases may add more. */
    public enum Kind {
        GROUP,
        SCALAR,
        TABLE,
        COLUMN,
        NOTIFICATION
    }

    /** The MAX-ACCESS of a node. Later releases may add more. */
    public enum Access {
        NOT_ACCESSIBLE,
        READ_ONLY,
        READ_WRITE,
        READ_CREATE
    }

    private final String name;
    private final Oid oid;
    private final Kind kind;
    private final Access access;
    private final @Nullable Syntax<?> syntax;
    private final String description;
    private final String units;
    private final List<String> indexNames;
    private final @Nullable Index index;
    private final @Nullable String augments;
    private final @Nullable Value defaultValue;

    MibObject(Declaration declared) {
        name = declared.name;
        oid = declared.oid;
        kind = declared.kind;
        access = declared.access;
        syntax = declared.syntax;
        description = declared.description;
        units = declared.units;
        indexNames = declared.indexNames;
        index = declared.index;
        augments = declared.augments;
        defaultValue = declared.defaultValue;
    }

    public String name() {
        return name;
    }

    /** Returns the object's OID, without an instance. */
    public Oid oid() {
        return oid;
    }

    public Kind kind() {
        return kind;
    }

    public Access access() {
        return access;
    }

    /** Returns the syntax of a scalar or a column. */
    public Optional<Syntax<?>> syntax() {
        return Optional.ofNullable(syntax);
    }

    /** Returns the description, which may be empty. */
    public String description() {
        return description;
    }

    /** Returns the unit of a scalar or a column, which may be empty. */
    public String units() {
        return units;
    }

    /** Returns the names of the index objects of a table, or of a column's table. */
    public List<String> indexNames() {
        return indexNames;
    }

    /** Returns the index of a table, or of a column's table. */
    public Optional<Index> index() {
        return Optional.ofNullable(index);
    }

    /** Returns the name of the table that this table AUGMENTS. */
    public Optional<String> augments() {
        return Optional.ofNullable(augments);
    }

    /** Returns what a creatable column holds in a new row unless the manager gives it. */
    public Optional<Value> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    @Override
    public String toString() {
        return name + " (" + oid + ")";
    }
}
