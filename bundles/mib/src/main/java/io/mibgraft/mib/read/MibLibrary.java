package io.mibgraft.mib.read;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reads MIB modules, and finds what they import along a search path. A fault never throws: it is among the {@link
 * ReadResult}'s, and all else is still read. One thread at a time may use it.
 */
public final class MibLibrary {
    /** The modules that were asked for, and the faults in their files. */
    public record ReadResult(List<MibModule> modules, List<MibFault> faults) {
        public boolean hasErrors() {
            return faults.stream().anyMatch(MibFault::isError);
        }

        /** Returns this result for a caller that needs only names and OIDs. Errors that lose only a detail become warnings. */
        public ReadResult forOidsAlone() {
            return new ReadResult(
                    modules,
                    faults.stream()
                            .map(fault -> fault.loss() != MibFault.Loss.DETAIL
                                    ? fault
                                    : new MibFault(
                                            fault.file(),
                                            fault.line(),
                                            fault.column(),
                                            MibFault.Loss.NOTHING,
                                            fault.message()))
                            .toList());
        }
    }

    private final List<Path> path;
    private final ModuleFinder sources;
    private final Linker linker;
    private final Map<ModuleSource, MibModule> linked = new HashMap<>();

    /** Creates a library that looks for modules in these folders, in order, whatever their files are called. */
    public MibLibrary(List<Path> directories) {
        path = List.copyOf(directories);
        sources = new ModuleFinder(directories);
        linker = new Linker(sources);
    }

    /** Splits {@code DIR[:DIR]} into its folders. */
    public static List<Path> pathOf(String directories) {
        return Arrays.stream(directories.split(File.pathSeparator, -1))
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .map(Path::of)
                .toList();
    }

    /**
     * Reads each file, every file of each folder, each module of the path, or with {@code ALL} every module there. Imports
     * are also looked for beside the files.
     */
    public ReadResult read(List<String> filesOrModules) {
        Set<ModuleSource> wanted = new LinkedHashSet<>();
        Set<MibFaults> faults = new LinkedHashSet<>();
        path.stream()
                .filter(directory -> !Files.isDirectory(directory) || !Files.isReadable(directory))
                .forEach(directory -> faults.add(whole(directory.toString(), "this is no folder that can be read")));
        // Files come first, so that they can import from each other.
        Map<String, List<ModuleFinder.Contents>> files = new HashMap<>();
        filesOrModules.forEach(
                name -> files.put(name, filesAt(name).stream().map(sources::add).toList()));
        for (String name : filesOrModules) {
            List<ModuleFinder.Contents> given = requireNonNull(files.get(name));
            given.forEach(contents -> {
                wanted.addAll(contents.modules());
                faults.add(contents.faults());
            });
            if (name.equals("ALL")) {
                path.forEach(directory -> sources.indexOf(directory)
                        .keySet()
                        .forEach(each -> sources.find(each).ifPresent(wanted::add)));
            } else if (given.isEmpty()) {
                sources.find(name)
                        .ifPresentOrElse(
                                wanted::add,
                                () -> faults.add(whole(
                                        name,
                                        "there is no such file, and no such module in "
                                                + (path.isEmpty() ? "any folder; give one with -M" : path))));
            }
        }
        return resultOf(wanted, faults);
    }

    /** Reads the modules in a file's content. The name is for messages. */
    public ReadResult parse(String name, byte[] content) {
        MibFaults faults = new MibFaults(name);
        List<ModuleSource> modules = ModuleParser.parse(MibText.decode(content), faults);
        modules.forEach(sources::add);
        return resultOf(modules, new LinkedHashSet<>(Set.of(faults)));
    }

    /** Returns a module of the path, or else what is built in of it. */
    public Optional<MibModule> module(String name) {
        return sources.find(name).or(() -> sources.excerpt(name)).map(this::link);
    }

    /** Returns the modules that are built in: SMI's own, and excerpts of the most used others. */
    public List<MibModule> builtIn() {
        return sources.wellKnown().map(this::link).toList();
    }

    private ReadResult resultOf(Collection<ModuleSource> wanted, Set<MibFaults> faults) {
        List<MibModule> modules = wanted.stream().map(this::link).toList();
        wanted.forEach(source -> faults.add(source.faults));
        return new ReadResult(
                modules,
                faults.stream().flatMap(each -> each.inOrder().stream()).toList());
    }

    private MibModule link(ModuleSource source) {
        return linked.computeIfAbsent(source, linker::link);
    }

    private static List<Path> filesAt(String name) {
        try {
            Path file = Path.of(name);
            return Files.isDirectory(file)
                    ? ModuleFinder.filesIn(file)
                    : Files.exists(file) ? List.of(file) : List.of();
        } catch (InvalidPathException notAFile) {
            return List.of();
        }
    }

    private static MibFaults whole(String file, String message) {
        MibFaults faults = new MibFaults(file);
        faults.error(Token.NOWHERE, message);
        return faults;
    }
}
