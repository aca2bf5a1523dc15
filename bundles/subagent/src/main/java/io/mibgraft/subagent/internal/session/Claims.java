package io.mibgraft.subagent.internal.session;

import io.mibgraft.api.AgentxException;
import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Moves what the master holds toward what is desired. First connection, reconnection, hot deploy, hot removal and
 * retries are all this one loop. It has one PDU outstanding, and keeps the order of the changes, so a successor never
 * collides with its predecessor, and no claim waits for ever behind later ones.
 */
public final class Claims implements OpenSession.SessionListener {
    private static final Logger LOG = LoggerFactory.getLogger(Claims.class);
    private static final Duration RETRY = Duration.ofSeconds(2);

    /** snmpd uses freed memory if a region goes under a walk, so the region is first served empty for a moment, until walks have left it. */
    private static final Duration EMPTY = Duration.ofMillis(100);

    private final Strand strand;
    private final BetweenSets betweenSets;
    private final Set<Claim> desired = new LinkedHashSet<>();
    private final Set<Claim> held = new HashSet<>();
    private final Set<Claim> refused = new LinkedHashSet<>();

    /** Each of these is to be requested if it is desired, and to be released if not. */
    private final Set<Claim> due = new LinkedHashSet<>();

    /** The regions that the master holds and that are to be released, by their Register. */
    private final Map<Body, Claim> vacant = new HashMap<>();

    private @Nullable OpenSession master;
    private @Nullable Claim asking;
    private @Nullable Claim settling;
    private Strand.Timer retry = Strand.Timer.NONE;

    public Claims(Strand strand, BetweenSets betweenSets) {
        this.strand = strand;
        this.betweenSets = betweenSets;
    }

    public boolean holds(Claim claim) {
        return held.contains(claim);
    }

    /** A region that the master still holds for a predecessor, as in a redeploy, is taken over without sending a PDU. */
    public void want(Claim claim) {
        desired.add(claim);
        Claim predecessor = vacant.remove(claim.request());
        if (predecessor == null) {
            due.add(claim);
        } else {
            due.remove(claim);
            due.remove(predecessor);
            settling = predecessor.equals(settling) ? null : settling;
            predecessor.gone.complete(null);
            answered(claim, Body.Response.OK);
        }
        step();
    }

    /** Only what we hold is released: snmpd would let us unregister another session's region. */
    public void withdraw(Claim claim) {
        desired.remove(claim);
        due.remove(claim);
        refused.remove(claim);
        claim.firstGrant()
                .completeExceptionally(new AgentxException(
                        AgentxException.Reason.DISCONNECTED, claim + " was withdrawn before the master granted it"));
        if (held.remove(claim)) {
            due.add(claim);
            vacate(claim);
            step();
        } else if (claim.equals(asking)) {
            due.add(claim);
        } else {
            claim.gone.complete(null);
        }
    }

    private void vacate(Claim claim) {
        claim.withdrawnAt = strand.nanoTime();
        if (claim.request() instanceof Body.Register register) {
            vacant.put(register, claim);
        }
    }

    @Override
    public void opened(OpenSession opened) {
        master = opened;
        due.clear();
        due.addAll(desired);
        step();
    }

    @Override
    public void lost(boolean timedOut) {
        Stream.concat(Stream.ofNullable(asking), due.stream())
                .filter(claim -> !desired.contains(claim))
                .toList()
                .forEach(claim -> claim.gone.complete(null));
        master = null;
        asking = null;
        settling = null;
        retry.cancel();
        held.clear();
        refused.clear();
        due.clear();
        vacant.clear();
    }

    private void step() {
        if (master == null || asking != null || settling != null || due.isEmpty()) {
            return;
        }
        Claim claim = due.iterator().next();
        if (desired.contains(claim)) {
            ask(master, claim, claim.request(), this::answered);
        } else if (claim.release() instanceof Body.Unregister) {
            settling = claim;
            strand.schedule(
                    EMPTY.minusNanos(strand.nanoTime() - claim.withdrawnAt),
                    () -> betweenSets.execute(() -> unregister(claim)));
        } else {
            ask(master, claim, claim.release(), this::released);
        }
    }

    /** During the wait, the session may have ended or a successor have come. */
    private void unregister(Claim claim) {
        if (master != null && claim.equals(settling)) {
            settling = null;
            vacant.remove(claim.request());
            ask(master, claim, claim.release(), this::released);
        }
    }

    private void ask(OpenSession open, Claim claim, Body request, BiConsumer<Claim, Body.Response> answered) {
        due.remove(claim);
        asking = claim;
        open.ask(request, response -> {
            answered.accept(claim, response);
            asking = null;
            step();
        });
    }

    private void released(Claim claim, Body.Response response) {
        if (response.isOk() || response.error() == AgentxError.UNKNOWN_AGENT_CAPS.code()) {
            claim.gone.complete(null);
        } else {
            LOG.warn("{} could not be given back: the master answered {}", claim, response.errorName());
            claim.gone.completeExceptionally(MasterErrors.of(claim, response));
        }
    }

    private void answered(Claim claim, Body.Response response) {
        if (response.isOk()) {
            claim.granted(response);
            if (desired.contains(claim)) {
                held.add(claim);
            } else {
                vacate(claim);
                due.stream()
                        .filter(successor -> desired.contains(successor)
                                && successor.request().equals(claim.request()))
                        .findFirst()
                        .ifPresent(this::want);
            }
            claim.firstGrant().complete(null);
        } else if (desired.contains(claim) && claim.refused(MasterErrors.of(claim, response))) {
            if (refused.isEmpty()) {
                retry.cancel();
                retry = strand.schedule(RETRY, this::retryRefused);
            }
            refused.add(claim);
        } else {
            desired.remove(claim);
            due.remove(claim);
            claim.firstGrant().completeExceptionally(MasterErrors.of(claim, response));
            claim.gone.complete(null);
        }
    }

    private void retryRefused() {
        due.addAll(refused);
        refused.clear();
        step();
    }
}
