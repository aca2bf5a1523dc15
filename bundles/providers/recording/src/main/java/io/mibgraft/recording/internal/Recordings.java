package io.mibgraft.recording.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.smi.Syntax;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one {@link RecordingWatcher} running with the current settings. */
public final class Recordings implements AutoCloseable {
    /** The keys of {@code etc/io.mibgraft.recording.cfg}. */
    @ObjectClassDefinition(name = "Mibgraft recordings")
    public @interface RecordingConfig {
        @AttributeDefinition(description = "The folder to watch, absolute or under Karaf's base folder.")
        String directory() default "deploy";

        @AttributeDefinition(
                description =
                        "The code page of text that is not Unicode. Without it, windows-1252 in a walk, and raw bytes in .snmprec.",
                required = false)
        String charset() default "";
    }

    public static final String PID = "io.mibgraft.recording";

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
            SettingsFile<RecordingConfig> file = new SettingsFile<>(PID, RecordingConfig.class, properties);

            Path directory = file.get("directory", config -> base.resolve(config.directory()));
            Optional<Charset> legacy = file.get(
                    "charset",
                    config -> Optional.of(config.charset())
                            .filter(name -> !name.isEmpty())
                            .map(Recordings::charset));
            close();
            watcher = new RecordingWatcher(publisher, directory, legacy, symbols);
        } catch (IllegalArgumentException e) {
            LOG.error(
                    "etc/{}.cfg is not applied, so {}: {}",
                    PID,
                    watcher == null ? "no recording is served" : "the earlier settings stay",
                    e.getMessage());
        }
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("Java knows no \"" + name + "\"; use a name such as ISO-8859-1", e);
        }
    }

    @Override
    public void close() {
        if (watcher != null) {
            watcher.close();
        }
    }
}
