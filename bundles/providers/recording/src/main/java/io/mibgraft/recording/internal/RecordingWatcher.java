package io.mibgraft.recording.internal;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.common.files.FileContents;
import io.mibgraft.common.files.WatchedFolder;
import io.mibgraft.common.threads.DaemonThreads;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes a {@link MibProvider} for each recording in a folder, for as long as the file is there. */
final class RecordingWatcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RecordingWatcher.class);

    /** One step higher in priority than the master's own objects, so that a recording replaces them. */
    private static final int PRIORITY = 126;

    private final BiFunction<MibProvider, Map<String, ?>, Runnable> publisher;
    private final Optional<Charset> legacy;
    private final Symbols symbols;
    private final Map<Path, Runnable> served = new HashMap<>();
    private final Thread watcher;

    RecordingWatcher(
            BiFunction<MibProvider, Map<String, ?>, Runnable> publisher,
            Path directory,
            Optional<Charset> legacy,
            Symbols symbols) {
        this.symbols = symbols;
        this.publisher = publisher;
        this.legacy = legacy;
        WatchedFolder folder = new WatchedFolder(
                directory, "recordings", file -> RecordingName.of(file).isPresent(), this::load, this::unload);
        watcher = DaemonThreads.named("mibgraft-recordings").newThread(() -> watch(folder));
        watcher.start();
    }

    @Override
    public void close() {
        watcher.interrupt();
    }

    /** Polling works on network and container mounts, where change events do not. */
    private void watch(WatchedFolder folder) {
        try {
            while (true) {
                Thread.sleep(folder.poll() ? 500 : 1000);
            }
        } catch (InterruptedException | IllegalStateException stopped) {
            LOG.debug("No longer watching for recordings", stopped);
        } finally {
            List.copyOf(served.keySet()).forEach(this::unload);
        }
    }

    private void load(Path file) {
        try {
            Recording recording = RecordingReader.read(file, legacy, symbols, fault -> LOG.warn("{}", fault));
            RecordingName name = RecordingName.of(file).orElseThrow();
            Mib mib = recording.asMib(name.toString());
            MibProvider provider = () -> mib;
            unload(file);
            served.put(
                    file,
                    publisher.apply(
                            provider, Map.of(MibProvider.CONTEXT, name.context(), MibProvider.PRIORITY, PRIORITY)));
            LOG.info("Read {} values from {}", recording.size(), file);
        } catch (ClosedByInterruptException stopped) {
            LOG.debug("Stopped while reading {}", file, stopped);
        } catch (IOException e) {
            LOG.error(
                    "{} is refused{}: {}",
                    file,
                    served.containsKey(file) ? ", and its last contents stay" : "",
                    FileContents.causeOf(e));
        }
    }

    private void unload(Path file) {
        Optional.ofNullable(served.remove(file)).ifPresent(Runnable::run);
    }
}
