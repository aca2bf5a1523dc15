package io.mibgraft.jmx.internal.presets;

import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.smi.Oid;
import java.util.List;
import java.util.Map;

/** What {@code etc/io.mibgraft.presets.cfg} says. */
public record PresetSettings(List<String> allowed, Oid root) {
    public static final String PID = "io.mibgraft.presets";
    static final String DEFAULT_ROOT = "1.3.6.1.4.1.8072.9999.9999";

    @interface PresetConfig {
        String allowed() default "all";

        String root() default DEFAULT_ROOT;
    }

    /** Throws {@link IllegalArgumentException} with the key and the cause. */
    public static PresetSettings of(Map<String, ?> properties) {
        SettingsFile file = new SettingsFile(PID, PresetConfig.class, properties);
        return new PresetSettings(
                file.get("allowed", PresetFiles::choose),
                file.get("root", value -> Oid.parse(value).requireEncodable()));
    }

    /** Returns settings that allow no preset. */
    public static PresetSettings none() {
        return new PresetSettings(List.of(), Oid.parse(DEFAULT_ROOT));
    }
}
