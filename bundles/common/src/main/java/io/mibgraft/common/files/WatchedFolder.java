package io.mibgraft.common.files;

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
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells of files that appear, change or go. A file counts once it has stood still between two polls. */
public final class WatchedFolder {
    private static final Logger LOG = LoggerFactory.getLogger(WatchedFolder.class);

    private final Path directory;
    private final String what;
    private final Predicate<Path> wanted;
    private final Consumer<Path> changed;
    private final Consumer<Path> removed;
    private final Map<Path, FileStamp> told = new HashMap<>();
    private Map<Path, FileStamp> lastSeen = Map.of();
    private boolean unreadable;

    /** {@code what} names the wanted files in the log. */
    public WatchedFolder(
            Path directory, String what, Predicate<Path> wanted, Consumer<Path> changed, Consumer<Path> removed) {
        this.directory = directory;
        this.what = what;
        this.wanted = wanted;
        this.changed = changed;
        this.removed = removed;
    }

    /** Tells of the files that are there now, without waiting for them to stand still. */
    public void readNow() {
        lastSeen = list();
        poll();
    }

    /** Looks at the folder, and tells whether a file has yet to stand still. */
    public boolean poll() {
        Map<Path, FileStamp> seen = list();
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

    private Map<Path, FileStamp> list() {
        Map<Path, FileStamp> seen = new TreeMap<>();
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(directory, entry -> wanted.test(entry) && Files.isRegularFile(entry))) {
            for (Path file : files) {
                FileStamp.of(file).ifPresent(stamp -> seen.put(file, stamp));
            }
            unreadable = false;
            return seen;
        } catch (IOException | DirectoryIteratorException e) {
            if (!unreadable) {
                LOG.warn("Cannot look for {} in {}: {}", what, directory, e.toString());
            }
            unreadable = true;
            return Files.notExists(directory) ? Map.of() : lastSeen;
        }
    }
}
