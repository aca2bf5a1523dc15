package io.mibgraft.subagent.internal.session;

import io.mibgraft.codec.Body;
import java.util.function.Consumer;

/** The master, for as long as one session is open. */
public interface OpenSession {
    /** Net-SNMP silently discards a larger PDU, and then drops the session for not answering. */
    int MAX_PDU = 65_536;

    /** Something that works with the master whenever there is one. */
    interface SessionListener {
        default void opened(OpenSession master) {}

        /**
         * The master has forgotten everything, and answers to earlier requests will not come.
         *
         * @param timedOut whether it stopped answering, and so may still read what was sent
         */
        void lost(boolean timedOut);
    }

    /** Sends an administrative PDU. If no answer comes in time, the master's state is unknown and the session ends. */
    void ask(Body request, Consumer<Body.Response> answered);
}
