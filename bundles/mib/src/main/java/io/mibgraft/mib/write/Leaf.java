package io.mibgraft.mib.write;

import io.mibgraft.api.MibObject;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import java.util.Optional;

/** A scalar or a column to write. */
record Leaf(
        String name,
        Oid oid,
        Syntax<?> syntax,
        String units,
        MibObject.Access access,
        String description,
        Optional<Value> defaultValue) {
    static Leaf of(MibObject object) {
        return new Leaf(
                object.name(),
                object.oid(),
                object.syntax().orElseThrow(),
                object.units(),
                object.access(),
                object.description(),
                object.defaultValue());
    }
}
