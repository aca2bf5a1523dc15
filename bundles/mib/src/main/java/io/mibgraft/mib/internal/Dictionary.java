package io.mibgraft.mib.internal;

import io.mibgraft.mib.read.MibLibrary;
import io.mibgraft.mib.read.MibModule;
import io.mibgraft.mib.read.MibNode;
import io.mibgraft.smi.Oid;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The nodes of the loaded modules, by name and by OID. A module that a name mentions is loaded when it does. */
final class Dictionary {
    private final MibLibrary onDemand;
    private final Set<String> modules = new HashSet<>();
    private final Map<String, MibNode> byName = new HashMap<>();
    private final Map<String, MibNode> byQualifiedName = new HashMap<>();
    private final Map<Oid, MibNode> byOid = new HashMap<>();
    private final Set<String> ambiguous = new HashSet<>();

    Dictionary(MibLibrary library, List<MibModule> loaded) {
        this(library, loaded, library);
    }

    /** A module that a name mentions is looked for in {@code onDemand}. */
    Dictionary(MibLibrary library, List<MibModule> loaded, MibLibrary onDemand) {
        this.onDemand = onDemand;
        loaded.forEach(this::add);
        library.builtIn()
                .forEach(module -> module.nodes().forEach(node -> {
                    byName.putIfAbsent(node.name(), node);
                    byOid.putIfAbsent(node.oid(), node);
                }));
    }

    private void add(MibModule module) {
        modules.add(module.name());
        for (MibNode node : module.nodes()) {
            byQualifiedName.putIfAbsent(node.toString(), node);
            // SMIv2's modules replace those that were named for their RFC.
            byOid.merge(node.oid(), node, (earlier, later) -> earlier.module().startsWith("RFC") ? later : earlier);
            MibNode other = byName.putIfAbsent(node.name(), node);
            if (other != null && !other.oid().equals(node.oid())) {
                ambiguous.add(node.name());
            }
        }
    }

    /** Returns the node of a name, whose module may be empty, or throws {@link IllegalArgumentException}. */
    MibNode named(String module, String name) {
        if (!module.isEmpty() && modules.add(module)) {
            onDemand.module(module).ifPresent(this::add);
        }
        MibNode node = byQualifiedName.get(module + "::" + name);
        if (node == null && ambiguous.contains(name)) {
            throw new IllegalArgumentException("several modules define " + name + "; write MODULE::" + name);
        }
        // Of a module that is missing, a well-known name such as SNMPv2-MIB::sysName is still known.
        node = node == null && (module.isEmpty() || module.startsWith("RFC")) ? byName.get(name) : node;
        if (node == null) {
            throw new IllegalArgumentException(
                    "no loaded MIB defines " + (module.isEmpty() ? name : module + "::" + name)
                            + "; put its file into mibs/, or give its folder with -M");
        }
        return node;
    }

    Optional<MibNode> child(Oid parent, String name) {
        return Optional.ofNullable(byName.get(name))
                .filter(node -> node.oid().size() == parent.size() + 1 && parent.contains(node.oid()));
    }

    /** Returns the innermost node that holds an OID. */
    Optional<MibNode> around(Oid oid) {
        for (int length = oid.size(); length > 0; length--) {
            MibNode node = byOid.get(oid.prefix(length));
            if (node != null) {
                return Optional.of(node);
            }
        }
        return Optional.empty();
    }

    /** A branch names only its own OID. Below it, numbers are more useful than {@code enterprises.9.1}. */
    Optional<String> nameOf(Oid oid) {
        return around(oid)
                .filter(node -> node.oid().equals(oid) || node.type().isPresent())
                .map(node -> node
                        + (node.oid().equals(oid)
                                ? ""
                                : "." + oid.suffix(node.oid().size())));
    }

    Set<String> names() {
        return Set.copyOf(byName.keySet());
    }
}
