package io.mibgraft.master.internal;

import io.mibgraft.access.OidNames;
import io.mibgraft.api.Mib;
import io.mibgraft.api.runtime.MasterMXBean;
import io.mibgraft.api.serving.FallbackRegions;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.CloseReason;
import io.mibgraft.common.settings.BuiltInModules;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.master.internal.agentx.EmbeddedTransport;
import io.mibgraft.master.internal.agentx.FallbackWatch;
import io.mibgraft.master.internal.agentx.MasterLimits;
import io.mibgraft.master.internal.agentx.MasterView;
import io.mibgraft.master.internal.agentx.Subagents;
import io.mibgraft.master.internal.agentx.Uptime;
import io.mibgraft.master.internal.dispatch.Operations;
import io.mibgraft.master.internal.mib.AgentxMib;
import io.mibgraft.master.internal.mib.BuiltInObjects;
import io.mibgraft.master.internal.mib.EngineMib;
import io.mibgraft.master.internal.mib.SetSerialNumber;
import io.mibgraft.master.internal.mib.SnmpMib;
import io.mibgraft.master.internal.mib.SysOrTables;
import io.mibgraft.master.internal.mib.SystemMib;
import io.mibgraft.master.internal.mib.WrittenValues;
import io.mibgraft.master.internal.snmp.AccessRules;
import io.mibgraft.master.internal.snmp.ManagerSockets;
import io.mibgraft.master.internal.snmp.Sinks;
import io.mibgraft.master.internal.snmp.SnmpEngine;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.VarBind;
import io.mibgraft.transport.BufferQuota;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The running master, free of OSGi: its parts, joined on one strand. Call it from one thread other than that. */
public final class Master implements AutoCloseable {
    private final Strand strand = new Strand();
    private final Uptime uptime = new Uptime();
    private volatile Configuration configuration = new Configuration(List.of(), OidNames.BUILT_IN, fault -> {});
    private volatile MasterLimits masterLimits = MasterLimits.UNCONFIGURED;

    private volatile AccessRules accessRules = AccessRules.SHUT;

    private final EngineMib engineMib = new EngineMib();
    private final WrittenValues written = new WrittenValues();
    private final SnmpMib counters =
            new SnmpMib(() -> configuration.authenTraps(), () -> configuration.storedAuthenTraps(), written);
    private final Sinks sinks = new Sinks(counters, () -> accessRules, () -> masterLimits);
    private final Subagents subagents = new Subagents(strand, uptime, () -> masterLimits, new Subagents.Events() {
        @Override
        public void notify(OctetString context, List<VarBind> varBinds) {
            sinks.send(context.text(), varBinds);
        }

        @Override
        public void capabilitiesChanged(OctetString context) {
            sysOrTables.changed(context);
        }
    });
    private final SnmpEngine engine = new SnmpEngine(
            new Operations(strand, subagents.regions, () -> configuration.timeouts(), () -> masterLimits.requests()),
            counters,
            engineMib,
            () -> masterLimits,
            () -> configuration.restrictions(),
            this::authenticationFailed);
    private final BufferQuota buffers = new BufferQuota(() -> masterLimits.bufferBytes());
    private final OpenAddresses listeners = new OpenAddresses(
            strand, new ManagerSockets(strand, engine, () -> masterLimits, () -> accessRules, buffers), subagents);
    private final EmbeddedTransport embedded = new EmbeddedTransport(strand, subagents);
    private final SysOrTables sysOrTables = new SysOrTables(subagents);
    private boolean started;
    private boolean closed;

    public Master() {
        AgentxMib agentx = new AgentxMib(subagents, strand);
        BuiltInObjects system =
                serveWritable("system_mib", new SystemMib(() -> configuration.system(), written).scalars(uptime));
        serveWritable("snmp_mib", counters.mib());
        serve("snmp_mib", new SetSerialNumber().mib(), () -> 0);
        engineMib
                .mibs(() -> accessRules.engine(), SnmpEngine.MAX_MESSAGE)
                .forEach(mib -> serve("snmp_mib", mib, () -> 0));
        BuiltInObjects tables = serve(
                "agentx_mib",
                agentx.mib(() -> configuration.timeouts().standard()),
                agentx::version,
                AgentxMib.REGISTRATIONS);
        announce(system, Oid.INTERNET.append(6, 3, 1), "The system and snmp groups");
        announce(tables, AgentxMib.ROOT, "The AgentX master's sessions and regions");
    }

    private void announce(BuiltInObjects owner, Oid id, String description) {
        subagents.capabilities.add(
                owner, new Body.AddAgentCaps(OctetString.EMPTY, id, OctetString.of(description)), Integer.MAX_VALUE);
    }

    private BuiltInObjects serve(String module, Mib mib, Supplier<?> version, Oid... rawTables) {
        return register(module, new BuiltInObjects(mib, version), rawTables);
    }

    private BuiltInObjects serveWritable(String module, Mib mib) {
        return register(
                module, new BuiltInObjects(mib, () -> 0, () -> written.save().thenRunAsync(() -> {}, strand)));
    }

    private BuiltInObjects register(String module, BuiltInObjects objects, Oid... rawTables) {
        if (!BuiltInModules.isOff(module)) {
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

    /** Reads the values that managers wrote earlier, and keeps them in this file. */
    void keepWrittenValuesIn(Path file) {
        written.keepIn(file);
    }

    /** Sets the access rules alone. */
    public void setAccessRules(AccessRules rules) {
        accessRules = rules;
        strand.execute(() -> {
            engine.setAccessRules(rules);
            subagents.confine(rules.certificates());
        });
    }

    /**
     * Puts a configuration in force.
     *
     * @throws IOException if an address cannot be opened; the earlier configuration then stays
     */
    public void apply(Configuration changed, AccessRules rules, MasterLimits limits) throws IOException {
        MasterLimits before = masterLimits;
        masterLimits = limits;
        if (!started) {
            // A subagent may connect and notify as soon as the first address is open.
            putInForce(changed, rules);
        }
        try {
            listeners.change(changed, limits.ofConnections(buffers));
        } catch (IOException e) {
            masterLimits = before;
            throw e;
        }
        putInForce(changed, rules);
        if (!started) {
            started = true;
            strand.execute(() -> sinks.sendStandard(
                    Sinks.COLD_START, uptime, changed.system().objectId()));
        }
    }

    private void putInForce(Configuration changed, AccessRules rules) {
        configuration = changed;
        setAccessRules(rules);
        strand.execute(() -> {
            subagents.allowSources(changed.restrictions()::allowsSource);
            sinks.configure(changed.sinks().keySet());
        });
    }

    public FallbackRegions fallbackRegions() {
        return (subtrees, free) -> {
            FallbackWatch watch = new FallbackWatch(subtrees, free);
            strand.execute(() -> subagents.regions.watch(watch));
            return () -> strand.execute(() -> subagents.regions.unwatch(watch));
        };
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
        written.close();
        CompletableFuture<Void> drained = closed ? CompletableFuture.completedFuture(null) : strand.call(sinks::stop);
        closed = true;
        strand.close();
        drained.join();
    }
}
