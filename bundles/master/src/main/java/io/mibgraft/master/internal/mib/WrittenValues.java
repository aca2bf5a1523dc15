package io.mibgraft.master.internal.mib;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.common.files.FileContents;
import io.mibgraft.common.files.StateFiles;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.common.threads.DaemonThreads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The values that managers have written to the master's own objects. They are kept in a file, whose format is in docs/master.md. */
public final class WrittenValues implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WrittenValues.class);
    private static final String FORMAT = "mibgraft-written 1";

    private final Map<String, String> values = new ConcurrentSkipListMap<>();
    private final ExecutorService writer = DaemonThreads.onDemand("mibgraft-state");
    private final LogThrottle warnings = LogThrottle.ofOneWarning(LOG);
    private volatile Optional<Path> file = Optional.empty();

    /** Reads the file, and saves to it from now on. A file that cannot be read is left as it is. */
    public void keepIn(Path path) {
        try {
            values.putAll(read(path));
            file = Optional.of(path);
        } catch (IOException e) {
            LOG.error(
                    "Values that managers write, such as sysContact, last only until the master stops: {}",
                    e.getMessage());
        }
    }

    /** Returns the values in a file, or none if there is no file. */
    public static Map<String, String> read(Path path) throws IOException {
        try {
            List<String> lines = Files.exists(path)
                    ? new String(FileContents.of(path, 1), UTF_8).lines().toList()
                    : List.of(FORMAT);
            if (lines.isEmpty()
                    || !lines.get(0).equals(FORMAT)
                    || !lines.stream().skip(1).allMatch(line -> line.matches("\\w+ 0x(\\p{XDigit}{2}){0,255}"))) {
                throw new IOException("it is damaged, or of a later release; restore it, or remove it");
            }
            Map<String, String> found = new HashMap<>();
            for (String line : lines.subList(1, lines.size())) {
                String[] pair = line.split(" 0x", -1);
                found.put(pair[0], new String(HexFormat.of().parseHex(pair[1]), UTF_8));
            }
            return found;
        } catch (IOException e) {
            throw new IOException("cannot read " + path + ": " + e.getMessage(), e);
        }
    }

    Optional<String> get(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** A value that the object would have anyway is not kept, so a SET that is undone leaves nothing behind. */
    void put(String name, String value, @Nullable String otherwise) {
        values.compute(name, (same, earlier) -> value.equals(otherwise) ? null : value);
    }

    /** Completes on another thread, once the present values are on disk or the log says that they are not. */
    public CompletableFuture<Void> save() {
        return CompletableFuture.runAsync(() -> file.ifPresent(this::write), writer);
    }

    private void write(Path path) {
        try {
            StateFiles.replace(
                    path,
                    values.entrySet().stream()
                            .map(value -> value.getKey() + " 0x"
                                    + HexFormat.of().formatHex(value.getValue().getBytes(UTF_8)) + "\n")
                            .collect(Collectors.joining("", FORMAT + "\n", "")));
        } catch (IOException e) {
            warnings.log("A written value lasts only until the master stops: cannot write " + path + " (" + e
                    + "); set stateFile to a place of this user");
        }
    }

    @Override
    public void close() {
        writer.shutdown();
    }
}
