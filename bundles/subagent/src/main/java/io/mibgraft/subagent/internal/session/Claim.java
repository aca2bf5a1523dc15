package io.mibgraft.subagent.internal.session;

import io.mibgraft.codec.Body;

/** Something that the master holds for us for the length of a session. */
public interface Claim {
    /** Returns the PDU that asks for it. */
    Body request();

    /** Returns the PDU that gives it back. */
    Body release();

    void granted(Body.Response response);

    /** Hears of a refusal, and returns whether to keep asking. */
    boolean refused(Body.Response response);
}
