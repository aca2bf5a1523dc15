package io.mibgraft.embedded.internal;

import io.mibgraft.access.Communities;
import io.mibgraft.transport.Address;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;

/** What the application's code or the Java agent's options have chosen. It comes before the files in {@code etc}. */
public final class Choices {
    private final Map<String, String> subagentKeys = new HashMap<>();
    private final Map<String, String> masterKeys = new HashMap<>();
    private Optional<Path> snmpdConf = Optional.empty();

    Optional<Path> etc = Optional.empty();
    boolean jvmMib;
    boolean guest;
    Communities communities = new Communities();
    Supplier<? extends CompletionStage<?>> beforeJmx = () -> CompletableFuture.completedFuture(null);
    Supplier<? extends CompletionStage<?>> mbeanServer = beforeJmx;

    public Choices subagent(String address) {
        subagentKeys.put("address", address);
        snmpdConf = Optional.empty();
        masterKeys.remove("overrides");
        return this;
    }

    public Choices master(Path file) {
        subagent(Address.EMBEDDED.scheme());
        snmpdConf = Optional.of(file.toAbsolutePath());
        return this;
    }

    /** Runs a master on these lines of snmpd.conf. It has no file, so it keeps no state and has no SNMPv3. */
    public Choices master(List<String> directives, Communities service) {
        subagent(Address.EMBEDDED.scheme());
        masterKeys.put("overrides", String.join("\n", directives));
        communities = service;
        return this;
    }

    public Choices etc(Path folder) {
        etc = Optional.of(folder.toAbsolutePath().normalize());
        return this;
    }

    public Choices stateFile(Path file) {
        masterKeys.put("stateFile", file.toAbsolutePath().toString());
        return this;
    }

    public Choices context(String name) {
        subagentKeys.put("context", name);
        return this;
    }

    public Choices jvmMib() {
        jvmMib = true;
        return this;
    }

    /**
     * Runs inside somebody else's program: serves the presets, registers no MBeans, and leaves JMX alone at first.
     *
     * @param started completes when the mappings may use JMX
     * @param serverMade completes when there is an MBean server for the presets to look into
     */
    public Choices asGuest(
            Supplier<? extends CompletionStage<?>> started, Supplier<? extends CompletionStage<?>> serverMade) {
        guest = true;
        beforeJmx = started;
        mbeanServer = serverMade;
        return this;
    }

    /** Returns a copy that later choices do not change, or throws {@link IllegalArgumentException} if a path cannot be used. */
    Choices checked() {
        if (etc.filter(folder -> !Files.isDirectory(folder) || !Files.isReadable(folder))
                .isPresent()) {
            throw new IllegalArgumentException(etc.get() + " is no folder that this user may read");
        } else if (snmpdConf.filter(file -> file.toString().contains(",")).isPresent()) {
            throw new IllegalArgumentException(
                    "the path " + snmpdConf.get() + " has a comma, which no configuration file's may have");
        }
        Choices copy = new Choices();
        copy.subagentKeys.putAll(subagentKeys);
        copy.masterKeys.putAll(masterKeys);
        copy.snmpdConf = snmpdConf;
        copy.etc = etc;
        copy.jvmMib = jvmMib;
        copy.guest = guest;
        copy.mbeanServer = mbeanServer;
        copy.communities = communities;
        copy.beforeJmx = beforeJmx;
        return copy;
    }

    /** Returns where the active alarms are kept. JVMs that share one {@code etc} differ in their snmpd.conf or their context. */
    Optional<Path> alarmsFile() {
        String context = subagentKeys.getOrDefault("context", "").replaceAll("[^\\w-]", "_");
        return snmpdConf
                .map(conf -> Path.of(conf + ".alarms"))
                .or(() -> etc.map(
                        folder -> folder.resolve(context.isEmpty() ? "alarms.state" : "alarms-" + context + ".state")));
    }

    boolean hasMaster() {
        return snmpdConf.isPresent() || masterKeys.containsKey("overrides");
    }

    boolean hasSnmpv3() {
        return snmpdConf.isPresent();
    }

    /** Returns the folder that relative paths in the settings start from. As in Karaf, it is the one above {@code etc}. */
    Path base() {
        return etc.map(Path::getParent).orElse(Path.of(""));
    }

    Map<String, String> overSubagentFile(Map<String, String> file) {
        return merged(file, subagentKeys);
    }

    Map<String, String> overMasterFile(Map<String, String> file) {
        Map<String, String> settings = merged(file, masterKeys);
        snmpdConf.ifPresent(conf -> {
            settings.merge("configFiles", conf.toString(), (others, own) -> others + "," + own);
            settings.putIfAbsent("stateFile", conf + ".engine");
        });
        return settings;
    }

    private static Map<String, String> merged(Map<String, String> file, Map<String, String> chosen) {
        Map<String, String> settings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        settings.putAll(file);
        settings.putAll(chosen);
        return settings;
    }
}
