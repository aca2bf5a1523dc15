package io.mibgraft.embedded;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What the application has told the builder. */
record Choices(
        Optional<String> address,
        Optional<Path> snmpdConf,
        Optional<Path> etc,
        Optional<Path> stateFile,
        Optional<String> context,
        boolean jvmMib) {
    Choices {
        if (etc.filter(folder -> !Files.isDirectory(folder) || !Files.isReadable(folder))
                .isPresent()) {
            throw new IllegalArgumentException(etc.get() + " is no folder that this user may read");
        } else if (snmpdConf.filter(file -> file.toString().contains(",")).isPresent()) {
            throw new IllegalArgumentException(
                    "the path " + snmpdConf.get() + " has a comma, which no configuration file's may have");
        }
    }

    /** Returns the folder that relative paths in the settings start from. As in Karaf, it is the one above {@code etc}. */
    Path base() {
        return etc.map(Path::getParent).orElse(Path.of(""));
    }

    Map<String, Object> overSubagentFile(Map<String, String> file) {
        Map<String, Object> settings = copyOf(file);
        address.ifPresent(chosen -> settings.put("address", chosen));
        context.ifPresent(chosen -> settings.put("context", chosen));
        return settings;
    }

    Map<String, Object> overMasterFile(Map<String, String> file) {
        Map<String, Object> settings = copyOf(file);
        Path conf = snmpdConf.orElseThrow();
        settings.merge("configFiles", conf.toString(), (others, own) -> others + "," + own);
        settings.putIfAbsent("stateFile", conf + ".engine");
        stateFile.ifPresent(chosen -> settings.put("stateFile", chosen.toString()));
        return settings;
    }

    private static Map<String, Object> copyOf(Map<String, String> file) {
        Map<String, Object> settings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        settings.putAll(file);
        return settings;
    }
}
