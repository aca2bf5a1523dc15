package io.mibgraft.jmx.internal;

import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.jmx.internal.mapping.FileLog;
import io.mibgraft.jmx.internal.mapping.MappingConfig;
import io.mibgraft.jmx.internal.mapping.MappingText;
import io.mibgraft.jmx.internal.presets.PresetFiles;
import io.mibgraft.jmx.internal.remote.TargetSettings;
import io.mibgraft.jmx.internal.rmi.JmxUrl;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * All that one mapping file says. Faults are {@link IllegalArgumentException}s that name the key.
 *
 * @param objects empty for a file that has only presets or the JVM's MIB
 * @param target empty for this JVM
 */
public record FileSettings(
        Optional<MappingText> objects,
        Optional<TargetSettings> target,
        String context,
        Duration maxAge,
        List<String> presets,
        boolean jvmMib) {
    private static final int MAX_TIMEOUT = 60_000;

    /** Relative paths start at {@code etc}. */
    public static FileSettings of(String name, Map<String, ?> properties, Path etc, FileLog log) {
        SettingsFile<MappingConfig> file =
                new SettingsFile<>("io.mibgraft.jmx-" + name, MappingConfig.class, properties, true);
        List<String> presets = file.get("presets", config -> PresetFiles.choose(config.presets()));
        boolean jvmMib = file.get("jvmMib", MappingConfig::jvmMib);
        Optional<TargetSettings> target = targetOf(file, etc);
        String context = file.context();
        boolean builtIn = jvmMib || !presets.isEmpty();
        if (builtIn && (target.isEmpty() || context.isEmpty())) {
            throw new IllegalArgumentException((jvmMib ? "jvmMib" : "presets")
                    + ": it is for another JVM, so the file needs a url, and a context for that JVM alone");
        }
        boolean hasObjects = !builtIn || !file.others().isEmpty();
        return new FileSettings(
                hasObjects ? Optional.of(MappingText.of(name, file, log)) : Optional.empty(),
                target,
                context,
                Duration.ofMillis(file.atLeast(0, "maxAge", MappingConfig::maxAge)),
                presets,
                jvmMib);
    }

    private static Optional<TargetSettings> targetOf(SettingsFile<MappingConfig> file, Path etc) {
        MappingConfig keys = file.get("url", same -> same);
        Map.of("user", keys.user(), "password", keys.password(), "keyPassword", keys.keyPassword())
                .forEach((key, value) -> {
                    if (value.matches("(?s).*\\$\\[(env|prop|secret):.*")) {
                        throw new IllegalArgumentException(key + ": its placeholder has no value");
                    }
                });
        boolean hasFiles = !(keys.trust() + keys.certificate() + keys.key()).isEmpty();
        boolean tls = file.get("tls", MappingConfig::tls);
        if (keys.url().isEmpty()) {
            if (tls || hasFiles || !(keys.user() + keys.password()).isEmpty()) {
                throw new IllegalArgumentException("url: it is missing, and a user or TLS is only for another JVM");
            }
            return Optional.empty();
        } else if (hasFiles && !tls) {
            throw new IllegalArgumentException("tls: the file names certificates, so set tls = true");
        } else if (keys.user().isEmpty() != keys.password().isEmpty()) {
            throw new IllegalArgumentException(
                    (keys.user().isEmpty() ? "user" : "password") + ": it is missing or empty");
        }
        int timeout = file.atLeast(10, "timeout", MappingConfig::timeout);
        if (timeout > MAX_TIMEOUT) {
            throw new IllegalArgumentException("timeout: expected at most " + MAX_TIMEOUT + ", found " + timeout);
        }
        Function<String, Optional<Path>> path =
                text -> Optional.of(text).filter(given -> !given.isEmpty()).map(etc::resolve);
        return Optional.of(new TargetSettings(
                file.get("url", config -> JmxUrl.parse(config.url())),
                keys.user().isEmpty() ? List.of() : List.of(keys.user(), keys.password()),
                tls
                        ? Optional.of(new TargetSettings.TlsFiles(
                                path.apply(keys.trust()),
                                path.apply(keys.certificate()),
                                path.apply(keys.key()),
                                keys.keyPassword()))
                        : Optional.empty(),
                Duration.ofMillis(timeout)));
    }

    /** Tells whether both put built-in modules into one context. Their objects would stand in for each other. */
    boolean collidesWith(FileSettings other) {
        return context.equals(other.context)
                && ((jvmMib && other.jvmMib)
                        || !Collections.disjoint(presets, other.presets)
                        || (servesBuiltIns()
                                && other.servesBuiltIns()
                                && !target.map(TargetSettings::url).equals(other.target.map(TargetSettings::url))));
    }

    private boolean servesBuiltIns() {
        return jvmMib || !presets.isEmpty();
    }
}
