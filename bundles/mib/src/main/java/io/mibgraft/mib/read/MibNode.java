package io.mibgraft.mib.read;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import java.util.List;
import java.util.Optional;

/**
 * A definition that has an OID.
 *
 * @param type of a scalar or a column, unless it was reported as unknown
 * @param index the index objects of a row, or of a column's row; they have no index themselves
 * @param augments the OID of the row that this row augments
 * @param objects what a notification carries
 */
public record MibNode(
        String module,
        String name,
        Oid oid,
        NodeKind kind,
        MaxAccess access,
        Optional<Type> type,
        String description,
        String units,
        Optional<Value> defaultValue,
        List<MibNode> index,
        boolean implied,
        Optional<Oid> augments,
        List<MibNode> objects) {
    /** The role of a node. */
    public enum NodeKind {
        IDENTITY,
        BRANCH,
        SCALAR,
        TABLE,
        ROW,
        COLUMN,
        NOTIFICATION,
        CONFORMANCE
    }

    /** The MAX-ACCESS of a node, the least first. */
    public enum MaxAccess {
        NOT_ACCESSIBLE,
        ACCESSIBLE_FOR_NOTIFY,
        READ_ONLY,
        READ_WRITE,
        READ_CREATE
    }

    /** Returns a node that has only a name. */
    static MibNode bare(String module, String name, Oid oid, NodeKind kind, Optional<Type> type) {
        return new MibNode(
                module,
                name,
                oid,
                kind,
                MaxAccess.NOT_ACCESSIBLE,
                type,
                "",
                "",
                Optional.empty(),
                List.of(),
                false,
                Optional.empty(),
                List.of());
    }

    /** Returns {@code MODULE::name}. */
    @Override
    public String toString() {
        return module + "::" + name;
    }
}
