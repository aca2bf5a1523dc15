package io.mibgraft.master.internal.snmp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.access.Communities;
import io.mibgraft.access.Principal;
import io.mibgraft.access.Vacm;
import io.mibgraft.codec.Codec;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.master.internal.agentx.MasterLimits;
import io.mibgraft.master.internal.dispatch.Operations;
import io.mibgraft.master.internal.dispatch.Outcome;
import io.mibgraft.master.internal.mib.EngineMib;
import io.mibgraft.master.internal.mib.SnmpMib;
import io.mibgraft.master.internal.mib.SnmpMib.Counter;
import io.mibgraft.security.EngineIdentity;
import io.mibgraft.security.Usm;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.snmp4j.CommandResponder;
import org.snmp4j.CommandResponderEvent;
import org.snmp4j.MessageDispatcherImpl;
import org.snmp4j.PDU;
import org.snmp4j.ScopedPDU;
import org.snmp4j.TransportStateReference;
import org.snmp4j.event.AuthenticationFailureEvent;
import org.snmp4j.event.AuthenticationFailureListener;
import org.snmp4j.event.CounterEvent;
import org.snmp4j.event.CounterListener;
import org.snmp4j.mp.CounterSupport;
import org.snmp4j.mp.MessageProcessingModel;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.security.SecurityLevel;
import org.snmp4j.security.SecurityModel;
import org.snmp4j.smi.Address;
import org.snmp4j.smi.Counter32;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;

/** Decodes managers' messages with SNMP4J, and passes on those that the access rules admit. */
public final class SnmpEngine implements CommandResponder, AuthenticationFailureListener {
    public static final int MAX_MESSAGE = ReturnPath.MAX_MESSAGE;

    /** The context engine ID that asks an engine for its own (RFC 5343). */
    private static final OctetString LOCAL_ENGINE = OctetString.fromHexStringPairs("8000000006");

    private static final Logger LOG = LoggerFactory.getLogger(SnmpEngine.class);

    /** The launcher's {@code -a} and {@code -d} turn these on. */
    private static final Logger ADDRESSES = LoggerFactory.getLogger("io.mibgraft.trace.addresses");

    private static final Logger PACKETS = LoggerFactory.getLogger("io.mibgraft.trace.packets");

    private static final Map<OID, Counter> COUNTED = Map.of(
            SnmpConstants.snmpInBadVersions, Counter.IN_BAD_VERSIONS,
            SnmpConstants.snmpInASNParseErrs, Counter.IN_ASN_PARSE_ERRS);

    /** An unknown engine ID or time is not among these: it is how every manager begins. */
    private static final Map<Integer, String> USM_REFUSALS = Map.of(
            SnmpConstants.SNMPv3_USM_UNKNOWN_SECURITY_NAME, "its user is unknown",
            SnmpConstants.SNMPv3_USM_AUTHENTICATION_FAILURE, "its user has another authentication key or protocol",
            SnmpConstants.SNMPv3_USM_UNSUPPORTED_SECURITY_LEVEL, "its user has no key for that level");

    private final EngineMib engineMib;
    private final MessageDispatcherImpl communities = listening(Snmp4jDispatchers.forCommunities());
    private final RequestAdmission requests;
    private final SnmpMib counters;
    private final Runnable authenticationFailed;
    private final LogThrottle strangers = LogThrottle.ofWarnings(LOG);
    private final CounterListener counting = this::count;
    private final Supplier<RequestRestrictions> restrictions;
    private AccessRules accessRules = AccessRules.SHUT;
    private Optional<Usm.UserTable> users = Optional.empty();

    public SnmpEngine(
            Operations operations,
            SnmpMib counters,
            EngineMib engineMib,
            Supplier<MasterLimits> masterLimits,
            Supplier<RequestRestrictions> restrictions,
            Runnable authenticationFailed) {
        this.restrictions = restrictions;
        this.engineMib = engineMib;
        this.requests = new RequestAdmission(operations, counters, masterLimits);
        this.counters = counters;
        this.authenticationFailed = authenticationFailed;
    }

    /** Requests that are under way are answered through the dispatcher that they came by. */
    public void setAccessRules(AccessRules rules) {
        accessRules = rules;
        users = rules.users().or(() -> rules.engine().map(SnmpEngine::nobody));
        users.map(Usm.UserTable::counters).ifPresent(events -> {
            events.removeCounterListener(counting);
            events.addCounterListener(counting);
        });
    }

    private static Usm.UserTable nobody(EngineIdentity.Boot boot) {
        CounterSupport events = new CounterSupport();
        return new Usm.UserTable(Map.of(), Usm.emptyModel(boot, events), events);
    }

    private MessageDispatcherImpl listening(MessageDispatcherImpl dispatcher) {
        dispatcher.addCommandResponder(this);
        dispatcher.addAuthenticationFailureListener(this);
        // The dispatcher calls bytes that it cannot decode an invalid message; RFC 3412 §4.2.1 counts them as a parse
        // error.
        dispatcher.addCounterListener(event -> count(
                event.getOid().equals(SnmpConstants.snmpInvalidMsgs)
                        ? new CounterEvent(event.getSource(), SnmpConstants.snmpInASNParseErrs)
                        : event));
        return dispatcher;
    }

    /** A report carries the counter's value, which SNMP4J takes from the event. */
    private void count(CounterEvent event) {
        Optional.ofNullable(COUNTED.get(event.getOid())).ifPresent(counters::count);
        event.setCurrentValue(new Counter32(engineMib.count(Snmp4jValues.oidOf(event.getOid())) & Oid.MAX_ARC));
        if (event.getOid().equals(SnmpConstants.usmStatsWrongDigests)) {
            authenticationFailed.run();
        }
    }

    /** Takes a message. Over TLS, it comes with the security name of the manager's certificate. */
    void received(byte[] message, ReturnPath from, Optional<String> certified) {
        counters.count(Counter.IN_PKTS);
        ADDRESSES.debug("Received a message from {}", from.source());
        dump("from", from, message);
        int version = Snmp4jDispatchers.versionOf(message);
        if (!restrictions.get().allowsSource(from.source())) {
            strangers.log("A request from " + from.source() + " is ignored: sourceFilterType keeps it out");
            return;
        } else if (version >= 0 && !restrictions.get().allowsVersion(version)) {
            counters.count(Counter.IN_BAD_VERSIONS);
            strangers.log("A request from " + from.source() + " is ignored: its version of SNMP is disabled");
            return;
        }
        MessageDispatcherImpl dispatcher = version == SnmpConstants.version3 && users.isPresent()
                ? listening(Snmp4jDispatchers.forOneMessage(
                        users.get().model(), users.get().counters()))
                : communities;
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
    public <A extends Address> void authenticationFailure(AuthenticationFailureEvent<A> event) {
        String cause = USM_REFUSALS.get(event.getError());
        if (cause != null) {
            strangers.log("A request from " + ((ReturnPath) (Object) event.getTransport()).source() + " is refused: "
                    + cause);
        }
    }

    @Override
    public <A extends Address> void processPdu(CommandResponderEvent<A> event) {
        event.setProcessed(true);
        PDU pdu = event.getPDU();
        ReturnPath from = (ReturnPath) (Object) event.getTransportMapping();
        if (pdu == null || !ManagerMessage.isRequest(pdu)) {
            return;
        }
        if (pdu instanceof ScopedPDU scoped) {
            admitUser(new ManagerMessage<>(event, from, restrictions.get(), counters, accessRules.names()), scoped);
            return;
        }
        if (event.getTmStateReference() != null) {
            return; // RFC 6353 has no communities
        }
        boolean version1 = event.getMessageProcessingModel() == MessageProcessingModel.MPv1;
        Optional<Communities.Match> match = accessRules.communities().match(event.getSecurityName(), from.source());
        Optional<Vacm.Views> views = match.flatMap(known -> accessRules
                .vacm()
                .viewsOf(
                        new Principal(
                                version1 ? Principal.Model.V1 : Principal.Model.V2C,
                                known.securityName(),
                                Principal.Level.NOAUTH),
                        known.context()));
        if (views.isEmpty()) {
            counters.count(match.isEmpty() ? Counter.IN_BAD_COMMUNITY_NAMES : Counter.IN_BAD_COMMUNITY_USES);
            strangers.log("A request from " + from.source() + " is ignored: "
                    + (match.isEmpty()
                            ? "no rule has its community and source"
                            : "no access rule applies to its community"));
            authenticationFailed.run();
        } else {
            requests.serve(
                    new ManagerMessage<>(event, from, restrictions.get(), counters, accessRules.names()),
                    Value.OctetString.of(match.orElseThrow().context()),
                    views.get());
        }
    }

    private void admitUser(ManagerMessage<?> message, ScopedPDU pdu) {
        CommandResponderEvent<?> event = message.event();
        byte[] ownId = accessRules.engine().orElseThrow().id().bytes();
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
        Optional<Vacm.Views> views = accessRules
                .vacm()
                .viewsOf(principal, context.text())
                .filter(any -> local || Arrays.equals(engineId.getValue(), ownId));
        if (local
                && pdu.getType() == PDU.GET
                && pdu.size() == 1
                && pdu.get(0).getOid().equals(Snmp4jValues.of(EngineMib.SNMP_ENGINE_ID))) {
            message.answer(new Outcome(
                    ErrorStatus.NO_ERROR,
                    0,
                    List.of(new VarBind(EngineMib.SNMP_ENGINE_ID, Value.OctetString.of(ownId)))));
        } else if (views.isEmpty()) {
            strangers.log("A request from " + message.from().source()
                    + " is refused: no access rule fits its user, level and context");
            message.answer(Outcome.error(ErrorStatus.AUTHORIZATION_ERROR, 0));
        } else {
            requests.serve(message, context, views.get());
        }
    }
}
