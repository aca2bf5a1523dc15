package io.mibgraft.shell.internal;

import io.mibgraft.smi.VarBind;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "agentx", name = "set", description = "Writes instances, all or nothing.")
@SuppressWarnings("NullAway.Init")
public final class SetCommand extends ObjectCommand {
    @Argument(name = "pairs", required = true, multiValued = true, description = "NAME VALUE, as often as needed")
    @Completion(NameCompleter.class)
    List<String> words;

    @Override
    void run() {
        Names names = names();
        List<VarBind> varBinds = pairsOf(names, words);
        runtime.set(context, varBinds);
        varBinds.forEach(written -> System.out.println(names.format(written)));
    }
}
