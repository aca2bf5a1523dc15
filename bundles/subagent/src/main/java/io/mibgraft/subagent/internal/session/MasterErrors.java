package io.mibgraft.subagent.internal.session;

import io.mibgraft.api.AgentxException;
import io.mibgraft.api.AgentxException.Reason;
import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;

/** Gives the master's errors the types that providers see. */
public final class MasterErrors {
    private MasterErrors() {}

    public static AgentxException of(Object subject, Body.Response response) {
        Reason reason = switch (AgentxError.ofCode(response.error()).orElse(AgentxError.PROCESSING_ERROR)) {
            case OPEN_FAILED, NOT_OPEN -> Reason.DISCONNECTED;
            case INDEX_WRONG_TYPE -> Reason.INDEX_WRONG_TYPE;
            case INDEX_ALREADY_ALLOCATED -> Reason.INDEX_ALREADY_ALLOCATED;
            case INDEX_NONE_AVAILABLE -> Reason.INDEX_NONE_AVAILABLE;
            case INDEX_NOT_ALLOCATED -> Reason.INDEX_NOT_ALLOCATED;
            case UNSUPPORTED_CONTEXT -> Reason.UNSUPPORTED_CONTEXT;
            case DUPLICATE_REGISTRATION -> Reason.DUPLICATE_REGISTRATION;
            case UNKNOWN_REGISTRATION -> Reason.UNKNOWN_REGISTRATION;
            case UNKNOWN_AGENT_CAPS -> Reason.UNKNOWN_CAPABILITIES;
            case PARSE_ERROR -> Reason.PARSE_ERROR;
            case REQUEST_DENIED -> Reason.REQUEST_DENIED;
            case PROCESSING_ERROR -> Reason.PROCESSING_ERROR;
        };
        return new AgentxException(reason, subject + ": the master answered " + response.errorName());
    }
}
