package io.mibgraft.api;

import io.mibgraft.smi.Index;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link MibObject} while the builders still add to it. */
final class Declaration {
    final String name;
    final Oid oid;
    final MibObject.Kind kind;

    @Nullable
    Syntax<?> syntax;

    MibObject.Access access = MibObject.Access.NOT_ACCESSIBLE;
    String description = "";
    String units = "";
    List<String> indexNames = List.of();

    @Nullable
    Index index;

    @Nullable
    String augments;

    @Nullable
    Value defaultValue;

    void setUnits(String text) {
        if (syntax == null) {
            throw new IllegalArgumentException("units() follows a scalar or a column, but follows " + name);
        }
        units = text;
    }

    Declaration(String name, Oid oid, MibObject.Kind kind, @Nullable Syntax<?> syntax) {
        this.name = name;
        this.oid = oid;
        this.kind = kind;
        this.syntax = syntax;
    }
}
