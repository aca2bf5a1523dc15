package io.mibgraft.master.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.security.EngineIdentity;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;

/** The snmpEngine group (RFC 3411), and the failure counters of SNMPv3's message processing and USM (RFC 3412, 3414). */
public final class EngineMib {
    public static final Oid MODULES = Oid.INTERNET.append(6, 3);
    public static final Oid SNMP_ENGINE_ID = MODULES.append(10, 2, 1, 1, 0);

    private final Map<Oid, LongAdder> counts = new ConcurrentHashMap<>();

    /** Counts an event, named by its counter's instance, and returns the new count. Any other is 0. */
    public long count(Oid instance) {
        LongAdder count = counts.getOrDefault(instance, new LongAdder());
        count.increment();
        return count.sum();
    }

    public List<Mib> mibs(Supplier<Optional<EngineIdentity.Boot>> engine, int maxMessage) {
        Mib identity = Mib.module("SNMP-FRAMEWORK-MIB", MODULES.append(10, 2, 1))
                .scalar(
                        1,
                        "snmpEngineID",
                        Syntax.octets(5, 32),
                        () -> engine.get().map(boot -> boot.id().bytes()).orElse(null))
                .scalar(
                        2,
                        "snmpEngineBoots",
                        Syntax.INTEGER32,
                        () -> engine.get().map(EngineIdentity.Boot::boots).orElse(null))
                .scalar(
                        3,
                        "snmpEngineTime",
                        Syntax.INTEGER32,
                        () -> engine.get().map(EngineIdentity.Boot::seconds).orElse(null))
                .scalar(4, "snmpEngineMaxMessageSize", Syntax.INTEGER32, () -> maxMessage)
                .build();
        return List.of(
                identity,
                counters(
                        "SNMP-MPD-MIB",
                        MODULES.append(11, 2, 1),
                        "snmp",
                        "UnknownSecurityModels InvalidMsgs UnknownPDUHandlers"),
                counters(
                        "SNMP-USER-BASED-SM-MIB",
                        MODULES.append(15, 1, 1),
                        "usmStats",
                        "UnsupportedSecLevels NotInTimeWindows UnknownUserNames UnknownEngineIDs WrongDigests DecryptionErrors"));
    }

    private Mib counters(String name, Oid root, String prefix, String names) {
        MibBuilder module = Mib.module(name, root);
        long arc = 0;
        for (String counter : names.split(" ", -1)) {
            LongAdder count = new LongAdder();
            counts.put(root.append(++arc, 0), count);
            module.scalar(arc, prefix + counter, Syntax.COUNTER32, () -> count);
        }
        return module.build();
    }
}
