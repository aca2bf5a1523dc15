package io.mibgraft.master.internal;

import io.mibgraft.api.Mib;
import io.mibgraft.api.runtime.MasterMXBean;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.CloseReason;
import io.mibgraft.common.settings.Modules;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.master.internal.agentx.EmbeddedTransport;
import io.mibgraft.master.internal.agentx.MasterView;
import io.mibgraft.master.internal.agentx.Quotas;
import io.mibgraft.master.internal.agentx.Subagents;
import io.mibgraft.master.internal.agentx.Uptime;
import io.mibgraft.master.internal.dispatch.Operations;
import io.mibgraft.master.internal.mib.AgentxMib;
import io.mibgraft.master.internal.mib.EngineMib;
import io.mibgraft.master.internal.mib.OwnObjects;
import io.mibgraft.master.internal.mib.SnmpMib;
import io.mibgraft.master.internal.mib.SysOrTables;
import io.mibgraft.master.internal.mib.SystemMib;
import io.mibgraft.master.internal.snmp.Engine;
import io.mibgraft.master.internal.snmp.Gate;
import io.mibgraft.master.internal.snmp.Sinks;
import io.mibgraft.master.internal.snmp.Sockets;
import io.mibgraft.security.OidNames;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.VarBind;
import io.mibgraft.transport.Buffers;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The running master, free of OSGi: its parts, joined on one strand. Call it from one thread other than that. */
public final class Master implements AutoCloseable {
    private final Strand strand = new Strand();
    private final Uptime uptime = new Uptime();
    private volatile Configuration configuration = new Configuration(List.of(), OidNames.BUILT_IN, fault -> {});
    private volatile Quotas quotas = Quotas.UNCONFIGURED;

    private volatile Gate gate = Gate.SHUT;

    private final EngineMib engineMib = new EngineMib();
    private final SnmpMib counters = new SnmpMib(() -> configuration.authenTraps());
    private final Sinks sinks = new Sinks(counters, () -> gate, () -> quotas);
    private final Subagents subagents = new Subagents(strand, uptime, () -> quotas, new Subagents.Events() {
        @Override
        public void notify(OctetString context, List<VarBind> varBinds) {
            sinks.send(context.text(), varBinds);
        }

        @Override
        public void capabilitiesChanged(OctetString context) {
            sysOrTables.changed(context);
        }
    });
    private final Engine engine = new Engine(
            new Operations(strand, subagents.regions, () -> configuration.timeouts(), () -> quotas.requests()),
            counters,
            engineMib,
            () -> quotas,
            () -> configuration.restrictions(),
            this::authenticationFailed);
    private final Buffers buffers = new Buffers(() -> quotas.bufferBytes());
    private final Listeners listeners =
            new Listeners(strand, new Sockets(strand, engine, () -> quotas, () -> gate, buffers), subagents);
    private final EmbeddedTransport embedded = new EmbeddedTransport(strand, subagents);
    private final SysOrTables sysOrTables = new SysOrTables(subagents);
    private boolean started;
    private boolean closed;

    public Master() {
        AgentxMib agentx = new AgentxMib(subagents, strand);
        OwnObjects system = serve("system_mib", new SystemMib(() -> configuration.system()).scalars(uptime), () -> 0);
        serve("snmp_mib", counters.mib(), () -> 0);
        engineMib.mibs(() -> gate.engine(), Engine.MAX_MESSAGE).forEach(mib -> serve("snmp_mib", mib, () -> 0));
        OwnObjects tables = serve(
                "agentx_mib",
                agentx.mib(() -> configuration.timeouts().standard()),
                agentx::version,
                AgentxMib.REGISTRATIONS);
        announce(system, Oid.INTERNET.append(6, 3, 1), "The system and snmp groups");
        announce(tables, AgentxMib.ROOT, "The AgentX master's sessions and regions");
    }

    private void announce(OwnObjects owner, Oid id, String description) {
        subagents.capabilities.add(
                owner, new Body.AddAgentCaps(OctetString.EMPTY, id, OctetString.of(description)), Integer.MAX_VALUE);
    }

    private OwnObjects serve(String module, Mib mib, Supplier<?> version, Oid... rawTables) {
        OwnObjects objects = new OwnObjects(mib, version);
        if (!Modules.isOff(module)) {
            objects.register(subagents.regions, rawTables);
        }
        return objects;
    }

    private void authenticationFailed() {
        if (counters.sendsAuthenTraps()) {
            sinks.sendStandard(
                    Sinks.AUTHENTICATION_FAILURE, uptime, configuration.system().objectId());
        }
    }

    /** Returns the transport by which this JVM's own subagent reaches the master. */
    public Transport embedded() {
        return embedded;
    }

    /** Sets the transports that subagents are listened for with, by scheme. It takes effect in {@link #apply}. */
    public void setTransports(Map<String, Transport> transports) {
        listeners.setTransports(transports);
    }

    /** Sets the access rules alone. */
    public void setGate(Gate rules) {
        gate = rules;
        strand.execute(() -> {
            engine.setGate(rules);
            subagents.confine(rules.certificates());
        });
    }

    /**
     * Puts a configuration in force.
     *
     * @throws IOException if an address cannot be opened; the earlier configuration then stays
     */
    public void apply(Configuration changed, Gate rules, Quotas limits) throws IOException {
        Quotas before = quotas;
        quotas = limits;
        if (!started) {
            setGate(rules);
            configuration = changed;
        }
        try {
            listeners.change(changed, limits.ofConnections(buffers));
        } catch (IOException e) {
            quotas = before;
            throw e;
        }
        configuration = changed;
        setGate(rules);
        boolean coldStart = !started;
        started = true;
        strand.execute(() -> {
            sinks.configure(changed.sinks().keySet());
            if (coldStart) {
                sinks.sendStandard(Sinks.COLD_START, uptime, changed.system().objectId());
            }
        });
    }

    public MasterMXBean view() {
        return new MasterView(strand, subagents, uptime, () -> configuration.accessRules(), sinks::status);
    }

    /** Returns the SNMP addresses that are open. */
    public List<Endpoint> addresses() {
        return configuration.addresses();
    }

    /** Waits a few seconds, at most, for the sinks to send what they hold. */
    @Override
    public void close() {
        strand.execute(() -> subagents.sessions().forEach(session -> subagents.close(session, CloseReason.SHUTDOWN)));
        listeners.close();
        embedded.close();
        CompletableFuture<Void> drained = closed ? CompletableFuture.completedFuture(null) : strand.call(sinks::stop);
        closed = true;
        strand.close();
        drained.join();
    }
}
