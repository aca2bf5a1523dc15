package io.mibgraft.shell.internal;

import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.common.log.Printable;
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

    @Reference
    MibNames loaded;

    @Override
    public int complete(Session session, CommandLine line, List<String> candidates) {

        return new StringsCompleter(new Names(Names.inAllContexts(runtime), loaded)
                        .all()
                        .map(Printable::of)
                        .toList())
                .complete(session, line, candidates);
    }
}
