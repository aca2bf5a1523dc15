package io.mibgraft.subagent.internal.session;

import io.mibgraft.codec.Body;
import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Moves what the master holds toward what is desired. First connection, reconnection, hot deploy, hot removal and
 * retries are all this one loop. It has one PDU outstanding, and releases go first, so a successor never collides with
 * its predecessor.
 */
public final class Claims implements Master.Client {
    private static final Logger LOG = LoggerFactory.getLogger(Claims.class);
    private static final Duration RETRY = Duration.ofSeconds(2);

    private final Strand strand;
    private final Set<Claim> desired = new LinkedHashSet<>();
    private final Set<Claim> held = new HashSet<>();
    private final Set<Claim> toRequest = new LinkedHashSet<>();
    private final Set<Claim> refused = new LinkedHashSet<>();
    private final Deque<Claim> toRelease = new ArrayDeque<>();
    private @Nullable Master master;
    private boolean asking;
    private Strand.Timer retry = Strand.Timer.NONE;

    public Claims(Strand strand) {
        this.strand = strand;
    }

    public void want(Claim claim) {
        desired.add(claim);
        toRequest.add(claim);
        step();
    }

    /** Only what we hold is released: snmpd would let us unregister another session's region. */
    public void withdraw(Claim claim) {
        desired.remove(claim);
        toRequest.remove(claim);
        refused.remove(claim);
        if (held.remove(claim)) {
            toRelease.add(claim);
            step();
        }
    }

    @Override
    public void opened(Master opened) {
        master = opened;
        toRequest.clear();
        toRequest.addAll(desired);
        step();
    }

    @Override
    public void lost() {
        master = null;
        asking = false;
        retry.cancel();
        held.clear();
        refused.clear();
        toRelease.clear();
    }

    private void step() {
        if (master == null || asking) {
            return;
        }
        if (!toRelease.isEmpty()) {
            Claim claim = toRelease.remove();
            ask(master, claim.release(), response -> released(claim, response));
        } else if (!toRequest.isEmpty()) {
            Claim claim = toRequest.iterator().next();
            toRequest.remove(claim);
            ask(master, claim.request(), response -> answered(claim, response));
        }
    }

    private void ask(Master open, Body request, Consumer<Body.Response> answered) {
        asking = true;
        open.ask(request, response -> {
            answered.accept(response);
            asking = false;
            step();
        });
    }

    private void released(Claim claim, Body.Response response) {
        if (!response.isOk()) {
            LOG.warn("{} could not be given back: the master answered {}", claim, response.errorName());
        }
    }

    private void answered(Claim claim, Body.Response response) {
        if (response.isOk()) {
            claim.granted(response);
            (desired.contains(claim) ? held : toRelease).add(claim);
        } else if (desired.contains(claim) && claim.refused(response)) {
            if (refused.isEmpty()) {
                retry.cancel();
                retry = strand.schedule(RETRY, this::retryRefused);
            }
            refused.add(claim);
        } else {
            desired.remove(claim);
        }
    }

    private void retryRefused() {
        toRequest.addAll(refused);
        refused.clear();
        step();
    }
}
