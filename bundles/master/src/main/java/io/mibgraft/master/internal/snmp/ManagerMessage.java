package io.mibgraft.master.internal.snmp;

import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.common.log.Traces;
import io.mibgraft.master.internal.dispatch.Outcome;
import io.mibgraft.master.internal.mib.SnmpMib;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.VarBind;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.snmp4j.CommandResponderEvent;
import org.snmp4j.MessageException;
import org.snmp4j.PDU;
import org.snmp4j.PDUv1;
import org.snmp4j.ScopedPDU;
import org.snmp4j.mp.MessageProcessingModel;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.mp.StatusInformation;
import org.snmp4j.smi.Address;
import org.snmp4j.smi.VariableBinding;

/** A manager's message, and the making of its response (RFC 3416 §4.2). */
record ManagerMessage<A extends Address>(
        CommandResponderEvent<A> event,
        ReturnPath from,
        RequestRestrictions restrictions,
        SnmpMib counters,
        Optional<MibNames> names) {
    private static final Logger LOG = LoggerFactory.getLogger(SnmpEngine.class);

    private static final LogThrottle FAULTS = LogThrottle.ofWarnings(LOG);

    /** The launcher's {@code -V} turns this on. */
    private static final Logger TRANSACTIONS = LoggerFactory.getLogger("io.mibgraft.trace.transactions");

    /** The most that BER puts around the community and the varbinds. */
    private static final int ENVELOPE = 40;

    private static final int V3_HEADER = 200;

    static boolean isRequest(PDU pdu) {
        int type = pdu.getType();
        return type == PDU.GET
                || type == PDU.GETNEXT
                || type == PDU.SET
                || (type == PDU.GETBULK && !(pdu instanceof PDUv1));
    }

    PDU pdu() {
        return event.getPDU();
    }

    boolean isVersion1() {
        return event.getMessageProcessingModel() == MessageProcessingModel.MPv1;
    }

    /** Returns how much the varbinds of the response may take. */
    int maxBytes() {
        if (pdu() instanceof ScopedPDU scoped) {
            return Math.min(event.getMaxSizeResponsePDU(), restrictions.maxMessage() - V3_HEADER)
                    - ENVELOPE
                    - scoped.getContextEngineID().length()
                    - scoped.getContextName().length();
        }
        return restrictions.maxMessage() - ENVELOPE - event.getSecurityName().length;
    }

    /** Tells whether a response could repeat the request's varbinds, as that of a SET does. */
    boolean canBeEchoed() {
        return pdu().getVariableBindings().stream()
                        .mapToInt(VariableBinding::getBERLength)
                        .sum()
                <= maxBytes();
    }

    /** Only a response without an error has varbinds of ours. */
    private PDU responseWith(@Nullable VarBindWriter written) {
        if (pdu() instanceof Snmp4jDispatchers.IncomingPdu request) {
            ScopedPDU response = written == null ? new ScopedPDU() : ResponsePdus.scoped(written);
            response.setContextEngineID(request.namedEngine());
            response.setContextName(request.getContextName());
            return response;
        }
        return written != null ? ResponsePdus.plain(written) : isVersion1() ? new PDUv1() : new PDU();
    }

    void answer(Outcome result) {
        Outcome outcome = isVersion1() ? Version1.of(result) : result;
        VarBindWriter written = new VarBindWriter(outcome.varBinds().size());
        int room = maxBytes();
        for (VarBind varBind : outcome.varBinds()) {
            try {
                if (!written.add(varBind, room)) {
                    outcome = cutShort(outcome, written.count() > 0, Outcome.error(ErrorStatus.TOO_BIG, 0));
                    break;
                }
            } catch (IllegalArgumentException e) {
                FAULTS.log("A subagent's value at " + varBind.name() + " gives genErr: " + e.getMessage());
                outcome = cutShort(
                        outcome,
                        written.count() >= pdu().size(),
                        Outcome.error(ErrorStatus.GEN_ERR, Math.min(written.count() + 1, pdu().size())));
                break;
            }
        }

        PDU response = responseWith(outcome.isOk() ? written : null);
        response.setType(PDU.RESPONSE);
        response.setRequestID(pdu().getRequestID());
        response.setErrorStatus(outcome.status().code());
        response.setErrorIndex(outcome.index());
        if (!outcome.isOk() && (outcome.status() != ErrorStatus.TOO_BIG || isVersion1())) {
            response.setVariableBindings(pdu().getVariableBindings());
        }
        if (TRANSACTIONS.isDebugEnabled()) {
            String line = "%s from %s of %s: %s %s"
                    .formatted(
                            PDU.getTypeString(pdu().getType()),
                            from.source(),
                            pdu().getVariableBindings().stream()
                                    .map(binding -> binding.getOid().toDottedString())
                                    .toList(),
                            outcome.status(),
                            outcome.varBinds());
            TRANSACTIONS.debug(
                    "{}", Traces.withNames(line, oid -> names.flatMap(loaded -> loaded.nameOf(Oid.parse(oid)))));
        }
        send(response);
    }

    /** A GetBulk is answered with what came before the trouble. */
    private Outcome cutShort(Outcome whole, boolean hasEnough, Outcome error) {
        return pdu().getType() == PDU.GETBULK && hasEnough ? whole : error;
    }

    private void send(PDU response) {
        try {
            int status = event.getMessageDispatcher()
                    .returnResponsePdu(
                            event.getMessageProcessingModel(),
                            event.getSecurityModel(),
                            event.getSecurityName(),
                            event.getSecurityLevel(),
                            response,
                            event.getMaxSizeResponsePDU(),
                            event.getStateReference(),
                            new StatusInformation());
            counters.count(
                    status == SnmpConstants.SNMP_MP_OK
                            ? SnmpMib.Counter.OUT_GET_RESPONSES
                            : SnmpMib.Counter.SILENT_DROPS);
        } catch (MessageException e) {
            counters.count(SnmpMib.Counter.SILENT_DROPS);
            LOG.debug("A response to {} could not be made", from.source(), e);
        }
    }
}
