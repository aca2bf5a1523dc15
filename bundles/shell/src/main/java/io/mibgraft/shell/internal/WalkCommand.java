package io.mibgraft.shell.internal;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "agentx", name = "walk", description = "Reads a subtree from the providers.")
public final class WalkCommand extends ObjectCommand {
    @Argument(name = "root", description = "An OID, an object or a module; by default everything")
    @Completion(NameCompleter.class)
    String root = "";

    @Override
    void run() {
        Names names = names();
        runtime.walk(context, names.parse(root), found -> System.out.println(names.format(found)));
    }
}
