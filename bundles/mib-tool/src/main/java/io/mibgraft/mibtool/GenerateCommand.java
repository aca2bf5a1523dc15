package io.mibgraft.mibtool;

import io.mibgraft.mib.read.MibLibrary;
import io.mibgraft.mibtool.generate.MavenProject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "generate",
        description =
                "Writes a Maven project that serves a module. Run again, it replaces only its package \"generated\".")
@SuppressWarnings("NullAway.Init")
final class GenerateCommand extends ReadingCommand {
    @Parameters(paramLabel = "MODULE", description = "A module, or its file.")
    String wanted;

    @Option(names = "--package", required = true, paramLabel = "P", description = "The Java package.")
    String javaPackage;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The project's folder.")
    Path folder;

    @Override
    public Integer call() throws IOException {
        MavenProject project = new MavenProject(folder, javaPackage, MibTool.distribution());
        MibLibrary.ReadResult result = read(List.of(wanted));
        result.faults().forEach(err()::println);
        if (result.modules().size() > 1) {
            throw new IllegalArgumentException(
                    wanted + " holds the modules " + result.modules() + "; name one, and give its folder with -M");
        } else if (result.modules().isEmpty()) {
            return 1;
        }
        Path own = project.generate(result.modules().get(0), warning -> err().println("warning: " + warning));
        out().println("Fill in " + own + ", run mvn package in " + folder
                + ", and copy the jar from target/ into deploy/.");
        return result.hasErrors() ? 1 : 0;
    }
}
