package io.mibgraft.alarms.internal;

import io.mibgraft.alarms.internal.active.MibgraftAlarmMib;
import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.smi.Oid;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * What {@code etc/io.mibgraft.alarms.mib.cfg} says.
 *
 * @param heartbeat zero for none
 */
public record AlarmSettings(Oid root, Duration heartbeat, Optional<Path> stateFile) {
    public static final String PID = "io.mibgraft.alarms.mib";

    @interface AlarmConfig {
        String root() default MibgraftAlarmMib.DEFAULT_ROOT;

        int heartbeat() default 0;

        String stateFile() default "";
    }

    /** Throws {@link IllegalArgumentException} with the key and the cause. A relative path starts at {@code base}. */
    public static AlarmSettings of(Map<String, ?> properties, Path base) {
        SettingsFile file = new SettingsFile(PID, AlarmConfig.class, properties);
        int heartbeat = file.atLeast(0, "heartbeat");
        if (heartbeat > 0 && heartbeat < 100) {
            throw new IllegalArgumentException("heartbeat: expected 0, or milliseconds from 100, found " + heartbeat);
        }
        return new AlarmSettings(
                file.get("root", value -> Oid.parse(value).requireEncodable()),
                Duration.ofMillis(heartbeat),
                file.get(
                        "stateFile",
                        value -> Optional.of(value)
                                .filter(name -> !name.isEmpty())
                                .map(base::resolve)));
    }
}
