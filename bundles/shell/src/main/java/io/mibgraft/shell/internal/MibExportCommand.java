package io.mibgraft.shell.internal;

import io.mibgraft.api.Mib;
import io.mibgraft.common.log.Printable;
import io.mibgraft.mib.write.ModuleWriter;
import java.io.IOException;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "agentx", name = "mib-export", description = "Writes a provider's MIB file.")
@SuppressWarnings("NullAway.Init")
public final class MibExportCommand extends AgentxCommand {
    @Argument(name = "module", required = true, description = "Its name, as agentx:providers shows it")
    @Completion(NameCompleter.class)
    String module;

    @Option(name = "-o", aliases = "--out", description = "A file or a folder to write to, in place of the console")
    String out = "";

    @Option(name = "--organization", description = "The module's ORGANIZATION")
    String organization = "Not given";

    @Option(name = "--contact", description = "The module's CONTACT-INFO")
    String contact = "Not given";

    @Override
    void run() throws IOException {
        DeclaredModules served = new DeclaredModules(Names.inAllContexts(runtime), loaded);
        Mib mib = served.named(module);
        ModuleWriter writer = served.writer(organization, contact);
        if (served.hasOtherParts(mib)) {
            System.err.println(Printable.of(
                    "Other providers serve more of " + mib.name() + "; only the first one's objects are written"));
        }
        if (out.isEmpty()) {
            System.out.print(writer.textOf(mib));
        } else {
            System.out.println(
                    Printable.of("Wrote " + writer.save(mib, pathOf(out)).toAbsolutePath()));
        }
    }
}
