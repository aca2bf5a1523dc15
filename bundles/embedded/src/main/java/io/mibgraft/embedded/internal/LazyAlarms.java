package io.mibgraft.embedded.internal;

import io.mibgraft.alarms.internal.AlarmEngine;
import io.mibgraft.alarms.internal.AlarmHost;
import io.mibgraft.alarms.internal.AlarmSettings;
import io.mibgraft.api.Alarms;
import io.mibgraft.api.runtime.AlarmRuntime;
import io.mibgraft.subagent.internal.ConfiguredSubagent;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Starts the alarms when they are first needed, so a JVM without rules has no such module. */
final class LazyAlarms implements AutoCloseable {
    private final EtcFolder etc;
    private final AlarmHost host;
    private @Nullable AlarmEngine engine;
    private @Nullable Alarms api;
    private boolean closed;

    LazyAlarms(EtcFolder etc, Choices choices, ConfiguredSubagent configured) {
        this.etc = etc;
        host = new AlarmHost(
                configured.subagent.runtime(),
                configured.subagent.notifier(),
                provider -> configured.serve(provider, Map.of(), "io.mibgraft.alarms"),
                choices.base(),
                choices.alarmsFile(),
                Optional.empty());
    }

    static boolean takes(String pid) {
        return pid.equals(AlarmSettings.PID) || pid.matches("io\\.mibgraft\\.alarms([-~].+)?");
    }

    /** The last run may have left alarms to clear. */
    synchronized void start() {
        if (host.stateFile().filter(Files::exists).isPresent()) {
            engine();
        }
    }

    private AlarmEngine engine() {
        if (closed) {
            throw new IllegalStateException("this Mibgraft has been closed");
        } else if (engine == null) {
            engine = new AlarmEngine(host, etc.get(AlarmSettings.PID).orElse(Map.of()));
        }
        return engine;
    }

    /** Follows a file that has come, changed or gone. */
    synchronized void apply(String pid) {
        if (pid.equals(AlarmSettings.PID)) {
            engine().configure(etc.get(pid).orElse(Map.of()));
        } else {
            etc.get(pid).ifPresentOrElse(file -> engine().update(pid, file), () -> engine().remove(pid));
        }
    }

    synchronized Alarms api() {
        AlarmEngine running = engine();
        if (api == null) {
            api = running.alarmsOf("application");
        }
        return api;
    }

    synchronized Optional<AlarmRuntime> runtime() {
        return Optional.ofNullable(engine);
    }

    @Override
    public synchronized void close() {
        closed = true;
        Optional.ofNullable(engine).ifPresent(AlarmEngine::close);
    }
}
