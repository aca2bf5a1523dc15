package io.mibgraft.shell.internal;

import io.mibgraft.api.Mib;
import io.mibgraft.api.runtime.SubagentMXBean;
import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.settings.Printable;
import java.util.List;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.StringsCompleter;

/** Completes the names of the objects that are served, in any context. */
@Service
@SuppressWarnings("NullAway.Init")
public final class NameCompleter implements Completer {
    @Reference
    SubagentRuntime runtime;

    @Override
    public int complete(Session session, CommandLine line, List<String> candidates) {
        List<Mib> mibs = runtime.getProviders().stream()
                .map(SubagentMXBean.ProviderStatus::context)
                .distinct()
                .flatMap(context -> runtime.mibs(context).stream())
                .toList();
        return new StringsCompleter(new Names(mibs).all().map(Printable::of).toList())
                .complete(session, line, candidates);
    }
}
