package io.mibgraft.master.internal;

import static java.util.Objects.requireNonNull;

import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.conf.ConfigurationFiles;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.DirectiveReader;
import io.mibgraft.conf.Directives;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.conf.Fault;
import io.mibgraft.conf.IgnoredDirectives;
import io.mibgraft.master.internal.agentx.MasterLimits;
import io.mibgraft.master.internal.snmp.AccessRules;
import io.mibgraft.security.EngineIdentity;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the configuration from all its sources, and puts it in force unless that would bring in a new fault. */
public final class ConfigurationLoader {
    private static final Logger LOG = LoggerFactory.getLogger(ConfigurationLoader.class);

    private record InForce(
            List<Directive> directives, Configuration configuration, MasterLimits masterLimits, Set<String> faults) {}

    private final Master master;
    private final Path base;
    private final Path etc;
    private final Collection<DirectiveReader> readers;
    private final Set<String> warned = new HashSet<>();
    private ConfigurationFiles files = new ConfigurationFiles(false);
    private List<String> lastChanges = List.of();
    private @Nullable InForce inForce;
    private Optional<EngineIdentity.Boot> boot = Optional.empty();
    private Path stateFile = Path.of("");

    public ConfigurationLoader(Master master, Path base, Path etc) {
        this(master, base, etc, List.of());
    }

    /** Creates a loader that serves whichever readers are in the collection at each load. */
    public ConfigurationLoader(Master master, Path base, Path etc, Collection<DirectiveReader> readers) {
        this.readers = readers;
        this.base = base;
        this.master = master;
        this.etc = etc;
    }

    /** Tells whether a file has changed, and has then stood still since the last call. A half-saved one could grant more. */
    public boolean filesHaveSettled() {
        List<String> before = lastChanges;
        lastChanges = files.changes();
        return !lastChanges.isEmpty() && lastChanges.equals(before);
    }

    public boolean filesAreChanging() {
        return !lastChanges.isEmpty();
    }

    public boolean hasLoaded() {
        return inForce != null;
    }

    /** Applies what is in force again, for other security services, transports or readers. */
    public void reapply(SecurityServices securityServices) throws IOException {
        if (inForce != null) {
            List<Fault> faults = new ArrayList<>();
            AccessRules accessRules = compile(securityServices, inForce.directives(), faults);
            ConfigurationSources.handOver(inForce.directives(), readers, faults).forEach(Runnable::run);
            faults.stream()
                    .filter(fault -> requireNonNull(inForce).faults().add(identity(fault)))
                    .forEach(ConfigurationLoader::report);
            securityServices.warnOfWeakUsers(inForce.configuration().sinks());
            master.setAccessRules(accessRules);
            master.apply(inForce.configuration(), accessRules, inForce.masterLimits());
        }
    }

    /**
     * At first, faulty lines are reported and the rest applies. Later, a new fault keeps the whole edit out.
     *
     * @throws IOException with the reason, if nothing was applied
     */
    public void load(SettingsFile settings, SecurityServices securityServices) throws IOException {
        ConfigurationSources sources = new ConfigurationSources(settings);
        files = sources.files;
        lastChanges = List.of();
        List<Directive> directives = sources.read(etc);
        List<Fault> faults = new ArrayList<>();
        Configuration configuration = new Configuration(directives, securityServices.oidNames(), faults::add);
        if (!stateFile.equals(sources.stateFile(base))) {
            stateFile = sources.stateFile(base);
            master.keepWrittenValuesIn(sources.writtenValuesFile(base));
        }
        AccessRules accessRules = compile(securityServices, directives, faults);
        List<Runnable> ofFeatures = ConfigurationSources.handOver(directives, readers, faults);
        Set<String> known = inForce == null ? Set.of() : inForce.faults();
        List<Fault> fresh = faults.stream()
                .filter(fault -> !known.contains(identity(fault)))
                .toList();
        List<Fault> errors = fresh.stream().filter(fault -> !fault.isWarning()).toList();
        // Without these, the master would listen somewhere, or run as someone, that the user did not choose.
        if (errors.stream()
                .anyMatch(fault ->
                        inForce != null || fault.directive().name().matches("agent(address|xsocket|user|group)"))) {
            throw new IOException(errors.stream().map(Fault::toString).collect(Collectors.joining("; ")));
        }
        addressesOf(settings).ifPresent(configuration::listenOn);
        MasterLimits masterLimits = limitsOf(settings);
        master.apply(configuration, accessRules, masterLimits);
        ofFeatures.forEach(Runnable::run);
        inForce = new InForce(
                directives,
                configuration,
                masterLimits,
                faults.stream().map(ConfigurationLoader::identity).collect(Collectors.toSet()));
        fresh.forEach(ConfigurationLoader::report);
        securityServices.warnOfWeakUsers(configuration.sinks());
        sources.warnings().filter(warned::add).forEach(LOG::warn);
        directives.stream()
                .forEach(directive -> IgnoredDirectives.noteOn(directive)
                        .filter(first -> warned.add(directive.name()))
                        .ifPresent(LOG::warn));
        directives.forEach(directive -> Directives.featureOf(directive.name())
                .filter(feature ->
                        readers.stream().noneMatch(reader -> reader.feature().equals(feature)))
                .filter(feature -> warned.add(directive.name()))
                .ifPresent(feature -> LOG.warn("{} has no effect without Karaf's feature {}", directive, feature)));
    }

    /** The engine boots as soon as that can be done, and again only if it takes over a higher count from snmpd. */
    private AccessRules compile(SecurityServices securityServices, List<Directive> directives, List<Fault> faults) {
        int snmpdBoots = EngineIdentity.snmpdBoots(directives);
        boot = boot.filter(own -> own.boots() > snmpdBoots).or(() -> securityServices.boot(stateFile, snmpdBoots));
        return securityServices.compile(directives, boot, faults::add);
    }

    private static void report(Fault fault) {
        if (fault.isWarning()) {
            LOG.warn("{}", fault);
        } else {
            LOG.error("{}", fault);
        }
    }

    /** A faulty line is the same fault wherever an edit moves it. */
    private static String identity(Fault fault) {
        return fault.isWarning() + fault.directive().name() + " "
                + fault.directive().text();
    }

    static Optional<List<Endpoint>> addressesOf(SettingsFile settings) {
        return settings.get(
                "listen",
                value -> Optional.of(value).filter(text -> !text.isEmpty()).map(text -> Endpoint.parseAll(text, 161)));
    }

    static MasterLimits limitsOf(SettingsFile settings) {
        return new MasterLimits(
                settings.atLeast(1, "maxConnections"),
                settings.atLeast(1, "maxSessions"),
                settings.atLeast(1, "maxRegions"),
                settings.atLeast(1, "maxIndexes"),
                settings.atLeast(1, "maxCapabilities"),
                settings.atLeast(1, "maxRequests"),
                settings.atLeast(1, "maxVarBinds"),
                settings.atLeast(1, "maxRepetitions"),
                settings.atLeast(1, "maxNotifications"),
                settings.atLeast(1024, "maxPduSize"),
                settings.atLeast(1024, "maxWriteQueue"),
                settings.atLeast(1 << 20, "maxBuffers"),
                Duration.ofMillis(settings.atLeast(1, "openTimeout")),
                Duration.ofMillis(settings.atLeast(1, "idleTimeout")));
    }
}
