package io.mibgraft.mibtool;

import io.mibgraft.jmx.internal.presets.PresetFiles;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "preset", description = "Prints a preset's mapping file, or lists the presets.")
final class PresetCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "NAME", description = "A preset, such as tomcat.")
    @Nullable
    String name;

    @Override
    public Integer call() {
        out().print(PresetFiles.print(Optional.ofNullable(name)));
        return 0;
    }
}
