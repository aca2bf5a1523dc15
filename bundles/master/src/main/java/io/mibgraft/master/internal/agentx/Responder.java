package io.mibgraft.master.internal.agentx;

import io.mibgraft.codec.Body;
import java.time.Duration;
import java.util.concurrent.CompletionStage;

/** Whoever answers for a region: a subagent's session, or the master's own objects. Called on the strand. */
public interface Responder {
    /** Returns the answer. It never fails: no answer in time, or a lost session, is genErr. */
    CompletionStage<Body.Response> ask(int transactionId, Body request, Duration timeout);

    /** Returns the seconds that this responder asked for, or 0. */
    default int timeout() {
        return 0;
    }

    /** Tells whether it is known to get GetBulk and the include flag right. */
    default boolean isExact() {
        return false;
    }

    /** Tells whether it is answering at present. */
    default boolean isPrompt() {
        return true;
    }

    /** Hears that one of its answers broke the protocol. */
    default void misbehaved(String how) {}
}
