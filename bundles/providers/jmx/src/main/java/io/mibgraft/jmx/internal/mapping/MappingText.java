package io.mibgraft.jmx.internal.mapping;

import io.mibgraft.api.Mib;
import io.mibgraft.common.settings.FileKind;
import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.jmx.internal.mbeans.MBeans;
import io.mibgraft.smi.Oid;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.management.MalformedObjectNameException;
import javax.management.ObjectName;

/**
 * The objects of one saved state of a file, before any MBean is looked at.
 *
 * @param when the patterns of which one must have an MBean for the mapping to be served; none for always
 */
public record MappingText(
        Oid root,
        String module,
        String description,
        Duration maxAge,
        List<ObjectName> when,
        SortedMap<String, String> objectKeys,
        FileLog log) {
    public static final FileKind FILES = new FileKind("io.mibgraft.jmx");

    /** Reads a file's keys, or throws {@link IllegalArgumentException} with the key and the cause. */
    public static MappingText of(String name, SettingsFile file, FileLog log) {
        Oid root = file.get("root", value -> Oid.parse(value).requireEncodable());
        if (root.isNull()) {
            throw new IllegalArgumentException("root: it is missing; give the OID under which the objects go");
        }
        return new MappingText(
                root,
                file.get("module", value -> value.isEmpty() ? moduleFor(name) : value),
                file.text("description"),
                Duration.ofMillis(file.atLeast(0, "maxAge")),
                file.get(
                        "when",
                        value -> Arrays.stream(value.split("\\s*;\\s*", -1))
                                .filter(pattern -> !pattern.isEmpty())
                                .map(MappingText::nameOf)
                                .toList()),
                objectKeysOf(file, log),
                log);
    }

    private static ObjectName nameOf(String pattern) {
        try {
            return new ObjectName(pattern);
        } catch (MalformedObjectNameException e) {
            throw new IllegalArgumentException("not an ObjectName: " + e.getMessage(), e);
        }
    }

    /** A key such as {@code service.description} is OSGi's, unless the file has an object of that name. */
    private static SortedMap<String, String> objectKeysOf(SettingsFile file, FileLog log) {
        SortedMap<String, String> keys = new TreeMap<>(file.others());
        for (String name : List.of("service", "component", "felix", "osgi")) {
            if (keys.keySet().stream().noneMatch((name + ".arc")::equalsIgnoreCase)
                    && keys.keySet().removeIf(key -> key.startsWith(name + "."))) {
                log.leftOut(name + ".arc: it is missing");
            }
        }
        return keys;
    }

    /** Makes a name that SMI allows of the file's, which may be anything. A file without a NAME gives CFG-MIB. */
    private static String moduleFor(String file) {
        return ((file.isEmpty() ? "CFG" : file.toUpperCase(Locale.ROOT)) + "-MIB")
                .replaceAll("[^A-Z0-9]+", "-")
                .replaceFirst("^(?![A-Z])-?", "JMX-");
    }

    /** A file for another JVM stays registered, or this JVM's preset at the same OIDs would answer in its place. */
    public MappingText unconditional() {
        return new MappingText(root, module, description, maxAge, List.of(), objectKeys, log);
    }

    /** Throws {@link IllegalArgumentException} for any fault that shows without the MBeans. */
    public MappingText checked() {
        var unused = new Mapping(new Discovery(new NoMBeans(), this), true);
        return this;
    }

    public boolean statesAllTypes() {
        return new Mapping(new Discovery(new NoMBeans(), this), true).untyped.isEmpty();
    }

    /** Returns the module, for a MIB file. An object needs its MBean only if the keys do not state its type. */
    public Mib declared(MBeans mbeans) {
        Discovery discovery = new Discovery(mbeans, this);
        Mapping mapping = new Mapping(discovery, true);
        Stream.concat(
                        discovery.misfits.stream(),
                        mapping.untyped.stream()
                                .map(
                                        name -> name
                                                + ": only its MBean can tell its type; state that in the file, or name a JVM with --jvm"))
                .findFirst()
                .ifPresent(fault -> {
                    throw new IllegalArgumentException(fault);
                });
        return mapping.mib;
    }
}
