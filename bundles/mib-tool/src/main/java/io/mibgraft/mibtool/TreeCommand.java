package io.mibgraft.mibtool;

import io.mibgraft.mib.read.MibLibrary;
import picocli.CommandLine.Command;

@Command(
        name = "tree",
        description = "Prints each object as MODULE::name, a tab, and its OID. Faults go to standard error.")
final class TreeCommand extends ListingCommand {

    @Override
    public Integer call() {
        MibLibrary.ReadResult result = read(wanted).forOidsAlone();
        result.modules().forEach(module -> module.nodes().forEach(node -> out().println(node + "\t" + node.oid())));
        result.faults().forEach(err()::println);
        return result.hasErrors() ? 1 : 0;
    }
}
