package io.mibgraft.jmx.internal.rmi;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The address of a JMX server over RMI.
 *
 * @param host the only host that is connected to
 * @param port the registry's, or 0 with a stub
 * @param name the server's name in the registry, or its stub in Base64
 */
public record JmxUrl(String host, int port, String name) {
    private static final String EXAMPLE = "service:jmx:rmi:///jndi/rmi://HOST:PORT/jmxrmi";
    private static final String HOST = "(\\[[0-9a-fA-F:.]+\\]|[\\w.-]+)";
    private static final Pattern REGISTRY =
            Pattern.compile("(?i)service:jmx:rmi://[^/]*/jndi/rmi://" + HOST + "?(?::(\\d{1,5}))?/([!-~]{1,255})");
    private static final Pattern STUB =
            Pattern.compile("(?i)service:jmx:rmi://" + HOST + "(?::\\d+)?/stub/([A-Z0-9+/=]{4,8000})");

    /** Throws {@link IllegalArgumentException} with the cause. */
    public static JmxUrl parse(String text) {
        Matcher registry = REGISTRY.matcher(text);
        Matcher stub = STUB.matcher(text);
        if (stub.matches()) {
            return new JmxUrl(stub.group(1), 0, stub.group(2));
        } else if (!registry.matches()) {
            throw new IllegalArgumentException(
                    (text.matches("(?i)service:jmx:(?!rmi:).*") ? "only RMI is supported; " : "") + "expected "
                            + EXAMPLE);
        }
        int port = Integer.parseInt(Objects.toString(registry.group(2), "1099"));
        if (port < 1 || port > 0xFFFF) {
            throw new IllegalArgumentException("a port is from 1 to 65535, found " + port);
        }
        return new JmxUrl(Objects.toString(registry.group(1), "localhost"), port, registry.group(3));
    }

    @Override
    public String toString() {
        return port == 0
                ? "service:jmx:rmi://" + host + "/stub/..."
                : "service:jmx:rmi:///jndi/rmi://" + host + ":" + port + "/" + name;
    }
}
