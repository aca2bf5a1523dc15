package io.mibgraft.shell.internal;

import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "agentx", name = "get", description = "Reads instances from the providers.")
@SuppressWarnings("NullAway.Init")
public final class GetCommand extends ObjectCommand {
    @Argument(name = "names", required = true, multiValued = true, description = "An OID, a scalar, or column[index]")
    @Completion(NameCompleter.class)
    List<String> wanted;

    @Override
    void run() {
        Names names = names();
        runtime.get(context, wanted.stream().map(names::instance).toList())
                .forEach(found -> System.out.println(names.format(found)));
    }
}
