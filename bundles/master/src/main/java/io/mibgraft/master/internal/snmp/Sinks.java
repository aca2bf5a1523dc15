package io.mibgraft.master.internal.snmp;

import io.mibgraft.master.internal.agentx.Quotas;
import io.mibgraft.master.internal.agentx.Subagents;
import io.mibgraft.master.internal.agentx.Uptime;
import io.mibgraft.master.internal.mib.SnmpMib;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Sends each notification to every configured receiver. Called on the strand. */
public final class Sinks {
    /** The arcs of the standard notifications that the master sends itself. */
    public static final int COLD_START = 1;

    public static final int AUTHENTICATION_FAILURE = 5;

    private final SnmpMib counters;
    private final Map<SinkSettings, Sink> sinks = new LinkedHashMap<>();

    private final Supplier<Gate> gate;
    private final Supplier<Quotas> quotas;

    public Sinks(SnmpMib counters, Supplier<Gate> gate, Supplier<Quotas> quotas) {
        this.quotas = quotas;
        this.gate = gate;
        this.counters = counters;
    }

    public void configure(List<SinkSettings> wanted) {
        sinks.entrySet().removeIf(entry -> {
            boolean gone = !wanted.contains(entry.getKey());
            if (gone) {
                entry.getValue().close();
            }
            return gone;
        });
        wanted.forEach(settings -> sinks.computeIfAbsent(settings, added -> new Sink(added, counters)));
    }

    /** Takes varbinds that start with sysUpTime.0 and snmpTrapOID.0. */
    public void send(String context, List<VarBind> varBinds) {
        sinks.values()
                .forEach(sink ->
                        sink.send(gate.get(), context, varBinds, quotas.get().notifications()));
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
}
