package io.mibgraft.api;

/** A request to the master that failed. */
public final class AgentxException extends RuntimeException {
    /** The kinds of failure. Later releases may add more. */
    public enum Reason {
        /** The provider or the subagent has stopped, or the connection broke twice under one notification. */
        DISCONNECTED,
        /** The master did not answer. It may yet act on the request. */
        TIMED_OUT,
        /** Too many notifications wait already. */
        QUEUE_FULL,
        /** The notification is larger than a master accepts. */
        TOO_BIG,
        DUPLICATE_REGISTRATION,
        UNKNOWN_REGISTRATION,
        DUPLICATE_CAPABILITIES,
        UNKNOWN_CAPABILITIES,
        INDEX_WRONG_TYPE,
        INDEX_ALREADY_ALLOCATED,
        /** No value is free. snmpd gives this for every refused index. */
        INDEX_NONE_AVAILABLE,
        INDEX_NOT_ALLOCATED,
        UNSUPPORTED_CONTEXT,
        REQUEST_DENIED,
        PROCESSING_ERROR,
        PARSE_ERROR
    }

    private final Reason reason;

    public AgentxException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    /** Returns the kind of failure. */
    public Reason reason() {
        return reason;
    }
}
