package io.mibgraft.codec;

import java.util.Arrays;
import java.util.Optional;

/** The values of {@code res.error} that AgentX adds to SNMP's own (RFC 2741 §6.2.16). */
public enum AgentxError {
    OPEN_FAILED(256, "openFailed"),
    NOT_OPEN(257, "notOpen"),
    INDEX_WRONG_TYPE(258, "indexWrongType"),
    INDEX_ALREADY_ALLOCATED(259, "indexAlreadyAllocated"),
    INDEX_NONE_AVAILABLE(260, "indexNoneAvailable"),
    INDEX_NOT_ALLOCATED(261, "indexNotAllocated"),
    UNSUPPORTED_CONTEXT(262, "unsupportedContext"),
    DUPLICATE_REGISTRATION(263, "duplicateRegistration"),
    UNKNOWN_REGISTRATION(264, "unknownRegistration"),
    UNKNOWN_AGENT_CAPS(265, "unknownAgentCaps"),
    PARSE_ERROR(266, "parseError"),
    REQUEST_DENIED(267, "requestDenied"),
    PROCESSING_ERROR(268, "processingError");

    private final int code;
    private final String label;

    AgentxError(int code, String label) {
        this.code = code;
        this.label = label;
    }

    /** Returns the error with this number, if there is one. */
    public static Optional<AgentxError> ofCode(int code) {
        return Arrays.stream(values()).filter(error -> error.code == code).findFirst();
    }

    /** Returns the number on the wire. */
    public int code() {
        return code;
    }

    /** Returns the RFC's name. */
    @Override
    public String toString() {
        return label;
    }
}
