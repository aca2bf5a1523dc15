package io.mibgraft.master.internal.dispatch;

import io.mibgraft.codec.Body;
import io.mibgraft.codec.SearchRange;
import io.mibgraft.master.internal.agentx.Registration;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A GetNextRequest or GetBulkRequest (RFC 2741 §7.2.1.2-3, §7.2.5.3). It asks in rounds, for the searches that lag behind,
 * until all have enough or the response is full.
 */
final class NextOperation {
    /** A subagent could answer for ever with OIDs that must be skipped, so a search has a limit. */
    private static final long LONGEST_SECONDS = 30;

    /** A GetBulk that has taken this long is answered with what it has, since its manager will not wait much longer. */
    private static final long LONG_BULK_SECONDS = 2;

    /** A request pauses once it has taken this long, in at least {@link #STEPS_PER_SLICE} steps. */
    private static final long SLICE_NANOS = 5_000_000;

    private static final int STEPS_PER_SLICE = 32;

    private final ActiveRequest exchange;
    private final List<Search> singles = new ArrayList<>();
    private final List<Search> repeaters = new ArrayList<>();
    private final int repetitions;
    private final long start = System.nanoTime();
    private long sliceStart = start;
    private int steps;
    private int completeRows;
    private int bytes;
    private int awaited;
    private boolean asking;

    NextOperation(ActiveRequest exchange, List<Oid> names, int nonRepeaters, int repetitions) {
        this.exchange = exchange;
        this.repetitions = repetitions;
        for (int i = 0; i < names.size(); i++) {
            (i < nonRepeaters ? singles : repeaters).add(new Search(i, names.get(i), exchange.request));
        }
    }

    /** The master's own objects answer at once, so rounds follow in a loop and not by recursion. */
    void advance() {
        while (!exchange.isDone() && awaited == 0) {
            List<Search> lagging = lagging();
            if (lagging.isEmpty()
                    || (hasRepetition() && System.nanoTime() - start > TimeUnit.SECONDS.toNanos(LONG_BULK_SECONDS))) {
                finish();
            } else if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(LONGEST_SECONDS)) {
                exchange.refuse(lagging.get(0).position, "its search has not ended after " + LONGEST_SECONDS + " s");
            } else if (isSliceOver()) {
                exchange.pause(this::resume);
                return;
            } else {
                asking = true;
                ask(lagging);
                asking = false;
            }
        }
    }

    private boolean isSliceOver() {
        return steps >= STEPS_PER_SLICE && System.nanoTime() - sliceStart > SLICE_NANOS;
    }

    private void resume() {
        sliceStart = System.nanoTime();
        steps = 0;
        advance();
    }

    private List<Search> lagging() {
        List<Search> lagging = new ArrayList<>();
        for (Search single : singles) {
            if (single.found.isEmpty() && !single.isExhausted()) {
                lagging.add(single);
            }
        }
        int laggingSingles = lagging.size();
        while (wantsRow()) {
            for (int i = 0; i < repeaters.size(); i++) {
                Search repeater = repeaters.get(i);
                if (repeater.found.size() <= completeRows && !repeater.isExhausted()) {
                    lagging.add(repeater);
                }
            }
            if (lagging.size() > laggingSingles) {
                break;
            }
            for (int i = 0; i < repeaters.size(); i++) {
                bytes += leastBytesOf(repeaters.get(i).result(completeRows));
            }
            completeRows++;
        }
        return lagging;
    }

    /** One row of endOfMibView ends the response. */
    private boolean wantsRow() {
        if (completeRows >= repetitions || bytes >= exchange.request.maxBytes()) {
            return false;
        }
        for (int i = 0; i < repeaters.size(); i++) {
            if (repeaters.get(i).found.size() >= completeRows) {
                return true;
            }
        }
        return false;
    }

    private static int leastBytesOf(VarBind varBind) {
        return 5 + varBind.name().size() + (varBind.value() instanceof Value.OctetString string ? string.length() : 0);
    }

    private void ask(List<Search> lagging) {
        ActiveRequest.Round<Search> gets = exchange.new Round<>();
        ActiveRequest.Round<Search> nexts = exchange.new Round<>();
        int located = 0;
        long roundStart = System.nanoTime();
        for (Search search : lagging) {
            if (++located > STEPS_PER_SLICE && System.nanoTime() - roundStart > SLICE_NANOS) {
                break;
            }
            steps++;
            Registration region = search.locate(exchange.regions());
            if (region != null) {
                (search.needsGet(region) ? gets : nexts)
                        .add(
                                search.position,
                                region,
                                search,
                                search.span().start().size()
                                        + search.span().end().size());
            }
        }
        if (!gets.isAdmitted() || !nexts.isAdmitted()) {
            return;
        }
        awaited = gets.parts().size() + nexts.parts().size();
        for (SubagentRequest<Search> part : gets.parts()) {
            send(
                    part,
                    new Body.Get(
                            exchange.request.context(),
                            part.items.stream()
                                    .map(search -> search.span().start())
                                    .toList()));
        }
        for (SubagentRequest<Search> part : nexts.parts()) {
            send(part, nextRequest(part));
        }
    }

    private Body nextRequest(SubagentRequest<Search> part) {
        List<SearchRange> ranges = new ArrayList<>(part.items.size());
        int nonRepeaters = 0;
        for (Search search : part.items) {
            ranges.add(search.span());
            nonRepeaters += search.position < singles.size() ? 1 : 0;
        }
        int rows = Math.min(repetitions - completeRows, 0xFFFF);
        if (part.responder.isExact() && nonRepeaters < ranges.size() && rows > 1) {
            return new Body.GetBulk(exchange.request.context(), nonRepeaters, rows, ranges);
        }
        return new Body.GetNext(exchange.request.context(), ranges);
    }

    private void send(SubagentRequest<Search> part, Body request) {
        part.ask(request).thenAccept(response -> {
            take(part, request, response);
            if (--awaited == 0 && !asking) {
                advance();
            }
        });
    }

    private void take(SubagentRequest<Search> part, Body request, Body.Response response) {
        List<VarBind> answers = response.varBinds();
        int count = part.items.size();
        if (!response.isOk()) {
            fail(part.errorOf(response));
        } else if (request instanceof Body.GetBulk bulk && !answers.isEmpty()) {
            if (count == 1 && part.items.get(0).takeAll(answers)) {
                return;
            }
            boolean[] over = new boolean[count];
            for (int i = 0; i < answers.size(); i++) {
                int item = i < count ? i : bulk.nonRepeaters() + (i - count) % (count - bulk.nonRepeaters());
                over[item] = over[item] || !part.items.get(item).takeNext(answers.get(i), part.responder);
            }
        } else if (answers.size() != count) {
            fail(part.wrongAnswer("answered a request for " + count + " names with " + answers.size()));
        } else {
            for (int i = 0; i < count; i++) {
                if (request instanceof Body.Get) {
                    part.items.get(i).takeGet(answers.get(i));
                } else {
                    part.items.get(i).takeNext(answers.get(i), part.responder);
                }
            }
        }
    }

    /** A GetBulk may end after any whole repetition (RFC 3416 §4.2.3). The failure is left to the next request. */
    private void fail(Outcome error) {
        if (hasRepetition()) {
            finish();
        }
        exchange.finish(error);
    }

    private boolean hasRepetition() {
        return completeRows > 0 && singles.stream().allMatch(single -> single.isExhausted() || !single.found.isEmpty());
    }

    private void finish() {
        List<VarBind> varBinds = new ArrayList<>(singles.size() + completeRows * repeaters.size());
        singles.forEach(single -> varBinds.add(single.result(0)));
        for (int row = 0; row < completeRows; row++) {
            for (int i = 0; i < repeaters.size(); i++) {
                varBinds.add(repeaters.get(i).result(row));
            }
        }
        exchange.finish(Outcome.of(varBinds));
    }
}
