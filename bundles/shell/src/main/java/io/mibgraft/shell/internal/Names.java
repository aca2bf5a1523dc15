package io.mibgraft.shell.internal;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibObject;
import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.api.runtime.SubagentMXBean;
import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.common.log.Printable;
import io.mibgraft.smi.Index;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of the objects that are served, and after them those of the loaded MIB files, both ways. */
final class Names {
    private final NavigableMap<Oid, MibObject> byOid = new TreeMap<>();
    private final Map<String, Oid> byName = new TreeMap<>();
    private final Set<String> ambiguous = new HashSet<>();

    private final MibNames loaded;

    Names(List<Mib> mibs, MibNames loaded) {
        this.loaded = loaded;
        for (Mib mib : mibs) {
            byName.put(mib.name(), mib.root());
            for (MibObject object : mib.objects()) {
                byOid.put(object.oid(), object);
                byName.put(mib.name() + "::" + object.name(), object.oid());
                Oid other = byName.put(object.name(), object.oid());
                if (other != null && !other.equals(object.oid())) {
                    ambiguous.add(object.name());
                }
            }
        }
    }

    static List<Mib> inAllContexts(SubagentRuntime runtime) {
        return runtime.getProviders().stream()
                .map(SubagentMXBean.ProviderStatus::context)
                .distinct()
                .flatMap(context -> runtime.mibs(context).stream())
                .toList();
    }

    Stream<String> all() {
        return Stream.concat(byName.keySet().stream(), loaded.names().stream())
                .distinct()
                .filter(name -> !name.contains("::") || ambiguous.contains(name.replaceFirst(".*::", "")));
    }

    /** Reads a numeric OID, a module's name, {@code [MODULE::]name[.arcs]}, or {@code name[index][index]}. */
    Oid parse(String text) {
        if (byName.containsKey(text) && !ambiguous.contains(text)) {
            return requireNonNull(byName.get(text));
        }
        Matcher named = Pattern.compile("([A-Za-z][^.\\[]*)(?:\\[(.*)\\]|(.*))").matcher(text);
        if (!named.matches()) {
            return Oid.parse(text);
        }
        Oid oid = byName.get(named.group(1));
        if (oid == null) {
            return parseLoaded(text, named.group(1));
        }
        if (ambiguous.contains(named.group(1))) {
            throw new IllegalArgumentException(
                    "several modules declare " + named.group(1) + "; write MODULE::" + named.group(1));
        }
        return oid.append(
                named.group(2) == null
                        ? Oid.parse(named.group(3))
                        : indexOf(oid, named.group(2).split("\\]\\[", -1)));
    }

    private Oid parseLoaded(String text, String name) {
        try {
            return loaded.parse(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "no provider in this context declares " + name + ", and " + e.getMessage(), e);
        }
    }

    /** Returns the syntax of an instance, as its provider declares it or else as a MIB file does. */
    Optional<Syntax<?>> syntaxOf(Oid instance) {
        return objectAt(instance).flatMap(MibObject::syntax).or(() -> loaded.syntaxOf(instance));
    }

    private Oid indexOf(Oid column, String[] parts) {
        MibObject object = objectAt(column)
                .filter(found -> found.indexNames().size() == parts.length
                        && found.index().isPresent())
                .orElseThrow(() -> new IllegalArgumentException("expected the index "
                        + objectAt(column).map(MibObject::indexNames).orElse(List.of())));
        Index index = object.index().orElseThrow();
        return index.encode(IntStream.range(0, parts.length)
                .mapToObj(i -> Values.parse(index.parts().get(i), parts[i]))
                .toList());
    }

    /** As {@link #parse}, but a scalar's name alone means its instance. */
    Oid instance(String text) {
        Oid oid = parse(text);
        boolean scalar = objectAt(oid)
                .map(object -> object.oid().equals(oid) && object.kind() == MibObject.Kind.SCALAR)
                .orElseGet(() -> !text.contains(".")
                        && loaded.syntaxOf(oid).isPresent()
                        && loaded.syntaxOf(oid.prefix(oid.size() - 1)).isEmpty());
        return scalar ? oid.append(0) : oid;
    }

    /** Returns the innermost declared object that holds a name. */
    Optional<MibObject> objectAt(Oid name) {
        return IntStream.iterate(name.size(), length -> length > 0, length -> length - 1)
                .mapToObj(length -> byOid.get(name.prefix(length)))
                .filter(Objects::nonNull)
                .findFirst();
    }

    List<MibObject> columnsOf(MibObject table) {
        return List.copyOf(byOid.subMap(table.oid(), false, table.oid().subtreeEnd(), false)
                .values());
    }

    /** Returns a row's index values as text, or its arcs if they are no valid index. */
    static List<String> decoded(Index index, Oid arcs) {
        try {
            List<Value> values = index.decode(arcs);
            return IntStream.range(0, values.size())
                    .mapToObj(i -> Values.format(Optional.of(index.parts().get(i)), values.get(i)))
                    .toList();
        } catch (IllegalArgumentException e) {
            return List.of(arcs.toString());
        }
    }

    String format(VarBind varBind) {
        Optional<MibObject> object = objectAt(varBind.name());
        String name = object.map(known -> {
                    Oid rest = varBind.name().suffix(known.oid().size());
                    if (known.kind() == MibObject.Kind.COLUMN) {
                        return known.name() + "["
                                + String.join("][", decoded(known.index().orElseThrow(), rest)) + "]";
                    }
                    return known.name() + (rest.isNull() ? "" : "." + rest);
                })
                .or(() -> loaded.nameOf(varBind.name()))
                .orElse(varBind.name().toString());
        return Printable.of(name) + " = " + Values.format(syntaxOf(varBind.name()), varBind.value());
    }
}
