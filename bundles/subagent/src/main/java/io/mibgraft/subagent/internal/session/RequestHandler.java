package io.mibgraft.subagent.internal.session;

import io.mibgraft.codec.Body;
import io.mibgraft.codec.Pdu;
import java.util.function.Consumer;

/** Answers the requests that the master sends on behalf of managers. */
public interface RequestHandler extends OpenSession.SessionListener {
    /** Handles a request, and calls {@code reply} at most once, now or later. */
    void serve(Pdu request, Consumer<Body.Response> reply);
}
