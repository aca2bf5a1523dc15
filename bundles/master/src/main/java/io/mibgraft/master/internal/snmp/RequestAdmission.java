package io.mibgraft.master.internal.snmp;

import io.mibgraft.access.Vacm;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.master.internal.agentx.MasterLimits;
import io.mibgraft.master.internal.dispatch.Operations;
import io.mibgraft.master.internal.dispatch.Outcome;
import io.mibgraft.master.internal.dispatch.Request;
import io.mibgraft.master.internal.mib.SnmpMib;
import io.mibgraft.master.internal.mib.SnmpMib.Counter;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;
import org.snmp4j.PDU;

/** Starts the operation for each request that has been admitted, within the limits on what may be under way. */
final class RequestAdmission {
    /** A request counts as one more for each group of this many varbinds, so that large requests cannot fill the heap. */
    private static final int VARBINDS_PER_REQUEST = 100;

    private static final int BYTES_PER_VARBIND = 32;

    private final Operations operations;
    private final Supplier<MasterLimits> masterLimits;
    private final Retries retries = new Retries();
    private final LogThrottle overload = LogThrottle.ofWarnings(LoggerFactory.getLogger(RequestAdmission.class));
    private final LogThrottle cuts = LogThrottle.ofNotices(LoggerFactory.getLogger(RequestAdmission.class));
    private final SnmpMib counters;

    RequestAdmission(Operations operations, SnmpMib counters, Supplier<MasterLimits> masterLimits) {
        this.operations = operations;
        this.counters = counters;
        this.masterLimits = masterLimits;
    }

    void serve(ManagerMessage<?> message, Value.OctetString context, Vacm.Views views) {
        PDU pdu = message.pdu();
        if (retries.take(message)) {
            return;
        }
        int weight = weightOf(message);
        if (!operations.hasRoomFor(weight)) {
            overload.log("A request is dropped: too many wait for subagents already; see maxRequests");
            return;
        }
        if (pdu.size() > masterLimits.get().varBinds()) {
            overload.log("A request of " + pdu.size() + " varbinds gets tooBig; see maxVarBinds");
            message.answer(Outcome.error(ErrorStatus.TOO_BIG, 0));
            return;
        }
        if (pdu.getType() == PDU.SET && !message.canBeEchoed()) {
            counters.count(Counter.IN_SET_REQUESTS);
            message.answer(Outcome.error(ErrorStatus.TOO_BIG, 0)); // before anything is changed: RFC 3416 §4.2.5
            return;
        }
        Retries.Pending pending = retries.begin(message);
        Request request = new Request(
                context,
                pdu.getType() == PDU.SET ? views.write() : views.read(),
                message.isVersion1(),
                message.maxBytes(),
                weight,
                pending::answer);
        try {
            start(request, message);
        } catch (IllegalArgumentException notSmi) {
            pending.forget();
            counters.count(Counter.IN_ASN_PARSE_ERRS);
        }
    }

    private void start(Request request, ManagerMessage<?> message) {
        PDU pdu = message.pdu();
        if (pdu.getType() == PDU.SET) {
            counters.count(Counter.IN_SET_REQUESTS);
            operations.set(
                    request,
                    pdu.getVariableBindings().stream()
                            .map(Snmp4jValues::varBindOf)
                            .toList());
            return;
        }
        List<Oid> names = new ArrayList<>(pdu.size());
        pdu.getVariableBindings().forEach(binding -> names.add(Snmp4jValues.oidOf(binding.getOid())));
        if (pdu.getType() == PDU.GET) {
            counters.count(Counter.IN_GET_REQUESTS);
            operations.get(request, names);
        } else if (pdu.getType() == PDU.GETNEXT) {
            counters.count(Counter.IN_GET_NEXTS);
            operations.getNext(request, names);
        } else {
            int repetitions = repetitionsOf(message);
            if (repetitions < wantedRepetitions(message)) {
                cuts.log("A GetBulk gets fewer repetitions than it asks for; see "
                        + (repetitions == masterLimits.get().repetitions() ? "maxRepetitions" : "maxVarBinds"));
            }
            operations.getBulk(request, names, nonRepeatersOf(pdu), repetitions);
        }
    }

    private int weightOf(ManagerMessage<?> message) {
        PDU pdu = message.pdu();
        int varBinds = Math.max(pdu.size(), pdu.getBERLength() / BYTES_PER_VARBIND)
                + (pdu.getType() == PDU.GETBULK ? repetitionsOf(message) * (pdu.size() - nonRepeatersOf(pdu)) : 0);
        return 1 + (varBinds - 1) / VARBINDS_PER_REQUEST;
    }

    private static int nonRepeatersOf(PDU bulk) {
        return Math.max(0, Math.min(bulk.getNonRepeaters(), bulk.size()));
    }

    private static int wantedRepetitions(ManagerMessage<?> message) {
        PDU bulk = message.pdu();
        return Math.min(
                bulk.getMaxRepetitions(), message.restrictions().maxRepetitions(bulk.size() - nonRepeatersOf(bulk)));
    }

    private int repetitionsOf(ManagerMessage<?> message) {
        PDU bulk = message.pdu();
        int affordable = (masterLimits.get().varBinds() - nonRepeatersOf(bulk))
                / Math.max(1, bulk.size() - nonRepeatersOf(bulk));
        return Math.max(
                0,
                Math.min(
                        wantedRepetitions(message),
                        Math.min(affordable, masterLimits.get().repetitions())));
    }
}
