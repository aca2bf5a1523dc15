package io.mibgraft.recording.internal;

import io.mibgraft.common.settings.SettingsFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** What {@code etc/io.mibgraft.recording.cfg} says. */
public record RecordingSettings(Path directory, Optional<Charset> charset) {
    public static final String PID = "io.mibgraft.recording";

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

    /** Throws {@link IllegalArgumentException} with the key and the cause. A relative path starts at {@code base}. */
    public static RecordingSettings of(Map<String, ?> properties, Path base) {
        SettingsFile file = new SettingsFile(PID, RecordingConfig.class, properties);
        return new RecordingSettings(
                file.get("directory", base::resolve),
                file.get(
                        "charset",
                        value -> Optional.of(value)
                                .filter(name -> !name.isEmpty())
                                .map(RecordingSettings::charsetNamed)));
    }

    private static Charset charsetNamed(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("Java knows no \"" + name + "\"; use a name such as ISO-8859-1", e);
        }
    }
}
