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
import java.util.regex.Pattern;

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
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\[(env|prop|secret):");

    /** Relative paths start at {@code etc}. */
    public static FileSettings of(String name, Map<String, ?> properties, Path etc, FileLog log) {
        SettingsFile file = new SettingsFile("io.mibgraft.jmx-" + name, MappingConfig.class, properties, true);
        List<String> presets = file.get("presets", PresetFiles::choose);
        boolean jvmMib = file.flag("jvmMib");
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
                Duration.ofMillis(file.atLeast(0, "maxAge")),
                presets,
                jvmMib);
    }

    private static Optional<TargetSettings> targetOf(SettingsFile file, Path etc) {
        for (String key : List.of("user", "password", "keyPassword")) {
            if (PLACEHOLDER.matcher(file.text(key)).find()) {
                throw new IllegalArgumentException(key + ": its placeholder has no value");
            }
        }
        boolean hasFiles = !(file.text("trust") + file.text("certificate") + file.text("key")).isEmpty();
        boolean tls = file.flag("tls");
        if (file.text("url").isEmpty()) {
            if (tls || hasFiles || !(file.text("user") + file.text("password")).isEmpty()) {
                throw new IllegalArgumentException("url: it is missing, and a user or TLS is only for another JVM");
            }
            return Optional.empty();
        } else if (hasFiles && !tls) {
            throw new IllegalArgumentException("tls: the file names certificates, so set tls = true");
        } else if (file.text("user").isEmpty() != file.text("password").isEmpty()) {
            throw new IllegalArgumentException(
                    (file.text("user").isEmpty() ? "user" : "password") + ": it is missing or empty");
        }
        int timeout = file.atLeast(10, "timeout");
        if (timeout > MAX_TIMEOUT) {
            throw new IllegalArgumentException("timeout: expected at most " + MAX_TIMEOUT + ", found " + timeout);
        }
        Function<String, Optional<Path>> path =
                text -> Optional.of(text).filter(given -> !given.isEmpty()).map(etc::resolve);
        return Optional.of(new TargetSettings(
                file.get("url", JmxUrl::parse),
                file.text("user").isEmpty() ? List.of() : List.of(file.text("user"), file.text("password")),
                tls
                        ? Optional.of(new TargetSettings.TlsFiles(
                                path.apply(file.text("trust")),
                                path.apply(file.text("certificate")),
                                path.apply(file.text("key")),
                                file.text("keyPassword")))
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
