package io.mibgraft.mibtool;

import io.mibgraft.api.Mib;
import io.mibgraft.common.settings.CfgFile;
import io.mibgraft.jmx.internal.FileSettings;
import io.mibgraft.jmx.internal.mapping.FileLog;
import io.mibgraft.jmx.internal.mapping.MappingText;
import io.mibgraft.jmx.internal.mbeans.ServerMBeans;
import io.mibgraft.jmx.internal.remote.RemoteTarget;
import io.mibgraft.mib.read.MibLibrary;
import io.mibgraft.mib.write.ModuleWriter;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description =
                "Writes the MIB file of a JMX mapping, or of each provider in a bundle. This runs the bundle's code.")
final class ExportCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "A provider's jar, a mapping's .cfg file, or a folder of mappings.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--jvm",
            paramLabel = "PID|URL",
            description = "The JVM to ask for the types that a mapping does not state; by default, that of its url.")
    String jvm = "";

    @picocli.CommandLine.Mixin
    OtherJvm options = new OtherJvm();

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
        List<Path> bundles = new ArrayList<>();
        List<Mib> mibs = new ArrayList<>();
        for (Path file : files) {
            if (Files.isDirectory(file) || isMapping(file)) {
                for (Path mapping : mappingsAt(file)) {
                    mibs.add(declare(mapping));
                }
            } else {
                bundles.add(file);
            }
        }
        mibs.addAll(Providers.mibsIn(
                bundles, MibLibrary.pathOf(classPath), MibTool.distribution().home()));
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

    private static boolean isMapping(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".cfg");
    }

    private static List<Path> mappingsAt(Path place) throws IOException {
        try (Stream<Path> found = Files.isDirectory(place)
                ? Files.list(place)
                        .filter(file -> String.valueOf(file.getFileName()).matches("io\\.mibgraft\\.jmx[-~].*\\.cfg"))
                : Stream.of(place)) {
            List<Path> mappings = found.sorted().toList();
            if (mappings.isEmpty()) {
                throw new IOException(place + " has no file io.mibgraft.jmx-NAME.cfg");
            }
            return mappings;
        }
    }

    private Mib declare(Path file) throws IOException {
        String name = MappingText.FILES.nameOf(String.valueOf(file.getFileName()));
        try {
            FileSettings settings = FileSettings.of(
                    name, CfgFile.read(file), file.toAbsolutePath().resolveSibling(""), FileLog.ofFile(name));
            MappingText text = settings.objects()
                    .orElseThrow(() ->
                            new IOException("it has no objects of its own; the files of the presets are in mibs/"));
            if (jvm.isEmpty() && (settings.target().isEmpty() || text.statesAllTypes())) {
                return text.declared(new ServerMBeans(ManagementFactory.getPlatformMBeanServer()));
            }
            try (RemoteTarget target = jvm.isEmpty()
                    ? new RemoteTarget(name, settings.target().orElseThrow()).connected()
                    : options.connect(jvm)) {
                return text.declared(target);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
    }
}
