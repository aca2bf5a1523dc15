package io.mibgraft.shell.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.common.log.Printable;
import io.mibgraft.mib.read.MibFault;
import io.mibgraft.mib.read.MibLibrary;
import io.mibgraft.mib.read.MibModule;
import io.mibgraft.mib.write.ModuleWriter;
import io.mibgraft.templates.TemplateFormat;
import io.mibgraft.templates.Templates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "agentx", name = "template", description = "Writes a monitoring system's template for a provider.")
@SuppressWarnings("NullAway.Init")
public final class LiveTemplateCommand extends AgentxCommand {
    @Argument(name = "system", required = true, description = "zabbix, snmp-exporter or telegraf")
    String system;

    @Argument(
            index = 1,
            name = "modules",
            required = true,
            multiValued = true,
            description = "Their names, as agentx:providers shows them")
    @Completion(NameCompleter.class)
    List<String> wanted;

    @Option(name = "--hints", multiValued = true, description = "A module's hints file")
    List<String> hints = new ArrayList<>();

    @Option(name = "-o", aliases = "--out", description = "A folder to write to, in place of the console")
    String out = "";

    @Override
    void run() throws IOException {
        Path mibs = Path.of(System.getProperty("karaf.home", ""), "mibs");
        MibLibrary library = new MibLibrary(Files.isDirectory(mibs) ? List.of(mibs) : List.of());
        Templates templates = new Templates(
                TemplateFormat.named(system), library, warning -> System.err.println(Printable.of(warning)));
        List<MibModule> modules = exportedInto(library);
        for (String file : hints) {
            templates.useHints(pathOf(file), modules);
        }
        if (out.isEmpty()) {
            System.out.print(templates.textOf(modules));
        } else {
            templates
                    .save(modules, pathOf(out))
                    .forEach(file -> System.out.println(Printable.of("Wrote " + file.toAbsolutePath())));
        }
    }

    /** Going through the MIB text gives the same template as the MIB tool makes of an export. */
    private List<MibModule> exportedInto(MibLibrary library) {
        DeclaredModules served = new DeclaredModules(Names.inAllContexts(runtime), loaded);
        ModuleWriter writer = served.writer("", "");
        Map<String, String> texts = new LinkedHashMap<>();
        wanted.stream().map(served::named).forEach(mib -> texts.put(mib.name(), writer.textOf(mib)));
        int asked = texts.size();
        String imports = String.join("\n", texts.values());
        served.all().stream()
                .filter(other -> !other.objects().isEmpty() && imports.contains("FROM " + other.name()))
                .forEach(other -> texts.putIfAbsent(other.name(), writer.textOf(other)));
        MibLibrary.ReadResult result =
                library.parse("the export", String.join("\n", texts.values()).getBytes(UTF_8));
        result.faults().stream().filter(MibFault::isError).forEach(System.err::println);
        return result.modules().subList(0, asked);
    }
}
