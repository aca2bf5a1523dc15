package io.mibgraft.recording.internal;

import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.smi.Syntax;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one {@link Watcher} running with the current settings. */
@Component(
        service = {},
        immediate = true,
        configurationPid = Deployer.PID)
@Designate(ocd = Deployer.Config.class)
public final class Deployer {
    /** The keys of {@code etc/io.mibgraft.recording.cfg}. */
    @ObjectClassDefinition(name = "Mibgraft recordings")
    public @interface Config {
        @AttributeDefinition(description = "The folder to watch, absolute or under Karaf's base folder.")
        String directory() default "deploy";

        @AttributeDefinition(
                description =
                        "The code page of text that is not Unicode. Without it, windows-1252 in a walk, and raw bytes in .snmprec.",
                required = false)
        String charset() default "";
    }

    static final String PID = "io.mibgraft.recording";

    private static final Logger LOG = LoggerFactory.getLogger(Deployer.class);

    private final Symbols symbols;
    private @Nullable Watcher watcher;

    @Activate
    public Deployer(BundleContext context, Map<String, Object> properties, @Reference MibNames names) {
        symbols = new Symbols(
                names::parse,
                name -> names.syntaxOf(name).map(Syntax::displayHint).orElse(""));
        configure(context, properties);
    }

    @Modified
    void configure(BundleContext context, Map<String, Object> properties) {
        try {
            SettingsFile<Config> file = new SettingsFile<>(PID, Config.class, properties);
            Path base = Path.of(Objects.toString(context.getProperty("karaf.base"), ""));
            Path directory = file.get("directory", config -> base.resolve(config.directory()));
            Optional<Charset> legacy = file.get(
                    "charset",
                    config -> Optional.of(config.charset())
                            .filter(name -> !name.isEmpty())
                            .map(Deployer::charset));
            deactivate();
            watcher = new Watcher(context, directory, legacy, symbols);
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

    @Deactivate
    void deactivate() {
        if (watcher != null) {
            watcher.close();
        }
    }
}
