package io.mibgraft.codec;

import java.util.List;
import java.util.Optional;

/** The values of {@code h.type} (RFC 2741 §6.1). */
public enum PduType {
    OPEN(1),
    CLOSE(2),
    REGISTER(3),
    UNREGISTER(4),
    GET(5),
    GET_NEXT(6),
    GET_BULK(7),
    TEST_SET(8),
    COMMIT_SET(9),
    UNDO_SET(10),
    CLEANUP_SET(11),
    NOTIFY(12),
    PING(13),
    INDEX_ALLOCATE(14),
    INDEX_DEALLOCATE(15),
    ADD_AGENT_CAPS(16),
    REMOVE_AGENT_CAPS(17),
    RESPONSE(18);

    private static final List<PduType> ALL = List.of(values());

    private final int code;

    PduType(int code) {
        this.code = code;
    }

    static Optional<PduType> ofCode(int code) {
        return code >= 1 && code <= ALL.size() ? Optional.of(ALL.get(code - 1)) : Optional.empty();
    }

    int code() {
        return code;
    }

    /** Tells whether a PDU of this type is answered with a Response. */
    public boolean expectsResponse() {
        return this != RESPONSE && this != CLEANUP_SET;
    }
}
