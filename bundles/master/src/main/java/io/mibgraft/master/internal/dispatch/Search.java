package io.mibgraft.master.internal.dispatch;

import io.mibgraft.codec.SearchRange;
import io.mibgraft.codec.registry.Registry;
import io.mibgraft.master.internal.agentx.Regions;
import io.mibgraft.master.internal.agentx.Registration;
import io.mibgraft.master.internal.agentx.Responder;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.VarBind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One varbind of a GetNext or GetBulk: how far it has come, and what it has found. Every step moves it forward. */
final class Search {
    /** How many regions one call may pass over. */
    private static final int MAX_JUMPS = 8;

    final int position;
    final List<VarBind> found = new ArrayList<>();

    private final Oid origin;
    private final Request request;
    private @Nullable SearchRange rest;

    /** The stretch that is being asked for. */
    private SearchRange span;

    /** Whether {@link #rest} starts where the view does, which may be on an instance. */
    private boolean skipped;

    /** Whether the view is yet to be asked about the start of {@link #rest}. That is costly, so it is done once in a round. */
    private boolean moved;

    Search(int position, Oid origin, Request request) {
        this.position = position;
        this.origin = origin;
        this.request = request;
        this.span = SearchRange.after(origin);
        moveTo(origin, false);
    }

    boolean isExhausted() {
        return rest == null;
    }

    SearchRange span() {
        return span;
    }

    /** Returns the value for one repetition, counted from 0, of those that are known. */
    VarBind result(int repetition) {
        if (repetition < found.size()) {
            return found.get(repetition);
        }
        return new VarBind(
                found.isEmpty() ? origin : found.get(found.size() - 1).name(), Value.END_OF_MIB_VIEW);
    }

    /** Chooses the next range of OIDs to ask for and returns its region, or null if the search is over or needs another call. */
    @Nullable
    Registration locate(Regions regions) {
        for (int jumps = 0; jumps < MAX_JUMPS; jumps++) {
            skipHidden();
            if (rest == null) {
                return null;
            }
            Registry.Span<Registration> next = regions.firstSpan(request.context(), rest);
            if (next == null) {
                rest = null;
                return null;
            }
            if (regions.removeIfLeftover(next.owner(), next.range().start())) {
                continue;
            }
            span = next.range();
            if (!span.start().equals(rest.start())) {
                moveTo(span.start(), true);
            } else if (next.owner().request.region().isInstance()
                    && !next.owner().responder.isExact()
                    && !span.include()) {
                leaveSpan();
            } else {
                return next.owner();
            }
        }
        return null;
    }

    /** Tells whether the start must be asked for with a Get, since the subagent may ignore the include flag. */
    boolean needsGet(Registration region) {
        return span.include()
                && !region.responder.isExact()
                && (skipped || region.request.region().isInstance());
    }

    void takeGet(VarBind answer) {
        keep(new VarBind(span.start(), answer.value()));
    }

    /** Takes the next answer for that range, and returns whether later answers for it are of use. */
    boolean takeNext(VarBind answer, Responder from) {
        if (answer.value().type() == ValueType.END_OF_MIB_VIEW || !span.endsAfter(answer.name())) {
            leaveSpan();
            return false;
        }
        if (!span.contains(answer.name())) {
            from.misbehaved(
                    "answered a GetNext of " + span.start() + " with " + answer.name() + ", which does not follow it");
            leaveSpan();
            return false;
        }
        span = new SearchRange(answer.name(), false, span.end());
        if (rest != null && rest.contains(answer.name())) {
            keep(answer);
        }
        return rest != null;
    }

    /** Takes all answers at once if nothing among them is hidden, out of order or out of range, which is usual in a walk. */
    boolean takeAll(List<VarBind> answers) {
        Oid first = answers.get(0).name();
        Oid last = null;
        for (VarBind answer : answers) {
            if (answer.value().type().isException()
                    || (last != null && answer.name().compareTo(last) <= 0)) {
                return false;
            }
            last = answer.name();
        }
        if (last == null
                || rest == null
                || request.version1()
                || !rest.contains(first)
                || !span.contains(first)
                || !span.endsAfter(last)
                || !request.view().containsAll(first, last)) {
            return false;
        }
        found.addAll(answers);
        span = new SearchRange(last, false, span.end());
        rest = SearchRange.after(last);
        skipped = false;
        moved = false;
        return true;
    }

    private void keep(VarBind answer) {
        ValueType type = answer.value().type();
        boolean visible = request.view().contains(answer.name());
        // SNMPv1 has no Counter64 (RFC 3584 §4.2.2.1).
        if (visible && !type.isException() && !(request.version1() && type == ValueType.COUNTER64)) {
            found.add(answer);
        }
        if (visible) {
            rest = SearchRange.after(answer.name());
            skipped = false;
            moved = false;
        } else {
            moveTo(answer.name(), false);
        }
    }

    private void leaveSpan() {
        if (span.end().isNull()) {
            rest = null;
        } else if (rest != null && rest.start().compareTo(span.end()) < 0) {
            moveTo(span.end(), true);
        }
    }

    private void moveTo(Oid name, boolean include) {
        rest = new SearchRange(name, include, Oid.NULL);
        moved = true;
    }

    /** A mask can hide endless ranges of names. If the view cannot skip them, the subagent is asked for its next instance. */
    private void skipHidden() {
        if (moved && rest != null) {
            Oid start = request.view().skipFrom(rest.start());
            boolean visible = start != null && request.view().contains(start);
            skipped = visible && !rest.start().equals(start);
            rest = start == null ? null : new SearchRange(start, visible && (rest.include() || skipped), Oid.NULL);
        }
        moved = false;
    }
}
