package io.mibgraft.exec.internal.mib;

import io.mibgraft.exec.internal.process.Script;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** As in snmpd, the latest call of any pass script answers for the same call again, for 30 s. */
public final class PassCache {
    private static final Duration MAX_AGE = Duration.ofSeconds(30);

    private record Call(Script script, List<String> command, List<String> answer, long time) {}

    private volatile @Nullable Call latest;

    Optional<List<String>> answerTo(Script script, List<String> command) {
        return Optional.ofNullable(latest)
                .filter(call -> call.script().equals(script)
                        && call.command().equals(command)
                        && System.nanoTime() - call.time() < MAX_AGE.toNanos())
                .map(Call::answer);
    }

    void keep(Script script, List<String> command, List<String> answer) {
        latest = new Call(script, command, answer, System.nanoTime());
    }

    void clear() {
        latest = null;
    }
}
