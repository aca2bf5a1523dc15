package io.mibgraft.mibtool;

import io.mibgraft.mib.read.MibFault;
import io.mibgraft.mib.read.MibLibrary;
import picocli.CommandLine.Command;

@Command(name = "check", description = "Prints the faults of MIB files, and ends with 1 if any is an error.")
final class CheckCommand extends ListingCommand {

    @Override
    public Integer call() {
        MibLibrary.ReadResult result = read(wanted);
        result.faults().forEach(out()::println);
        long errors = result.faults().stream().filter(MibFault::isError).count();
        out().printf(
                        "modules: %d, errors: %d, warnings: %d%n",
                        result.modules().size(), errors, result.faults().size() - errors);
        return errors > 0 ? 1 : 0;
    }
}
