package io.mibgraft.embedded.internal;

import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.jmx.internal.LiveMapping;
import io.mibgraft.recording.internal.Recordings;
import io.mibgraft.subagent.internal.ConfiguredSubagent;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.management.JMException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The providers that run for as long as they have a file in {@code etc}: JMX mappings and recordings. */
final class FileProviders implements AutoCloseable {
    private final EtcFolder etc;
    private final Choices choices;
    private final MibNames names;
    private final ConfiguredSubagent subagent;
    private final Map<String, LiveMapping> mappings = new HashMap<>();
    private @Nullable Recordings recordings;
    private boolean closed;

    FileProviders(EtcFolder etc, Choices choices, MibNames names, ConfiguredSubagent subagent) {
        this.etc = etc;
        this.choices = choices;
        this.names = names;
        this.subagent = subagent;
    }

    void start() {
        etc.pids().forEach(this::apply);
    }

    /** Follows a file that has come, changed or gone. */
    void apply(String pid) {
        if (pid.matches("io\\.mibgraft\\.jmx([-~].+)?")) {
            choices.beforeJmx.get().thenRun(() -> applyMapping(pid)).exceptionally(failure -> {
                LoggerFactory.getLogger(FileProviders.class)
                        .error("{}.cfg is not served: {}", pid, String.valueOf(failure.getCause()));
                return null;
            });
        } else if (pid.equals(Recordings.PID)) {
            applyRecordings();
        }
    }

    private synchronized void applyMapping(String pid) {
        Optional<Map<String, String>> file = etc.get(pid);
        if (file.isPresent() && !closed) {
            mappings.computeIfAbsent(pid, first -> newMapping()).update(pid, file.get());
        } else {
            Optional.ofNullable(mappings.remove(pid)).ifPresent(Assembly::close);
        }
    }

    private LiveMapping newMapping() {
        try {
            return new LiveMapping(
                    ManagementFactory.getPlatformMBeanServer(),
                    (provider, properties) -> subagent.serve(provider, properties, "io.mibgraft.jmx"));
        } catch (JMException e) {
            throw new IllegalStateException("the MBean server cannot be listened to: " + e, e);
        }
    }

    private synchronized void applyRecordings() {
        if (recordings == null) {
            recordings = new Recordings(
                    choices.base(),
                    names,
                    (provider, properties) -> subagent.serve(provider, properties, "io.mibgraft.recording"));
        }
        etc.get(Recordings.PID).ifPresentOrElse(recordings::configure, recordings::close);
    }

    @Override
    public synchronized void close() {
        closed = true;
        mappings.values().forEach(Assembly::close);
        mappings.clear();
        Optional.ofNullable(recordings).ifPresent(Recordings::close);
    }
}
