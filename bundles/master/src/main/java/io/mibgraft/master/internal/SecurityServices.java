package io.mibgraft.master.internal;

import io.mibgraft.access.Communities;
import io.mibgraft.access.OidNames;
import io.mibgraft.access.SecurityService;
import io.mibgraft.access.Vacm;
import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import io.mibgraft.master.internal.snmp.AccessRules;
import io.mibgraft.master.internal.snmp.SinkSettings;
import io.mibgraft.security.Certificates;
import io.mibgraft.security.EngineIdentity;
import io.mibgraft.security.Usm;
import io.mibgraft.security.tls.Tls;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The security services that are present, and the MIB files' names. If a service is missing, the requests that need it are denied. */
public record SecurityServices(Collection<SecurityService> services, Optional<MibNames> names) {
    private static final Logger LOG = LoggerFactory.getLogger(SecurityServices.class);

    <T extends SecurityService> Optional<T> get(Class<T> type) {
        return services.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    OidNames oidNames() {
        return names.map(loaded -> new OidNames(loaded::parse)).orElse(OidNames.BUILT_IN);
    }

    /** Counts a start of the engine. */
    Optional<EngineIdentity.Boot> boot(Path stateFile, int snmpdBoots) {
        Optional<EngineIdentity> identity = get(EngineIdentity.class);
        try {
            return identity.isPresent() ? Optional.of(identity.get().boot(stateFile, snmpdBoots)) : Optional.empty();
        } catch (IOException e) {
            LOG.error("SNMPv3 is shut: {}", e.getMessage());
            return Optional.empty();
        }
    }

    AccessRules compile(List<Directive> directives, Optional<EngineIdentity.Boot> boot, Consumer<Fault> faults) {
        Optional<EngineIdentity.Boot> engine =
                get(EngineIdentity.class).flatMap(present -> boot).map(own -> own.configured(directives, faults));

        return new AccessRules(
                get(Communities.class)
                        .map(service -> service.compile(directives, oidNames(), faults))
                        .orElse(Communities.CommunityTable.EMPTY),
                get(Vacm.class)
                        .map(service -> service.compile(directives, oidNames(), faults))
                        .orElse(Vacm.VacmTable.EMPTY),
                get(Certificates.class)
                        .map(service -> service.compile(directives, oidNames(), faults))
                        .orElse(Certificates.CertificateTable.EMPTY),
                engine,
                engine.flatMap(own -> get(Usm.class).map(service -> service.compile(directives, own, faults))),
                get(Tls.class),
                names);
    }

    void warnOfWeakUsers(Map<SinkSettings, Directive> sinks) {
        get(Usm.class)
                .ifPresent(usm -> sinks.forEach((sink, line) -> sink.version3()
                        .flatMap(SinkSettings.Version3::user)
                        .ifPresent(user -> usm.warnIfWeak(user, line))));
    }
}
