package io.mibgraft.shell.internal;

import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.common.log.Traces;
import io.mibgraft.smi.Oid;
import java.time.Duration;
import java.util.Optional;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "agentx", name = "trace", description = "Shows the session's PDUs until Ctrl-C.")
public final class TraceCommand extends AgentxCommand {
    @Option(name = "-x", aliases = "--hex", description = "Show bytes in place of decoded PDUs")
    boolean hex;

    @Option(name = "-c", aliases = "--count", description = "Stop after this many PDUs")
    long count = Long.MAX_VALUE;

    @Override
    void run() {
        try (SubagentRuntime.Trace trace = runtime.trace(hex)) {
            for (long shown = 0; shown < count; ) {
                Optional<String> pdu = trace.next(Duration.ofSeconds(1));
                pdu.map(text -> hex ? text : Traces.withNames(text, oid -> loaded.nameOf(Oid.parse(oid))))
                        .ifPresent(System.out::println);
                shown += pdu.isPresent() ? 1 : 0;
            }
        } catch (InterruptedException stopped) {
            System.out.println();
        }
    }
}
