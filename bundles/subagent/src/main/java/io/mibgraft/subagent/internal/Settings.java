package io.mibgraft.subagent.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.subagent.internal.session.SessionSettings;
import io.mibgraft.transport.Address;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.osgi.util.converter.ConversionException;
import org.osgi.util.converter.Converters;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@link Config}, checked. */
public record Settings(SessionSettings session, Duration providerTimeout) {
    private static final Logger LOG = LoggerFactory.getLogger(Settings.class);
    private static final Pattern FRAMEWORK_KEY =
            Pattern.compile("(service|component|felix|osgi|org\\.apache)\\..*|.*\\.target");

    /**
     * Reads a configuration. A system property {@code io.mibgraft.subagent.KEY} overrides its key.
     *
     * @throws IllegalArgumentException naming the key and the cause
     */
    public static Settings of(Map<String, ?> properties) {
        Config config =
                Converters.standardConverter().convert(known(properties)).to(Config.class);
        Duration providerTimeout = Duration.ofMillis(atLeast(1, "providerTimeout", config::providerTimeout));
        return new Settings(
                new SessionSettings(
                        checked("address", () -> Address.parse(config.address())),
                        checked("identifier", () -> Oid.parse(config.identifier())),
                        checked("description", () -> (OctetString) Syntax.DISPLAY_STRING.encode(config.description())),
                        Duration.ofMillis(atLeast(1, "requestTimeout", config::requestTimeout)),
                        providerTimeout,
                        Duration.ofMillis(atLeast(0, "pingInterval", config::pingInterval)),
                        atLeast(1024, "maxPduSize", config::maxPduSize),
                        atLeast(1024, "maxWriteQueue", config::maxWriteQueue)),
                providerTimeout);
    }

    /** Returns the values under the keys' proper names, whatever letter case and padding they were saved with. */
    private static Map<String, String> known(Map<String, ?> properties) {
        NavigableSet<String> keys = Arrays.stream(Config.class.getDeclaredMethods())
                .map(Method::getName)
                .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)));
        Map<String, String> known = new HashMap<>();
        properties.forEach((saved, value) -> {
            if (saved.contains("\0")) {
                throw new IllegalArgumentException("the file is UTF-16, which Karaf cannot read; save it as UTF-8");
            }
            String key = clean(saved);
            if (keys.contains(key)) {
                known.put(keys.floor(key), clean(String.valueOf(value)));
            } else if (!key.isEmpty()
                    && !key.startsWith("#")
                    && !FRAMEWORK_KEY.matcher(key).matches()) {
                LOG.warn("{}: there is no setting \"{}\"; the settings are {}", Config.PID, key, keys);
            }
        });
        keys.forEach(key -> known.compute(key, (same, value) -> System.getProperty(Config.PID + "." + key, value)));
        return known;
    }

    /** Karaf reads the file as Latin-1, so UTF-8 and its byte-order mark arrive a character for each byte. */
    private static String clean(String saved) {
        String utf8 = new String(saved.getBytes(ISO_8859_1), UTF_8);
        boolean wasUtf8 = new String(utf8.getBytes(UTF_8), ISO_8859_1).equals(saved);
        return (wasUtf8 ? utf8 : saved).replace("\uFEFF", "").strip().replaceFirst("^\"(.*)\"$", "$1");
    }

    private static int atLeast(int min, String key, Supplier<Integer> setting) {
        int value = checked(key, setting);
        if (value < min) {
            throw new IllegalArgumentException(key + ": expected at least " + min + ", found " + value);
        }
        return value;
    }

    private static <T> T checked(String key, Supplier<T> setting) {
        try {
            return setting.get();
        } catch (ConversionException e) {
            throw new IllegalArgumentException(key + ": expected a whole number without a unit", e);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(key + ": " + e.getMessage(), e);
        }
    }
}
