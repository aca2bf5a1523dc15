package io.mibgraft.mib.read;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds modules by their names: among the built-in ones, the files that were read, and along the search path. */
final class ModuleFinder {
    /** These are built in whole, since no file could change what they mean. */
    private static final List<String> BASE =
            List.of("SNMPv2-SMI", "SNMPv2-TC", "SNMPv2-CONF", "RFC1155-SMI", "RFC1065-SMI", "RFC-1212", "RFC-1215");

    /** Of these, the few names that other modules often import are built in, for when there is no file. */
    private static final List<String> EXCERPTS = List.of(
            "SNMP-FRAMEWORK-MIB", "INET-ADDRESS-MIB", "HCNUM-TC", "SNMPv2-MIB", "IF-MIB", "RFC1213-MIB", "RFC1442-SMI");

    /** Modules that old files still import, and those that took their place. */
    private static final Map<String, String> SUCCESSORS = Map.of(
            "RFC1066-MIB",
            "RFC1213-MIB",
            "RFC1156-MIB",
            "RFC1213-MIB",
            "RFC1158-MIB",
            "RFC1213-MIB",
            "RFC-1213",
            "RFC1213-MIB",
            "RFC1271-MIB",
            "RMON-MIB",
            "RFC1286-MIB",
            "BRIDGE-MIB",
            "RFC1316-MIB",
            "CHARACTER-MIB",
            "RFC1406-MIB",
            "DS1-MIB");

    /** What one file holds. */
    record Contents(List<ModuleSource> modules, MibFaults faults) {}

    final List<Path> directories;
    private final Map<Path, Contents> files = new HashMap<>();
    private final Map<Path, Map<String, Path>> indexes = new HashMap<>();
    private final Map<String, Optional<ModuleSource>> byName = new LinkedHashMap<>();
    private final Map<String, ModuleSource> builtIn = new HashMap<>();

    ModuleFinder(List<Path> directories) {
        this.directories = new ArrayList<>(directories);
    }

    /** Reads a file, whose modules then go before any of the same name on the path. */
    Contents add(Path file) {
        Contents contents = read(file);
        Path beside = Objects.requireNonNullElse(file.getParent(), Path.of("."));
        if (!directories.contains(beside)) {
            directories.add(beside);
            byName.values().removeIf(Optional::isEmpty);
        }
        contents.modules().forEach(this::add);
        return contents;
    }

    void add(ModuleSource module) {
        byName.merge(module.name.text(), Optional.of(module), (earlier, later) -> earlier.or(() -> later));
    }

    Contents read(Path file) {
        return files.computeIfAbsent(file.toAbsolutePath().normalize(), absolute -> {
            MibFaults faults = new MibFaults(file.toString());
            try {
                return new Contents(ModuleParser.parse(MibText.read(file), faults), faults);
            } catch (IOException e) {
                faults.error(Token.NOWHERE, String.valueOf(e.getMessage()));
                return new Contents(List.of(), faults);
            }
        });
    }

    Optional<ModuleSource> find(String name) {
        if (BASE.contains(name)) {
            return Optional.of(builtIn(name));
        }
        if (!byName.containsKey(name)) {
            byName.put(
                    name,
                    directories.stream()
                            .flatMap(directory -> findIn(directory, name).stream())
                            .findFirst());
        }
        return requireNonNull(byName.get(name));
    }

    Optional<ModuleSource> findOrSuccessor(String name) {
        return find(name).or(() -> Optional.ofNullable(SUCCESSORS.get(name)).flatMap(this::find));
    }

    /** A file that is called like the module most often holds it, which saves reading all the others. */
    private Optional<ModuleSource> findIn(Path directory, String name) {
        Function<Path, Optional<ModuleSource>> from = file -> read(file).modules().stream()
                .filter(module -> module.name.is(name))
                .findFirst();
        Optional<ModuleSource> likely = indexes.containsKey(directory)
                ? Optional.empty()
                : filesIn(directory).stream()
                        .filter(file -> isCalled(file, name))
                        .flatMap(file -> from.apply(file).stream())
                        .findFirst();
        return likely.or(() -> Optional.ofNullable(indexOf(directory).get(name)).flatMap(from));
    }

    /** Returns the file of each module in a directory. Where several have it, the one that is called like it wins. */
    Map<String, Path> indexOf(Path directory) {
        return indexes.computeIfAbsent(directory, first -> {
            Map<String, Path> index = new LinkedHashMap<>();
            for (Path file : filesIn(directory)) {

                namesIn(file)
                        .forEach(name ->
                                index.merge(name, file, (earlier, later) -> isCalled(file, name) ? later : earlier));
            }
            return index;
        });
    }

    private static boolean isCalled(Path file, String module) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "").equalsIgnoreCase(module);
    }

    private static List<String> namesIn(Path file) {
        try {
            return ModuleParser.namesIn(MibText.read(file));
        } catch (IOException notOneOfOurs) {
            return List.of();
        }
    }

    static List<Path> filesIn(Path directory) {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.filter(file -> Files.isRegularFile(file)
                            && !String.valueOf(file.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException unreadable) {
            return List.of();
        }
    }

    /** Returns the modules that have been read so far. */
    Stream<ModuleSource> loaded() {
        return List.copyOf(byName.values()).stream().flatMap(Optional::stream);
    }

    Optional<ModuleSource> excerpt(String name) {
        return EXCERPTS.contains(name) ? Optional.of(builtIn(name)) : Optional.empty();
    }

    /** Returns the modules of the well-known names, the more basic first. */
    Stream<ModuleSource> wellKnown() {
        return Stream.concat(BASE.stream(), EXCERPTS.stream()).map(this::builtIn);
    }

    private ModuleSource builtIn(String name) {
        return builtIn.computeIfAbsent(name, first -> {
            try (InputStream in = requireNonNull(ModuleFinder.class.getResourceAsStream("base/" + name + ".txt"))) {
                return ModuleParser.parse(MibText.decode(in.readAllBytes()), new MibFaults(name))
                        .get(0);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
