package io.mibgraft.subagent.internal.session;

import io.mibgraft.codec.Body;
import java.util.function.Consumer;

/** The master, for as long as one session is open. */
public interface Master {
    /** Something that works with the master whenever there is one. */
    interface Client {
        void opened(Master master);

        /** The master has forgotten everything. Answers to earlier requests will not come. */
        void lost();
    }

    /** Sends an administrative PDU. If no answer comes in time, the master's state is unknown and the session ends. */
    void ask(Body request, Consumer<Body.Response> answered);
}
