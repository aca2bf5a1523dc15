package io.mibgraft.master.internal.snmp;

import io.mibgraft.api.runtime.MasterMXBean;
import io.mibgraft.codec.Codec;
import io.mibgraft.master.internal.agentx.MasterLimits;
import io.mibgraft.master.internal.agentx.Subagents;
import io.mibgraft.master.internal.agentx.Uptime;
import io.mibgraft.master.internal.mib.SnmpMib;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Sends each notification to every configured receiver. Called on the strand. */
public final class Sinks {
    /** The arcs of the standard notifications that the master sends itself. */
    public static final int COLD_START = 1;

    public static final int AUTHENTICATION_FAILURE = 5;

    private final SnmpMib counters;
    private final Map<SinkSettings, Sink> sinks = new LinkedHashMap<>();

    private final List<CompletableFuture<Void>> stopping = new ArrayList<>();
    private final Supplier<AccessRules> accessRules;
    private final Supplier<MasterLimits> masterLimits;

    public Sinks(SnmpMib counters, Supplier<AccessRules> accessRules, Supplier<MasterLimits> masterLimits) {
        this.masterLimits = masterLimits;
        this.accessRules = accessRules;
        this.counters = counters;
    }

    public void configure(Set<SinkSettings> wanted) {
        stopping.removeIf(CompletableFuture::isDone);
        sinks.entrySet().removeIf(entry -> {
            boolean gone = !wanted.contains(entry.getKey());
            if (gone) {
                stopping.add(entry.getValue().stop());
            }
            return gone;
        });
        wanted.forEach(settings -> sinks.computeIfAbsent(settings, added -> new Sink(added, counters)));
    }

    /** Takes varbinds that start with sysUpTime.0 and snmpTrapOID.0. */
    public void send(String context, List<VarBind> varBinds) {
        int size = varBinds.stream().mapToInt(Codec::sizeOf).sum();
        sinks.values()
                .forEach(sink -> sink.send(
                        accessRules.get(),
                        context,
                        varBinds,
                        size,
                        masterLimits.get().notifications()));
    }

    public void sendStandard(int arc, Uptime uptime, Oid enterprise) {
        send(
                "",
                List.of(
                        new VarBind(Subagents.SYS_UP_TIME, uptime.ticks()),
                        new VarBind(
                                Subagents.SNMP_TRAP_OID, new Value.ObjectIdentifier(Version1.SNMP_TRAPS.append(arc))),
                        new VarBind(Version1.SNMP_TRAP_ENTERPRISE, new Value.ObjectIdentifier(enterprise))));
    }

    public List<MasterMXBean.SinkStatus> status() {
        return sinks.values().stream().map(Sink::status).toList();
    }

    /** Stops all sinks, and completes when they have sent what they can. */
    public CompletableFuture<Void> stop() {
        configure(Set.of());
        return CompletableFuture.allOf(stopping.toArray(CompletableFuture[]::new));
    }
}
