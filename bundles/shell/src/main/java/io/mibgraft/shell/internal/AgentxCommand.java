package io.mibgraft.shell.internal;

import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.common.log.Printable;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.table.ShellTable;
import org.jspecify.annotations.Nullable;

/** What all commands have: the runtime view, and output that is free of control characters. */
@SuppressWarnings("NullAway.Init")
public abstract class AgentxCommand implements Action {
    /** The session's variable with the folder that relative paths start at, if that is not the daemon's. */
    public static final String FOLDER = "agentx.folder";

    /** The session's variable that a command sets when it has found a fault. */
    public static final String FAILED = "agentx.failed";

    @Reference
    Session session;

    @Reference
    SubagentRuntime runtime;

    @Reference
    MibNames loaded;

    abstract void run() throws Exception;

    @Override
    public final @Nullable Object execute() throws Exception {
        run();
        return null;
    }

    Path pathOf(String name) {
        return session.get(FOLDER) instanceof Path folder ? folder.resolve(name) : Path.of(name);
    }

    /** Has {@code bin/mibgraft-ctl} end with status 1. */
    void reportFault() {
        session.put(FAILED, true);
    }

    static void printTable(List<String> headers, Stream<? extends List<?>> rows) {
        ShellTable table = new ShellTable();
        headers.forEach(header -> table.column(Printable.of(header)));
        rows.forEach(
                row -> table.addRow().addContent(row.stream().map(Printable::of).toArray()));
        table.print(System.out);
    }

    static String spanOf(long millis) {
        return "%d:%02d:%02d".formatted(millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60);
    }
}
