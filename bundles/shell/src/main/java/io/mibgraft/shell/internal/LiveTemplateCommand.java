package io.mibgraft.shell.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toCollection;

import io.mibgraft.api.Mib;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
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
        Set<String> names = wanted.stream().map(served::named).map(Mib::name).collect(toCollection(LinkedHashSet::new));
        Set<String> texts = new LinkedHashSet<>();
        // Several providers may each serve a part of one module.
        for (String name : names) {
            texts.add(writer.textOf(served.named(name)));
            declaring(served).filter(part -> part.name().equals(name)).forEach(part -> texts.add(writer.textOf(part)));
        }
        int asked = texts.size();
        String imports = String.join("\n", texts);
        declaring(served)
                .filter(other -> imports.contains("FROM " + other.name()) && !names.contains(other.name()))
                .forEach(other -> texts.add(writer.textOf(other)));
        MibLibrary.ReadResult result =
                library.parse("the export", String.join("\n", texts).getBytes(UTF_8));
        result.faults().stream().filter(MibFault::isError).forEach(System.err::println);
        return result.modules().subList(0, asked);
    }

    private static Stream<Mib> declaring(DeclaredModules served) {
        return served.all().stream().filter(mib -> !mib.objects().isEmpty());
    }
}
