package io.mibgraft.master.internal.dispatch;

import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.master.internal.agentx.Regions;
import io.mibgraft.master.internal.agentx.Responder;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.VarBind;
import io.mibgraft.transport.Strand;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** Starts the operation for each SNMP request. Reads never wait for a SET; SETs wait for those that share a session. */
public final class Operations {
    private final Regions regions;
    private final Supplier<Timeouts> timeouts;
    private final Deque<SetOperation> waiting = new ArrayDeque<>();
    private final Set<Responder> setting = new HashSet<>();
    private final RequestQuota room;
    private final LogThrottle refusals = LogThrottle.ofWarnings(LoggerFactory.getLogger(Operations.class));
    private final PausedSearches pausedSearches;
    private int lastTransactionId;
    private int looksDue;

    public Operations(Strand strand, Regions regions, Supplier<Timeouts> timeouts, IntSupplier maxRequests) {
        this.pausedSearches = new PausedSearches(strand);
        this.regions = regions;
        this.timeouts = timeouts;
        this.room = new RequestQuota(maxRequests);
    }

    /** Tells whether there is room for one more waiting request of this {@link Request#weight}. */
    public boolean hasRoomFor(int weight) {
        return room.hasRoomFor(weight);
    }

    public void get(Request request, List<Oid> names) {
        new GetOperation(exchange(request, room::forRead), names).start();
    }

    public void getNext(Request request, List<Oid> names) {
        getBulk(request, names, names.size(), 0);
    }

    public void getBulk(Request request, List<Oid> names, int nonRepeaters, int repetitions) {
        new NextOperation(exchange(request, room::forRead), names, nonRepeaters, repetitions).advance();
    }

    public void set(Request request, List<VarBind> varBinds) {
        SetOperation operation = new SetOperation(exchange(request, room::forWrite), varBinds);
        if (operation.route()) {
            waiting.add(operation);
            startSets();
        }
    }

    /** The SETs of a session that has gone end at once, so they follow one another in a loop and not by recursion. */
    private void startSets() {
        if (looksDue++ > 0) {
            return;
        }
        try {
            for (; looksDue > 0; looksDue--) {
                startReadySets();
            }
        } finally {
            looksDue = 0;
        }
    }

    private void startReadySets() {
        Set<Responder> spokenFor = new HashSet<>(setting);
        List<SetOperation> ready = new ArrayList<>();
        for (SetOperation operation : waiting) {
            if (Collections.disjoint(spokenFor, operation.responders())) {
                ready.add(operation);
                setting.addAll(operation.responders());
            }
            spokenFor.addAll(operation.responders());
        }
        waiting.removeAll(new HashSet<>(ready));
        ready.forEach(operation -> operation.run().whenComplete((none, failure) -> {
            setting.removeAll(operation.responders());
            startSets();
        }));
    }

    private ActiveRequest exchange(Request request, IntFunction<RequestQuota.Place> place) {
        return new ActiveRequest(
                request,
                place.apply(request.weight()),
                ++lastTransactionId,
                regions,
                timeouts.get(),
                refusals,
                pausedSearches);
    }
}
