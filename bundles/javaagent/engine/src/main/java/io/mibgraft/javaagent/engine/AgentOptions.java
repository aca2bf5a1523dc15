package io.mibgraft.javaagent.engine;

import io.mibgraft.transport.Address;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What follows the jar in {@code -javaagent:JAR=KEY=VALUE,KEY=VALUE}. */
public record AgentOptions(
        Optional<String> agentx,
        Optional<Path> conf,
        Optional<Path> etc,
        Optional<String> context,
        Optional<Path> log) {
    private static final List<String> KEYS = List.of("agentx", "conf", "etc", "context", "log");
    private static final int MAX_LENGTH = 8192;

    /** Reads the options, or throws {@link IllegalArgumentException} with the cause. Relative paths start at the folder. */
    public static AgentOptions parse(String text, Path folder) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("the options are over " + MAX_LENGTH + " characters");
        }
        Map<String, String> values = new HashMap<>();
        Arrays.stream(text.split(",", -1)).filter(option -> !option.isBlank()).forEach(option -> add(values, option));
        if (values.containsKey("agentx") && values.containsKey("conf")) {
            throw new IllegalArgumentException(
                    "agentx= joins another master and conf= runs one; give only one of them");
        }
        Function<String, Optional<String>> value = key -> Optional.ofNullable(values.get(key));
        Function<String, Optional<Path>> path = key -> value.apply(key)
                .map(name -> folder.resolve(name).toAbsolutePath().normalize());
        return new AgentOptions(
                value.apply("agentx").map(address -> located(address, folder)),
                path.apply("conf"),
                path.apply("etc"),
                value.apply("context"),
                path.apply("log"));
    }

    private static String located(String agentx, Path folder) {
        Address address = Address.parse(agentx);
        return address.scheme().equals(Address.UNIX)
                ? "unix:" + folder.resolve(address.target()).toAbsolutePath()
                : agentx;
    }

    /** Tells whether none was given. */
    boolean isEmpty() {
        return Stream.of(agentx, conf, etc, context, log).allMatch(Optional::isEmpty);
    }

    private static void add(Map<String, String> values, String option) {
        String[] parts = option.split("=", 2);
        String key = parts[0].strip().toLowerCase(Locale.ROOT);
        if (!KEYS.contains(key)) {
            throw new IllegalArgumentException("there is no option \"" + parts[0]
                    + "\"; write KEY=VALUE,KEY=VALUE with the keys " + String.join(", ", KEYS));
        } else if (parts.length == 1 || parts[1].isBlank()) {
            throw new IllegalArgumentException("the option " + key + " has no value; write " + key + "=VALUE");
        } else if (values.put(key, parts[1].strip()) != null) {
            throw new IllegalArgumentException("the option " + key + " is given twice");
        }
    }
}
