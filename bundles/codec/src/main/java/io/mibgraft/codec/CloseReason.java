package io.mibgraft.codec;

import java.util.Arrays;

/** Why a session ends (RFC 2741 §6.2.2). */
public enum CloseReason {
    OTHER(1),
    PARSE_ERROR(2),
    PROTOCOL_ERROR(3),
    TIMEOUTS(4),
    SHUTDOWN(5),
    BY_MANAGER(6);

    private final int code;

    CloseReason(int code) {
        this.code = code;
    }

    /** A session must end whatever the reason says, so an unknown one reads as {@link #OTHER}. */
    static CloseReason ofCode(int code) {
        return Arrays.stream(values())
                .filter(reason -> reason.code == code)
                .findFirst()
                .orElse(OTHER);
    }

    int code() {
        return code;
    }
}
