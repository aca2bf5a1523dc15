package io.mibgraft.mibtool;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.common.log.Printable;
import io.mibgraft.mibtool.generate.InstalledArchive;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The main class of {@code bin/mibgraft-mib}. It ends with 0, with 1 after an error, or with 2 after a wrong option. */
@Command(
        name = "mibgraft-mib",
        description =
                "Reads MIB files, writes them from providers and JMX mappings, and generates providers and templates from them.",
        subcommands = {
            TreeCommand.class,
            CheckCommand.class,
            GenerateCommand.class,
            NewCommand.class,
            ExportCommand.class,
            TemplateCommand.class,
            DraftCommand.class,
            PresetCommand.class
        })
public final class MibTool {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private MibTool() {}

    public static void main(String[] arguments) {
        System.exit(
                run(new PrintWriter(System.out, false, UTF_8), new PrintWriter(System.err, false, UTF_8), arguments));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return new CommandLine(new MibTool())
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setExecutionExceptionHandler((failure, command, parsed) -> {
                        err.println("mibgraft-mib: " + Printable.of(causeOf(failure)));
                        return 1;
                    })
                    .execute(arguments);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static String causeOf(Exception failure) {
        if (failure instanceof FileSystemException refused) {
            return "cannot use " + refused.getFile() + ": "
                    + Objects.toString(
                            refused.getReason(),
                            refused instanceof AccessDeniedException
                                    ? "this user may not"
                                    : "it is missing, or is another kind of file");
        }
        return failure instanceof IOException || failure instanceof IllegalArgumentException
                ? String.valueOf(failure.getMessage())
                : failure.toString();
    }

    /** Returns the distribution that this tool is part of. */
    static InstalledArchive distribution() {
        return new InstalledArchive(
                Path.of(System.getProperty("karaf.home", "")).toAbsolutePath().normalize(),
                String.valueOf(MibTool.class.getPackage().getImplementationVersion()));
    }
}
