package io.mibgraft.mibtool;

import io.mibgraft.api.Mib;
import io.mibgraft.mib.read.MibLibrary;
import io.mibgraft.mib.write.ModuleWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Writes the MIB file of each provider in a bundle. This runs the bundle's code.")
final class ExportCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "BUNDLE", description = "A provider's jar.")
    List<Path> bundles = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write MODULE.txt into this folder, in place of standard output.")
    @Nullable
    Path folder;

    @Option(
            names = "--class-path",
            paramLabel = "JAR[:JAR]",
            description = "What the bundle imports, beyond the distribution.")
    String classPath = "";

    @Option(names = "--organization", paramLabel = "TEXT", description = "The module's ORGANIZATION.")
    String organization = "Not given";

    @Option(names = "--contact", paramLabel = "TEXT", description = "The module's CONTACT-INFO.")
    String contact = "Not given";

    @Option(
            names = "--updated",
            paramLabel = "TIME",
            description = "Its LAST-UPDATED, such as 2026-01-31T12:00:00Z; by default now.")
    Instant updated = Instant.now();

    @Override
    public Integer call() throws IOException {
        List<Mib> mibs = Providers.mibsIn(
                bundles, MibLibrary.pathOf(classPath), MibTool.distribution().home());
        ModuleWriter writer = new ModuleWriter(updated, organization, contact, mibs, name -> Optional.empty());
        for (Mib mib : mibs) {
            if (folder == null) {
                out().print(writer.textOf(mib));
            } else {
                out().println("Wrote " + writer.save(mib, Files.createDirectories(folder)));
            }
        }
        return 0;
    }
}
