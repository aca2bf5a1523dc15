package io.mibgraft.subagent.internal.session;

import io.mibgraft.api.AgentxException;
import io.mibgraft.codec.Body;
import java.util.concurrent.CompletableFuture;

/** Something that the master holds for us for the length of a session. Its outcomes complete on the strand. */
public abstract class Claim {
    private final CompletableFuture<Void> firstGrant = new CompletableFuture<>();
    final CompletableFuture<Void> gone = new CompletableFuture<>();
    long withdrawnAt;

    /** Returns the PDU that asks for it. */
    protected abstract Body request();

    /** Returns the PDU that gives it back. */
    protected abstract Body release();

    /** Hears that the master holds it, each time that it does. */
    protected void granted(Body.Response response) {}

    /** Hears of a refusal, and returns whether to keep asking. */
    protected abstract boolean refused(AgentxException refusal);

    /** Completes at the first grant, or fails if the claim ends before one. */
    public final CompletableFuture<Void> firstGrant() {
        return firstGrant;
    }

    /** Completes when the claim has been withdrawn and the master no longer holds it. */
    public final CompletableFuture<Void> gone() {
        return gone;
    }
}
