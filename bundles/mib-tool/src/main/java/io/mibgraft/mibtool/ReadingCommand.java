package io.mibgraft.mibtool;

import io.mibgraft.mib.read.MibLibrary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** A command that reads MIB files. */
abstract class ReadingCommand extends Subcommand {
    @Option(
            names = "-M",
            paramLabel = "DIR[:DIR]",
            description = "Folders to look for modules in, before the distribution's mibs/.")
    List<String> directories = new ArrayList<>();

    MibLibrary.ReadResult read(List<String> filesOrModules) {
        return libraryFor(filesOrModules).read(filesOrModules);
    }

    MibLibrary libraryFor(List<String> filesOrModules) {
        Stream<Path> given =
                directories.stream().flatMap(list -> MibLibrary.pathOf(list.replaceFirst("^\\+", "")).stream());
        // ALL means the user's own folders, if there are any.
        Stream<Path> own = Stream.of(MibTool.distribution().home().resolve("mibs"))
                .filter(mibs -> Files.isDirectory(mibs) && (directories.isEmpty() || !filesOrModules.contains("ALL")));
        return new MibLibrary(Stream.concat(given, own).toList());
    }
}
