package io.mibgraft.master.internal.snmp;

import io.mibgraft.common.log.Throttle;
import io.mibgraft.master.internal.agentx.Quotas;
import io.mibgraft.master.internal.dispatch.Operations;
import io.mibgraft.master.internal.dispatch.Outcome;
import io.mibgraft.master.internal.dispatch.Request;
import io.mibgraft.master.internal.mib.SnmpMib;
import io.mibgraft.master.internal.mib.SnmpMib.Counter;
import io.mibgraft.security.Vacm;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;
import org.snmp4j.PDU;

/** Starts the operation for each request that has been admitted, within the limits on what may be under way. */
final class Requests {
    /** A request counts once for each so many varbinds, so that large ones cannot fill the heap. */
    private static final int VARBINDS_PER_REQUEST = 100;

    private static final int BYTES_PER_VARBIND = 32;

    private record InFlight(Object sender, int requestId) {}

    private final Operations operations;
    private final Supplier<Quotas> quotas;
    private final Set<InFlight> inFlight = new HashSet<>();
    private final Throttle overload = Throttle.ofWarnings(LoggerFactory.getLogger(Requests.class));
    private final Throttle cuts = Throttle.ofNotices(LoggerFactory.getLogger(Requests.class));
    private final SnmpMib counters;

    Requests(Operations operations, SnmpMib counters, Supplier<Quotas> quotas) {
        this.operations = operations;
        this.counters = counters;
        this.quotas = quotas;
    }

    void serve(Message<?> message, Value.OctetString context, Vacm.Views views) {
        PDU pdu = message.pdu();
        int weight = weightOf(pdu);
        if (!operations.hasRoomFor(weight)) {
            overload.log("A request is dropped: too many wait for subagents already; see maxRequests");
            message.drop();
            return;
        }
        if (pdu.size() > quotas.get().varBinds()) {
            overload.log("A request of " + pdu.size() + " varbinds gets tooBig; see maxVarBinds");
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
                weight,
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
            if (repetitionsOf(pdu) < pdu.getMaxRepetitions()) {
                cuts.log("A GetBulk gets fewer repetitions than it asks for; see "
                        + (repetitionsOf(pdu) == quotas.get().repetitions() ? "maxRepetitions" : "maxVarBinds"));
            }
            operations.getBulk(request, names, nonRepeatersOf(pdu), repetitionsOf(pdu));
        }
    }

    private int weightOf(PDU pdu) {
        int varBinds = Math.max(pdu.size(), pdu.getBERLength() / BYTES_PER_VARBIND)
                + (pdu.getType() == PDU.GETBULK ? repetitionsOf(pdu) * (pdu.size() - nonRepeatersOf(pdu)) : 0);
        return 1 + (varBinds - 1) / VARBINDS_PER_REQUEST;
    }

    private static int nonRepeatersOf(PDU bulk) {
        return Math.max(0, Math.min(bulk.getNonRepeaters(), bulk.size()));
    }

    private int repetitionsOf(PDU bulk) {
        int affordable =
                (quotas.get().varBinds() - nonRepeatersOf(bulk)) / Math.max(1, bulk.size() - nonRepeatersOf(bulk));
        return Math.max(
                0,
                Math.min(
                        bulk.getMaxRepetitions(),
                        Math.min(affordable, quotas.get().repetitions())));
    }
}
