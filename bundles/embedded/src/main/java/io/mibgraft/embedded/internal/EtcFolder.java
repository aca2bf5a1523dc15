package io.mibgraft.embedded.internal;

import io.mibgraft.common.files.FileContents;
import io.mibgraft.common.files.WatchedFolder;
import io.mibgraft.common.settings.CfgFile;
import io.mibgraft.common.threads.DaemonThreads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@code io.mibgraft.*.cfg} files of a folder, by their PIDs. It does what Config Admin does in Karaf. */
final class EtcFolder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EtcFolder.class);

    private final Map<String, Map<String, String>> files = new ConcurrentHashMap<>();
    private final ScheduledThreadPoolExecutor thread =
            new ScheduledThreadPoolExecutor(1, DaemonThreads.named("mibgraft-etc"));
    private final Optional<WatchedFolder> folder;
    private volatile @Nullable Consumer<String> listener;

    /** Reads the files, or throws {@link IllegalArgumentException} if one cannot be read. */
    EtcFolder(Optional<Path> etc) {
        folder = etc.map(path -> new WatchedFolder(
                path,
                "settings",
                file -> String.valueOf(file.getFileName()).matches("io\\.mibgraft\\..+\\.cfg"),
                this::read,
                this::forget));
        folder.ifPresent(WatchedFolder::readNow);
    }

    Set<String> pids() {
        return new TreeSet<>(files.keySet());
    }

    Optional<Map<String, String>> get(String pid) {
        return Optional.ofNullable(files.get(pid));
    }

    /** From now on, tells of each PID whose file has changed or gone. */
    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the thread ends.
    void watch(Consumer<String> changed) {
        listener = changed;
        folder.ifPresent(watched -> thread.scheduleWithFixedDelay(watched::poll, 1, 1, TimeUnit.SECONDS));
    }

    private void read(Path file) {
        try {
            files.put(pidOf(file), CfgFile.read(file));
            tell(file);
        } catch (IOException e) {
            String message = "cannot read " + file + ": " + FileContents.causeOf(e);
            if (listener == null) {
                throw new IllegalArgumentException(message, e);
            }
            LOG.error("The earlier settings stay; {}", message);
        }
    }

    private void forget(Path file) {
        files.remove(pidOf(file));
        tell(file);
    }

    private void tell(Path file) {
        try {
            Optional.ofNullable(listener).ifPresent(changed -> changed.accept(pidOf(file)));
        } catch (RuntimeException e) {
            LOG.error("{} is not applied, and nothing changes: {}", file, e.getMessage());
        }
    }

    private static String pidOf(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.cfg$", "");
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
