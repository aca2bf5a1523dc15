package io.mibgraft.shell.internal;

import io.mibgraft.api.runtime.SubagentMXBean;
import io.mibgraft.common.log.Printable;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.VarBind;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.karaf.shell.api.action.Option;

/** A command that takes objects by name or by OID. */
public abstract class ObjectCommand extends AgentxCommand {
    @Option(name = "-n", aliases = "--context", description = "The SNMP context")
    String context = "";

    Names names() {
        List<String> inUse = runtime.getProviders().stream()
                .map(SubagentMXBean.ProviderStatus::context)
                .distinct()
                .toList();
        if (!inUse.isEmpty() && !inUse.contains(context)) {
            System.err.println(
                    Printable.of("No provider serves the context \"" + context + "\"; give -n with one of " + inUse));
        }
        return new Names(runtime.mibs(context), loaded);
    }

    static List<VarBind> pairsOf(Names names, List<String> words) {
        if (words.size() % 2 != 0) {
            throw new IllegalArgumentException("expected a value after " + words.get(words.size() - 1));
        }
        return IntStream.range(0, words.size() / 2)
                .mapToObj(i -> {
                    Oid name = names.instance(words.get(2 * i));
                    return new VarBind(name, Values.parse(names.syntaxOf(name), words.get(2 * i + 1)));
                })
                .toList();
    }
}
