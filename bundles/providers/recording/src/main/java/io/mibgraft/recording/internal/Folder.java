package io.mibgraft.recording.internal;

import io.mibgraft.common.files.Stamp;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells of recordings that appear, change or go. A file counts once it has stood still between two polls. */
final class Folder {
    private static final Logger LOG = LoggerFactory.getLogger(Folder.class);

    private final Path directory;
    private final Consumer<Path> changed;
    private final Consumer<Path> removed;
    private final Map<Path, Stamp> told = new HashMap<>();
    private Map<Path, Stamp> lastSeen = Map.of();
    private boolean unreadable;

    Folder(Path directory, Consumer<Path> changed, Consumer<Path> removed) {
        this.directory = directory;
        this.changed = changed;
        this.removed = removed;
    }

    /** Looks at the folder, and tells whether a file has yet to stand still. */
    boolean poll() {
        Map<Path, Stamp> seen = list();
        for (Path file : List.copyOf(told.keySet())) {
            if (!seen.containsKey(file)) {
                told.remove(file);
                removed.accept(file);
            }
        }
        seen.forEach((file, stamp) -> {
            if (stamp.equals(lastSeen.get(file)) && !stamp.equals(told.put(file, stamp))) {
                changed.accept(file);
            }
        });
        lastSeen = seen;
        return !seen.equals(told);
    }

    private Map<Path, Stamp> list() {
        Map<Path, Stamp> seen = new TreeMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(
                directory, entry -> RecordingName.of(entry).isPresent() && Files.isRegularFile(entry))) {
            for (Path file : files) {
                Stamp.of(file).ifPresent(stamp -> seen.put(file, stamp));
            }
            unreadable = false;
            return seen;
        } catch (IOException | DirectoryIteratorException e) {
            if (!unreadable) {
                LOG.warn("Cannot look for recordings in {}: {}", directory, e.toString());
            }
            unreadable = true;
            return Files.notExists(directory) ? Map.of() : lastSeen;
        }
    }
}
