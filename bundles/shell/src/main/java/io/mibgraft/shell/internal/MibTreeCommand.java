package io.mibgraft.shell.internal;

import io.mibgraft.common.log.Printable;
import io.mibgraft.mib.read.MibLibrary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "agentx", name = "mib-tree", description = "Lists the objects of MIB files, and their faults.")
@SuppressWarnings("NullAway.Init")
public final class MibTreeCommand extends AgentxCommand {
    @Argument(name = "files", required = true, multiValued = true, description = "Files, folders or modules")
    List<String> wanted;

    @Option(name = "-M", description = "Folders to look for modules in, with colons between; by default mibs/")
    String directories = Path.of(System.getProperty("karaf.home", ""), "mibs").toString();

    @Override
    void run() {
        MibLibrary.ReadResult result = new MibLibrary(MibLibrary.pathOf(directories).stream()
                        .map(folder -> pathOf(folder.toString()))
                        .toList())
                .read(wanted.stream()
                        .map(name -> Files.exists(pathOf(name)) ? pathOf(name).toString() : name)
                        .toList())
                .forOidsAlone();
        result.modules()
                .forEach(module ->
                        module.nodes().forEach(node -> System.out.println(Printable.of(node) + "\t" + node.oid())));
        result.faults().forEach(System.err::println);
        if (result.hasErrors()) {
            reportFault();
        }
    }
}
