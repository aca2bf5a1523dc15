package io.mibgraft.smi;

import java.util.Arrays;
import java.util.Optional;

/** The error-status of an SNMP response (RFC 3416 §3). */
public enum ErrorStatus {
    NO_ERROR(0),
    TOO_BIG(1),
    NO_SUCH_NAME(2),
    BAD_VALUE(3),
    READ_ONLY(4),
    GEN_ERR(5),
    NO_ACCESS(6),
    WRONG_TYPE(7),
    WRONG_LENGTH(8),
    WRONG_ENCODING(9),
    WRONG_VALUE(10),
    NO_CREATION(11),
    INCONSISTENT_VALUE(12),
    RESOURCE_UNAVAILABLE(13),
    COMMIT_FAILED(14),
    UNDO_FAILED(15),
    AUTHORIZATION_ERROR(16),
    NOT_WRITABLE(17),
    INCONSISTENT_NAME(18);

    private final int code;

    ErrorStatus(int code) {
        this.code = code;
    }

    /** Returns the status with this number, if there is one. */
    public static Optional<ErrorStatus> ofCode(int code) {
        return Arrays.stream(values()).filter(status -> status.code == code).findFirst();
    }

    /** Returns the number on the wire. */
    public int code() {
        return code;
    }

    /** Returns the RFC's name, such as {@code wrongValue}. */
    @Override
    public String toString() {
        return Enumerations.label(this);
    }
}
