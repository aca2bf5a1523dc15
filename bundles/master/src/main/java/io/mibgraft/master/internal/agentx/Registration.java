package io.mibgraft.master.internal.agentx;

import io.mibgraft.codec.Body;

/** A region, as the master holds it. Two are equal only if they are the same. */
public final class Registration {
    public final long index;
    public final Responder responder;
    public final Body.Register request;

    Registration(long index, Responder responder, Body.Register request) {
        this.index = index;
        this.responder = responder;
        this.request = request;
    }
}
