package io.mibgraft.launcher;

import io.mibgraft.conf.ConfigurationFiles;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.conf.Privileges;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Maps the options onto the bundles' settings. Each becomes a system property {@code PID.KEY}, which overrides that key of
 * Config Admin without being written into the user's files. What can be checked before Karaf starts is checked here.
 */
final class Overrides {
    private static final String MASTER = "io.mibgraft.master.";
    private static final String SUBAGENT = "io.mibgraft.subagent.";

    private Overrides() {}

    static Map<String, String> of(Options options, Map<String, String> environment) throws LaunchException {
        String searchPath = options.has('C') ? "" : environment.getOrDefault("SNMPCONFPATH", defaultPath(environment));
        String application = options.has('n') ? options.last('n') : "snmpd";
        List<String> directives = new ArrayList<>(options.directives());
        if (options.has('x')) {
            directives.addAll(List.of(
                    "master agentx", "agentXSocket \"" + options.last('x').replaceAll("[\"\\\\]", "\\\\$0") + "\""));
        }
        Map<String, String> properties = new HashMap<>();
        try {
            if (options.has('X')) {
                properties.put(MASTER + "enabled", "false");
                warnOfWhatOnlyAMasterTakes(options);
                masterAddress(options, searchPath, application)
                        .ifPresent(address -> properties.put(SUBAGENT + "address", address));
            } else {
                read(options, options.has('r'), searchPath, application);
                properties.put(SUBAGENT + "address", "embedded");
                properties.put(MASTER + "searchPath", searchPath);
                properties.put(MASTER + "application", application);
                properties.put(MASTER + "overrides", String.join("\n", directives));
            }
            String listen = String.join(",", options.addresses());
            if (!listen.isEmpty()) {
                Endpoint.parseAll(listen, 161);
                properties.put(MASTER + "listen", listen);
            }
        } catch (IOException | IllegalArgumentException e) {
            boolean skippable = e.getCause() instanceof AccessDeniedException && !options.has('C') && !options.has('r');
            throw new LaunchException(e.getMessage() + (skippable ? "; -r or -C passes over a default file" : ""), e);
        }
        if (options.has('c') || options.has('C')) {
            properties.put(MASTER + "configFiles", options.all('c'));
        }
        // Copies that share an installation must not share their state.
        Stream.of("SNMP_PERSISTENT_DIR", "KARAF_DATA")
                .map(environment::get)
                .filter(Objects::nonNull)
                .findFirst()
                .ifPresent(folder -> Map.of(MASTER, "mibgraft-engine", "io.mibgraft.alarms.mib.", "mibgraft-alarms")
                        .forEach((pid, file) -> properties.put(
                                pid + "stateFile",
                                Path.of(folder, file).toAbsolutePath().toString())));
        if (options.has('r')) {
            properties.put(MASTER + "skipUnreadable", "true");
        }
        if (options.has('I')) {
            properties.put("io.mibgraft.modules", ModuleChoice.of(options.all('I'), Overrides::warn));
        }
        properties.putAll(mibFiles(options));
        properties.putAll(logLevels(options));
        return properties;
    }

    private static void warnOfWhatOnlyAMasterTakes(Options options) {
        Stream.concat(
                        options.directives().stream()
                                .map(line -> "--" + line.replaceFirst("(?s) .*", ""))
                                .filter(name -> !name.matches("(?i)--(agentXSocket|include(File|Dir|Search))")),
                        options.addresses().stream())
                .distinct()
                .forEach(word -> warn(word + " is ignored with -X; give it to the master"));
    }

    private static void warn(String warning) {
        System.err.println("mibgraft: warning: " + warning);
    }

    /** A relative folder or file is under the working directory, which the bundles do not know. */
    private static Map<String, String> mibFiles(Options options) throws LaunchException {
        Map<String, String> settings = new HashMap<>();
        List<String> folders = entriesOf(options.last('M'));
        for (String folder : folders) {
            if (!Files.isDirectory(Path.of(folder))) {
                throw new LaunchException("-M: there is no folder " + folder);
            }
        }
        if (options.has('M')) {
            settings.put(
                    "io.mibgraft.mib.directories",
                    (options.last('M').startsWith("+") ? "+" : File.pathSeparator)
                            + String.join(File.pathSeparator, folders));
        }
        if (options.has('m')) {
            settings.put(
                    "io.mibgraft.mib.modules",
                    (options.all('m').startsWith("+") ? "ALL:" : ":")
                            + String.join(":", entriesOf(options.all('m').replace(",", File.pathSeparator))));
        }
        return settings;
    }

    private static List<String> entriesOf(String list) {
        return Arrays.stream(list.split(File.pathSeparator, -1))
                .map(entry -> entry.replaceFirst("^\\+", ""))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> !entry.equals("ALL") && Files.exists(Path.of(entry))
                        ? Path.of(entry).toAbsolutePath().toString()
                        : entry)
                .toList();
    }

    private static String defaultPath(Map<String, String> environment) {
        String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
        return String.join(File.pathSeparator, "/etc/snmp", "/usr/share/snmp", "/usr/lib/snmp", home + "/.snmp");
    }

    private static ConfigurationFiles read(
            Options options, boolean skipUnreadable, String searchPath, String application) throws IOException {
        ConfigurationFiles files = new ConfigurationFiles(skipUnreadable);
        files.search(searchPath, application);
        files.read(options.all('c'));
        for (String directive : options.directives()) {
            files.add(directive, "command line", Path.of(""));
        }
        for (Directive directive : files.directives()) {
            directive.attempt(() -> Privileges.check(directive), fault -> {
                throw new IllegalArgumentException(fault.toString());
            });
        }
        return files;
    }

    /** A subagent wants only agentXSocket from the files, so it does not insist on reading the master's. */
    private static Optional<String> masterAddress(Options options, String searchPath, String application)
            throws IOException {
        List<Directive> directives = read(options, true, options.has('x') ? "" : searchPath, application)
                .directives();
        if (options.has('x')) {
            return Optional.of(options.last('x'));
        }
        return directives.stream()
                .filter(directive -> directive.name().equals("agentxsocket"))
                .reduce((earlier, later) -> later)
                .map(directive -> directive.words(1, Integer.MAX_VALUE).remove().replaceFirst(",.*", ""));
    }

    /** {@code etc/org.ops4j.pax.logging.cfg} takes its levels from these. */
    private static Map<String, String> logLevels(Options options) {
        Map<String, String> levels = new HashMap<>();
        Map.of('a', "addresses", 'd', "packets", 'V', "transactions", 'D', "level")
                .forEach((letter, name) -> {
                    if (options.has(letter)) {
                        levels.put("mibgraft.log." + name, "DEBUG");
                    }
                });
        if (options.has('D') && options.all('D').matches("(?i)|(.*,)?(all|agentx[^,]*)(,.*)?")) {
            levels.put("mibgraft.log.pdus", "TRACE");
        }
        return levels;
    }
}
