package io.mibgraft.mib.read;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A module, with all of its names looked up.
 *
 * @param nodes in the order of their OIDs
 * @param conventions the types that it defines, by name
 */
public record MibModule(String name, List<MibNode> nodes, Map<String, Type> conventions) {
    /** Returns the first node of this name. */
    public Optional<MibNode> node(String wanted) {
        return nodes.stream().filter(node -> node.name().equals(wanted)).findFirst();
    }

    @Override
    public String toString() {
        return name;
    }
}
