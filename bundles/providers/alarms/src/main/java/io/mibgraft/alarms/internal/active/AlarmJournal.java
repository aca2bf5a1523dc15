package io.mibgraft.alarms.internal.active;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.api.Alarms.Severity;
import io.mibgraft.api.runtime.AlarmRuntime.ActiveAlarm;
import io.mibgraft.common.files.FileContents;
import io.mibgraft.common.files.StateFiles;
import io.mibgraft.common.log.Printable;
import io.mibgraft.common.threads.DaemonThreads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file of the alarms whose clear no master has accepted yet, so that the next start can send it. Its first line names the
 * format. Each further line is an alarm: its key, rule, row, severity and text, with tabs between.
 */
public final class AlarmJournal {
    private static final Logger LOG = LoggerFactory.getLogger(AlarmJournal.class);
    private static final String FORMAT = "mibgraft-alarms 1";

    private final Optional<Path> file;
    private final Map<String, ActiveAlarm> open = new ConcurrentHashMap<>();
    private final AtomicBoolean changed = new AtomicBoolean();
    private final Executor writer = DaemonThreads.onDemand("mibgraft-alarm-journal");
    private boolean warned;

    public AlarmJournal(Optional<Path> file) {
        this.file = file;
    }

    List<ActiveAlarm> read() {
        if (file.isEmpty() || !Files.exists(file.get())) {
            return List.of();
        }
        try {
            List<String> lines =
                    new String(FileContents.of(file.get(), 16), UTF_8).lines().toList();
            if (lines.isEmpty() || !lines.get(0).equals(FORMAT)) {
                throw new IOException("it does not start with " + FORMAT);
            }
            return lines.stream()
                    .skip(1)
                    .limit(2L * ActiveAlarms.MAX_ALARMS)
                    .map(line -> line.split("\t", -1))
                    .filter(parts -> parts.length == 5)
                    .map(parts -> new ActiveAlarm(
                            parts[0],
                            parts[1],
                            parts[2],
                            Severity.valueOf(parts[3]),
                            parts[4],
                            "restarted",
                            Instant.EPOCH,
                            0))
                    .toList();
        } catch (IOException | IllegalArgumentException e) {
            LOG.warn(
                    "The alarms of the last run are not cleared: cannot read {}: {}",
                    file.get(),
                    Printable.of(e.getMessage()));
            return List.of();
        }
    }

    void raised(ActiveAlarm alarm) {
        open.put(alarm.key(), alarm);
        saveSoon();
    }

    /** The same alarm may have been raised again meanwhile. */
    void cleared(ActiveAlarm alarm) {
        open.computeIfPresent(alarm.key(), (key, latest) -> latest.sequence() == alarm.sequence() ? null : latest);
        saveSoon();
    }

    boolean awaitsClearOf(ActiveAlarm alarm) {
        return Optional.ofNullable(open.get(alarm.key()))
                .filter(latest -> latest.sequence() == alarm.sequence())
                .isPresent();
    }

    private void saveSoon() {
        if (file.isPresent() && changed.compareAndSet(false, true)) {
            writer.execute(this::save);
        }
    }

    /** Writes what has changed. Without any alarm there is no file. */
    public synchronized void save() {
        if (file.isEmpty() || !changed.getAndSet(false)) {
            return;
        }
        Path path = file.get().toAbsolutePath();
        List<String> lines = Stream.concat(
                        Stream.of(FORMAT),
                        open.values().stream()
                                .map(alarm -> String.join(
                                        "\t",
                                        alarm.key(),
                                        alarm.rule(),
                                        alarm.row(),
                                        alarm.severity().name(),
                                        alarm.text())))
                .toList();
        try {
            if (lines.size() == 1) {
                Files.deleteIfExists(path);
            } else {
                StateFiles.replace(path, String.join("\n", lines) + "\n");
            }
        } catch (IOException e) {
            if (!warned) {
                LOG.warn(
                        "After a crash, active alarms would get no clear: cannot write {} ({}); set stateFile in io.mibgraft.alarms.mib.cfg",
                        path,
                        e.toString());
            }
            warned = true;
        }
    }
}
