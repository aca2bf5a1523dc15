package io.mibgraft.recording.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.smi.Syntax;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one {@link RecordingWatcher} running with the current settings. */
public final class Recordings implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Recordings.class);

    private final Path base;
    private final BiFunction<MibProvider, Map<String, ?>, Runnable> publisher;
    private final Symbols symbols;
    private @Nullable RecordingWatcher watcher;

    /** The publisher serves a provider with its service properties, and returns what withdraws it. */
    public Recordings(Path base, MibNames names, BiFunction<MibProvider, Map<String, ?>, Runnable> publisher) {
        this.base = base;
        this.publisher = publisher;
        symbols = new Symbols(
                names::parse,
                name -> names.syntaxOf(name).map(Syntax::displayHint).orElse(""));
    }

    public void configure(Map<String, ?> properties) {
        try {
            RecordingSettings settings = RecordingSettings.of(properties, base);
            close();
            watcher = new RecordingWatcher(publisher, settings.directory(), settings.charset(), symbols);
        } catch (IllegalArgumentException e) {
            LOG.error(
                    "etc/{}.cfg is not applied, so {}: {}",
                    RecordingSettings.PID,
                    watcher == null ? "no recording is served" : "the earlier settings stay",
                    e.getMessage());
        }
    }

    @Override
    public void close() {
        if (watcher != null) {
            watcher.close();
        }
    }
}
