package io.mibgraft.embedded.internal;

import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.jmx.internal.JmxMappings;
import io.mibgraft.jmx.internal.presets.PresetFiles;
import io.mibgraft.jmx.internal.presets.PresetSettings;
import io.mibgraft.recording.internal.RecordingSettings;
import io.mibgraft.recording.internal.Recordings;
import io.mibgraft.subagent.internal.ConfiguredSubagent;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The providers that run for as long as they have a file in {@code etc}: JMX mappings, presets, alarms and recordings. */
final class FileProviders implements AutoCloseable {
    final LazyAlarms alarms;

    private final EtcFolder etc;
    private final Choices choices;
    private final MibNames names;
    private final ConfiguredSubagent subagent;
    private final JmxMappings mappings;
    private @Nullable Recordings recordings;
    private boolean closed;

    FileProviders(EtcFolder etc, Choices choices, MibNames names, ConfiguredSubagent subagent) {
        this.etc = etc;
        this.choices = choices;
        this.names = names;
        this.subagent = subagent;
        alarms = new LazyAlarms(etc, choices, subagent);
        mappings = new JmxMappings(
                ManagementFactory::getPlatformMBeanServer,
                choices.etc.orElse(Path.of("")),
                (provider, properties) -> subagent.serve(provider, properties, "io.mibgraft.jmx"));
    }

    void start() {
        applyPresets();
        if (choices.guest) {
            after(choices.mbeanServer.get(), this::applyPresets);
        }
        alarms.start();
        etc.pids().forEach(this::apply);
    }

    /** Follows a file that has come, changed or gone. */
    void apply(String pid) {
        if (pid.matches("io\\.mibgraft\\.jmx([-~].+)?")) {
            after(choices.beforeJmx.get(), () -> applyMapping(pid));
        } else if (pid.equals(PresetSettings.PID)) {
            applyPresets();
        } else if (LazyAlarms.takes(pid)) {
            alarms.apply(pid);
        } else if (pid.equals(RecordingSettings.PID)) {
            applyRecordings();
        }
    }

    private static void after(CompletionStage<?> ready, Runnable task) {
        ready.thenRun(task).exceptionally(failure -> {
            LoggerFactory.getLogger(FileProviders.class)
                    .error("MBeans are not served: {}", String.valueOf(failure.getCause()));
            return null;
        });
    }

    private synchronized void applyMapping(String pid) {
        etc.get(pid)
                .filter(any -> !closed)
                .ifPresentOrElse(file -> mappings.update(pid, file), () -> mappings.remove(pid));
    }

    /** A guest has the presets on by default, and the library if their file exists. Only the JVM's needs no MBean server. */
    private synchronized void applyPresets() {
        Optional<Map<String, String>> file = etc.get(PresetSettings.PID);
        if (!closed) {
            mappings.configure(file.orElse(Map.of()));
            boolean hasServer = choices.mbeanServer.get().toCompletableFuture().isDone();
            mappings.turnOn(
                    !choices.guest && file.isEmpty()
                            ? List.of()
                            : hasServer ? PresetFiles.NAMES : List.of(PresetFiles.JVM));
        }
    }

    private synchronized void applyRecordings() {
        if (recordings == null) {
            recordings = new Recordings(
                    choices.base(),
                    names,
                    (provider, properties) -> subagent.serve(provider, properties, "io.mibgraft.recording"));
        }
        etc.get(RecordingSettings.PID).ifPresentOrElse(recordings::configure, recordings::close);
    }

    @Override
    public synchronized void close() {
        closed = true;
        alarms.close();
        mappings.close();
        Optional.ofNullable(recordings).ifPresent(Recordings::close);
    }
}
