package io.mibgraft.mib.write;

import io.mibgraft.api.Mib;
import io.mibgraft.mib.read.MibLibrary;
import io.mibgraft.mib.read.MibModule;
import io.mibgraft.mib.read.MibNode;
import io.mibgraft.mib.read.Type;
import io.mibgraft.smi.Oid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The names in one module: the provider's, those made up for the file, and the imported ones. */
final class Namespace {
    private static final int MAX_LENGTH = 64;
    private static final int MAX_PREFIX = 40;

    /** SMIv1's are left out, since SMIv2 may not import their types. */
    private final List<MibModule> standard = new MibLibrary(List.of())
            .builtIn().stream()
                    .filter(module -> !module.name().startsWith("RFC"))
                    .toList();

    private final String own;
    private final Set<String> taken = new HashSet<>();
    private final Map<String, String> importedFrom = new LinkedHashMap<>();
    private final Map<Oid, String> placed = new HashMap<>();

    Namespace(Mib mib) {
        own = mib.name();
        mib.objects().forEach(object -> taken.add(object.name()));
        taken.addAll(TypeWriter.BASE_NAMES);
    }

    /** Turns {@code EXAMPLE-QUEUE-MIB} into {@code exampleQueue}. */
    static String descriptorFor(String module) {
        String name = Pattern.compile("-(.)")
                .matcher(module.replaceFirst("-MIB$", "").toLowerCase(Locale.ROOT))
                .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
        return name.substring(0, Math.min(MAX_PREFIX, name.length()));
    }

    static String capitalised(String name) {
        return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }

    /** Takes this name, or with a number after it if it is taken. */
    String fresh(String wanted) {
        for (int number = 1; ; number++) {
            String suffix = number == 1 ? "" : "" + number;
            String name = wanted.substring(0, Math.min(wanted.length(), MAX_LENGTH - suffix.length())) + suffix;
            if (!importedFrom.containsKey(name) && taken.add(name)) {
                return name;
            }
        }
    }

    boolean mayImport(String module, String name) {
        return !module.equals(own)
                && !taken.contains(name)
                && importedFrom.getOrDefault(name, module).equals(module);
    }

    String imported(String module, String name) {
        importedFrom.put(name, module);
        return name;
    }

    Optional<String> standardModuleOf(String name) {
        return standard.stream()
                .filter(module -> module.conventions().containsKey(name)
                        || module.node(name).isPresent())
                .map(MibModule::name)
                .findFirst();
    }

    Optional<Type> standardType(String name) {
        return standard.stream()
                .map(module -> module.conventions().get(name))
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Returns the value of a node, from the nearest one above it that has a name. */
    String place(String name, Oid oid) {
        Optional<MibNode> anchor = standard.get(0).nodes().stream()
                .filter(node -> node.oid().contains(oid)
                        && node.oid().size() < oid.size()
                        && mayImport(node.module(), node.name()))
                .max(Comparator.comparing(MibNode::oid));
        int length = oid.size() - 1;
        while (length > 0 && !placed.containsKey(oid.prefix(length))) {
            length--;
        }
        String parent = placed.getOrDefault(oid.prefix(length), "");
        if (anchor.isPresent() && anchor.get().oid().size() > length) {
            parent = imported(anchor.get().module(), anchor.get().name());
            length = anchor.get().oid().size();
        } else if (length == 0 && Oid.ISO.contains(oid) && oid.size() > 1 && !taken.contains("iso")) {
            parent = "iso";
            length = 1;
        }
        placed.put(oid, name);
        return "{ " + (parent + " " + oid.suffix(length).toString().replace('.', ' ')).strip() + " }";
    }

    String imports() {
        Map<String, List<String>> byModule = new LinkedHashMap<>();
        importedFrom.forEach((name, module) ->
                byModule.computeIfAbsent(module, first -> new ArrayList<>()).add(name));
        return byModule.entrySet().stream()
                .map(module -> "    " + TextLayout.wrapped(String.join(", ", module.getValue()), "    ")
                        + "\n        FROM " + module.getKey())
                .collect(Collectors.joining("\n", "IMPORTS\n", ";\n"));
    }
}
