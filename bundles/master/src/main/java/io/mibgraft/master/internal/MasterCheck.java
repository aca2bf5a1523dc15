package io.mibgraft.master.internal;

import io.mibgraft.common.settings.BuiltInModules;
import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.DirectiveReader;
import io.mibgraft.conf.Directives;
import io.mibgraft.conf.Fault;
import io.mibgraft.conf.IgnoredDirectives;
import io.mibgraft.master.internal.mib.WrittenValues;
import io.mibgraft.security.EngineIdentity;
import io.mibgraft.smi.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds what a start of the master would log about its configuration. It opens no socket, and writes no file. */
public record MasterCheck(
        SecurityServices services,
        Collection<DirectiveReader> readers,
        Consumer<String> errors,
        Consumer<String> warnings) {

    public void run(Map<String, ?> properties, Path base, Path etc) throws IOException {
        SettingsFile settings = new SettingsFile(MasterConfig.PID, MasterConfig.class, properties, true);
        if (!settings.flag("enabled")) {
            return;
        }
        ConfigurationSources sources = new ConfigurationSources(settings);
        List<Directive> directives = sources.read(etc);
        List<Fault> faults = new ArrayList<>();
        Configuration configuration = new Configuration(directives, services.oidNames(), faults::add);
        var unusedRules = services.compile(directives, Optional.of(engineOf(sources, base, directives)), faults::add);
        services.warnOfWeakUsers(configuration.sinks());
        ConfigurationSources.handOver(directives, readers, faults);

        faults.forEach(fault -> (fault.isWarning() ? warnings : errors).accept(fault.toString()));
        directives.forEach(line ->
                IgnoredDirectives.noteOn(line).ifPresent(IgnoredDirectives.isUnknown(line) ? errors : warnings));
        directives.forEach(line -> Directives.featureOf(line.name())
                .map(feature -> feature.replace("agentx-", ""))
                .filter(BuiltInModules::isOff)
                .ifPresent(module -> warnings.accept(line + " is ignored, since -I leaves out the module " + module)));
        sources.warnings().forEach(warnings);
        if (configuration.accessRules().isEmpty()) {
            warnings.accept("no rule lets anybody in; add a line such as: rocommunity COMMUNITY 192.0.2.0/24");
        }
        var unusedLimits = ConfigurationLoader.limitsOf(settings);
        var unusedAddresses = ConfigurationLoader.addressesOf(settings);
    }

    /** The state belongs to the daemon's user, so another user's check goes on without it. */
    private EngineIdentity.Boot engineOf(ConfigurationSources sources, Path base, List<Directive> directives) {
        Path file = sources.stateFile(base);
        try {
            WrittenValues.read(sources.writtenValuesFile(base));
            return new EngineIdentity().nextBoot(file, EngineIdentity.snmpdBoots(directives));
        } catch (IOException e) {
            (Files.isReadable(file) ? errors : warnings).accept(String.valueOf(e.getMessage()));
            return new EngineIdentity.Boot(Value.OctetString.of("unknown"), 1, System.nanoTime());
        }
    }
}
