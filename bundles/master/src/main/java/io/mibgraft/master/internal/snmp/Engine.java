package io.mibgraft.master.internal.snmp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.codec.Codec;
import io.mibgraft.master.internal.agentx.Quotas;
import io.mibgraft.master.internal.agentx.Throttle;
import io.mibgraft.master.internal.dispatch.Operations;
import io.mibgraft.master.internal.dispatch.Outcome;
import io.mibgraft.master.internal.dispatch.Request;
import io.mibgraft.master.internal.mib.EngineMib;
import io.mibgraft.master.internal.mib.SnmpMib;
import io.mibgraft.master.internal.mib.SnmpMib.Counter;
import io.mibgraft.security.Communities;
import io.mibgraft.security.EngineIdentity;
import io.mibgraft.security.Principal;
import io.mibgraft.security.Usm;
import io.mibgraft.security.Vacm;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.snmp4j.CommandResponder;
import org.snmp4j.CommandResponderEvent;
import org.snmp4j.MessageDispatcherImpl;
import org.snmp4j.PDU;
import org.snmp4j.ScopedPDU;
import org.snmp4j.TransportStateReference;
import org.snmp4j.event.CounterEvent;
import org.snmp4j.event.CounterListener;
import org.snmp4j.mp.CounterSupport;
import org.snmp4j.mp.MessageProcessingModel;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.security.SecurityLevel;
import org.snmp4j.security.SecurityModel;
import org.snmp4j.security.TSM;
import org.snmp4j.security.USM;
import org.snmp4j.smi.Address;
import org.snmp4j.smi.Counter32;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;

/** Decodes managers' messages with SNMP4J, lets in those that the gate admits, and starts their operations. */
public final class Engine implements CommandResponder {
    public static final int MAX_MESSAGE = ReturnPath.MAX_MESSAGE;

    /** The context engine ID that asks an engine for its own (RFC 5343). */
    private static final OctetString LOCAL_ENGINE = OctetString.fromHexStringPairs("8000000006");

    private static final Logger LOG = LoggerFactory.getLogger(Engine.class);

    /** The launcher's {@code -a} and {@code -d} turn these on. */
    private static final Logger ADDRESSES = LoggerFactory.getLogger("io.mibgraft.trace.addresses");

    private static final Logger PACKETS = LoggerFactory.getLogger("io.mibgraft.trace.packets");

    private static final Map<OID, Counter> COUNTED = Map.of(
            SnmpConstants.snmpInBadVersions, Counter.IN_BAD_VERSIONS,
            SnmpConstants.snmpInASNParseErrs, Counter.IN_ASN_PARSE_ERRS);

    private record InFlight(Object sender, int requestId) {}

    private final EngineMib engineMib;
    private MessageDispatcherImpl dispatcher = Dispatchers.forCommunities();
    private final Operations operations;
    private final SnmpMib counters;
    private final Supplier<Quotas> quotas;
    private final Runnable authenticationFailed;
    private final Set<InFlight> inFlight = new HashSet<>();
    private final Throttle strangers = new Throttle(LOG);
    private final Throttle overload = new Throttle(LOG);
    private final CounterListener counting = this::count;
    private Gate gate = Gate.SHUT;

    public Engine(
            Operations operations,
            SnmpMib counters,
            EngineMib engineMib,
            Supplier<Quotas> quotas,
            Runnable authenticationFailed) {
        this.engineMib = engineMib;
        this.operations = operations;
        this.counters = counters;
        this.quotas = quotas;
        this.authenticationFailed = authenticationFailed;
    }

    /** Requests that are under way are answered through the dispatcher that they came by. */
    public void setGate(Gate rules) {
        gate = rules;
        dispatcher = rules.engine().map(boot -> version3(boot, rules.users())).orElseGet(Dispatchers::forCommunities);
        dispatcher.addCommandResponder(this);
        // The dispatcher calls bytes that it cannot decode an invalid message; RFC 3412 §4.2.1 counts them as a parse
        // error.
        dispatcher.addCounterListener(event -> count(
                event.getOid().equals(SnmpConstants.snmpInvalidMsgs)
                        ? new CounterEvent(event.getSource(), SnmpConstants.snmpInASNParseErrs)
                        : event));
    }

    private MessageDispatcherImpl version3(EngineIdentity.Boot boot, Optional<Usm.Table> users) {
        CounterSupport events = users.map(Usm.Table::counters).orElseGet(CounterSupport::new);
        events.removeCounterListener(counting);
        events.addCounterListener(counting);
        USM usm = users.map(Usm.Table::model).orElseGet(() -> Usm.emptyModel(boot, events));
        return Dispatchers.withVersion3(usm, events, new TSM(usm.getLocalEngineID(), false, events));
    }

    /** A report carries the counter's value, which SNMP4J takes from the event. */
    private void count(CounterEvent event) {
        Optional.ofNullable(COUNTED.get(event.getOid())).ifPresent(counters::count);
        event.setCurrentValue(new Counter32(engineMib.count(Variables.oidOf(event.getOid())) & Oid.MAX_ARC));
        if (event.getOid().equals(SnmpConstants.usmStatsWrongDigests)) {
            authenticationFailed.run();
        }
    }

    /** Takes a message. Over TLS, it comes with the security name of the manager's certificate. */
    void received(byte[] message, ReturnPath from, Optional<String> certified) {
        counters.count(Counter.IN_PKTS);
        ADDRESSES.debug("Received a message from {}", from.source());
        dump("from", from, message);
        dispatcher.processMessage(
                new ReturnPath(from.source(), from.sender(), reply -> {
                    counters.count(Counter.OUT_PKTS);
                    dump("to", from, reply);
                    from.send().accept(reply);
                }),
                ReturnPath.NOWHERE,
                ByteBuffer.wrap(message),
                certified
                        .map(name -> new TransportStateReference(
                                from,
                                ReturnPath.NOWHERE,
                                new OctetString(name.getBytes(UTF_8)),
                                SecurityLevel.authPriv,
                                SecurityLevel.authPriv,
                                true,
                                from.sender()))
                        .orElse(null));
    }

    private static void dump(String direction, ReturnPath path, byte[] message) {
        if (PACKETS.isDebugEnabled()) {
            PACKETS.debug(
                    "{} bytes {} {}\n{}",
                    message.length,
                    direction,
                    path.source(),
                    Codec.hex(Redaction.withoutCommunity(message)));
        }
    }

    @Override
    public <A extends Address> void processPdu(CommandResponderEvent<A> event) {
        event.setProcessed(true);
        PDU pdu = event.getPDU();
        ReturnPath from = (ReturnPath) (Object) event.getTransportMapping();
        if (pdu == null || !Message.isRequest(pdu)) {
            return;
        }
        if (pdu instanceof ScopedPDU scoped) {
            admitUser(new Message<>(event, from, counters, gate.names()), scoped);
            return;
        }
        if (event.getTmStateReference() != null) {
            return; // RFC 6353 has no communities
        }
        boolean version1 = event.getMessageProcessingModel() == MessageProcessingModel.MPv1;
        Optional<Communities.Match> match = gate.communities().match(event.getSecurityName(), from.source());
        Optional<Vacm.Views> views = match.flatMap(known -> gate.vacm()
                .viewsOf(
                        new Principal(
                                version1 ? Principal.Model.V1 : Principal.Model.V2C,
                                known.securityName(),
                                Principal.Level.NOAUTH),
                        known.context()));
        if (views.isEmpty()) {
            counters.count(match.isEmpty() ? Counter.IN_BAD_COMMUNITY_NAMES : Counter.IN_BAD_COMMUNITY_USES);
            strangers.warn("A request from " + from.source() + " is ignored: "
                    + (match.isEmpty()
                            ? "no rule has its community and source"
                            : "no access rule applies to its community"));
            authenticationFailed.run();
        } else {
            serve(
                    new Message<>(event, from, counters, gate.names()),
                    Value.OctetString.of(match.orElseThrow().context()),
                    views.get());
        }
    }

    private void admitUser(Message<?> message, ScopedPDU pdu) {
        CommandResponderEvent<?> event = message.event();
        byte[] ownId = gate.engine().orElseThrow().id().bytes();
        Principal principal = new Principal(
                event.getSecurityModel() == SecurityModel.SECURITY_MODEL_TSM
                        ? Principal.Model.TSM
                        : Principal.Model.USM,
                new String(event.getSecurityName(), UTF_8),
                switch (event.getSecurityLevel()) {
                    case SecurityLevel.AUTH_PRIV -> Principal.Level.PRIV;
                    case SecurityLevel.AUTH_NOPRIV -> Principal.Level.AUTH;
                    default -> Principal.Level.NOAUTH;
                });
        Value.OctetString context = Value.OctetString.of(pdu.getContextName().getValue());
        OctetString engineId = pdu.getContextEngineID();
        boolean local = engineId.equals(LOCAL_ENGINE);
        Optional<Vacm.Views> views = gate.vacm()
                .viewsOf(principal, context.text())
                .filter(any -> local || engineId.length() == 0 || Arrays.equals(engineId.getValue(), ownId));
        if (local
                && pdu.getType() == PDU.GET
                && pdu.size() == 1
                && pdu.get(0).getOid().equals(Variables.of(EngineMib.SNMP_ENGINE_ID))) {
            message.answer(new Outcome(
                    ErrorStatus.NO_ERROR,
                    0,
                    List.of(new VarBind(EngineMib.SNMP_ENGINE_ID, Value.OctetString.of(ownId)))));
        } else if (views.isEmpty()) {
            strangers.warn("A request from " + message.from().source()
                    + " is refused: no access rule fits its user, level and context");
            message.answer(Outcome.error(ErrorStatus.AUTHORIZATION_ERROR, 0));
        } else {
            serve(message, context, views.get());
        }
    }

    private void serve(Message<?> message, Value.OctetString context, Vacm.Views views) {
        PDU pdu = message.pdu();
        if (inFlight.size() >= quotas.get().requests()) {
            overload.warn("A request is dropped: " + inFlight.size() + " wait for subagents already; see maxRequests");
            message.drop();
            return;
        }
        if (pdu.size() > quotas.get().varBinds()) {
            message.answer(Outcome.error(ErrorStatus.TOO_BIG, 0));
            return;
        }
        // A manager that retries while we wait for a subagent must not have its SET applied twice.
        InFlight key = new InFlight(message.from().sender(), pdu.getRequestID().getValue());
        if (!inFlight.add(key)) {
            message.drop();
            return;
        }
        Request request = new Request(
                context,
                pdu.getType() == PDU.SET ? views.write() : views.read(),
                message.isVersion1(),
                message.maxBytes(),
                outcome -> {
                    inFlight.remove(key);
                    message.answer(outcome);
                });
        try {
            start(request, pdu);
        } catch (IllegalArgumentException notSmi) {
            inFlight.remove(key);
            message.drop();
            counters.count(Counter.IN_ASN_PARSE_ERRS);
        }
    }

    private void start(Request request, PDU pdu) {
        if (pdu.getType() == PDU.SET) {
            counters.count(Counter.IN_SET_REQUESTS);
            operations.set(
                    request,
                    pdu.getVariableBindings().stream().map(Variables::varBindOf).toList());
            return;
        }
        List<Oid> names = new ArrayList<>(pdu.size());
        pdu.getVariableBindings().forEach(binding -> names.add(Variables.oidOf(binding.getOid())));
        if (pdu.getType() == PDU.GET) {
            counters.count(Counter.IN_GET_REQUESTS);
            operations.get(request, names);
        } else if (pdu.getType() == PDU.GETNEXT) {
            counters.count(Counter.IN_GET_NEXTS);
            operations.getNext(request, names);
        } else {
            int nonRepeaters = Math.max(0, Math.min(pdu.getNonRepeaters(), names.size()));
            int affordable = (quotas.get().varBinds() - nonRepeaters) / Math.max(1, names.size() - nonRepeaters);
            operations.getBulk(request, names, nonRepeaters, Math.min(pdu.getMaxRepetitions(), affordable));
        }
    }
}
