package io.mibgraft.mibtool;

import io.mibgraft.mib.read.MibLibrary;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "tree",
        description = "Prints each object as MODULE::name, a tab, and its OID. Faults go to standard error.")
final class TreeCommand extends ReadingCommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE_OR_MODULE",
            description = "A file, a folder of them, a module, or ALL.")
    List<String> wanted = new ArrayList<>();

    @Override
    public Integer call() {
        MibLibrary.Result result = read(wanted).forOidsAlone();
        result.modules().forEach(module -> module.nodes().forEach(node -> out().println(node + "\t" + node.oid())));
        result.faults().forEach(err()::println);
        return result.hasErrors() ? 1 : 0;
    }
}
