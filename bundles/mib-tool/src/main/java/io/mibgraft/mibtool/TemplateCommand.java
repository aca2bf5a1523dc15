package io.mibgraft.mibtool;

import io.mibgraft.common.log.Printable;
import io.mibgraft.mib.read.MibLibrary;
import io.mibgraft.templates.TemplateFormat;
import io.mibgraft.templates.Templates;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(name = "template", description = "Writes a monitoring system's template for each module.")
@SuppressWarnings("NullAway.Init")
final class TemplateCommand extends ReadingCommand {
    @Parameters(index = "0", paramLabel = "SYSTEM", description = "zabbix, snmp-exporter or telegraf.")
    String system;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "MODULE",
            description = "A module, its file, or a folder of such files.")
    List<String> wanted = new ArrayList<>();

    @Option(
            names = "--hints",
            paramLabel = "FILE",
            description = "A module's hints: what to skip, which counters are gauges, graphs and triggers.")
    List<Path> hints = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write one file for each module into this folder, in place of standard output.")
    @Nullable
    Path folder;

    @Override
    public Integer call() throws IOException {
        MibLibrary library = libraryFor(wanted);
        Templates templates =
                new Templates(format(), library, warning -> err().println("warning: " + Printable.of(warning)));
        MibLibrary.ReadResult result = library.read(wanted);
        result.faults().forEach(err()::println);
        if (result.modules().isEmpty()) {
            return 1;
        }
        for (Path file : hints) {
            templates.useHints(file, result.modules());
        }
        if (folder == null) {
            out().print(templates.textOf(result.modules()));
        } else {
            templates.save(result.modules(), folder).forEach(file -> out().println("Wrote " + file));
        }
        return result.hasErrors() ? 1 : 0;
    }

    private TemplateFormat format() {
        try {
            return TemplateFormat.named(system);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), String.valueOf(e.getMessage()), e);
        }
    }
}
