package io.mibgraft.mibtool;

import io.mibgraft.mibtool.generate.MavenProject;
import io.mibgraft.smi.Oid;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "new",
        description = "Starts a Maven project for a provider that has no MIB file.",
        showDefaultValues = true)
final class NewCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "MODULE", description = "The name of its module.")
    String module = "MY-MIB";

    @Option(names = "--package", paramLabel = "P", description = "The Java package.")
    String javaPackage = "com.example.snmp";

    @Option(names = "--root", paramLabel = "OID", description = "The OID that its objects go under.")
    String root = "1.3.6.1.4.1.32473.1";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The project's folder; by default the module's name in lower case.")
    @Nullable
    Path folder;

    @Override
    public Integer call() throws IOException {
        Path chosen = folder != null
                ? folder
                : Path.of(module.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-"));
        Path own = new MavenProject(chosen, javaPackage, MibTool.distribution()).start(module, Oid.parse(root));
        out().println("Edit " + own + ", run mvn package in " + chosen
                + ", and copy the jar from target/ into deploy/.");
        return 0;
    }
}
