package io.mibgraft.mibtool;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** A command that reads any number of MIB files. */
abstract class ListingCommand extends ReadingCommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE_OR_MODULE",
            description = "A file, a folder of them, a module, or ALL.")
    List<String> wanted = new ArrayList<>();
}
