package io.mibgraft.smi;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Refuses a request with an SNMP error. The manager sees the status; the message goes to the log. */
public final class SnmpException extends RuntimeException {
    private final ErrorStatus status;
    private final @Nullable Oid name;

    /** Creates a refusal of the variable that is being handled. */
    public SnmpException(ErrorStatus status, String message) {
        this(status, message, null, null);
    }

    /** Creates a refusal that another exception led to. */
    public SnmpException(ErrorStatus status, String message, Throwable cause) {
        this(status, message, cause, null);
    }

    private SnmpException(ErrorStatus status, String message, @Nullable Throwable cause, @Nullable Oid name) {
        super(message, cause);
        if (status == ErrorStatus.NO_ERROR) {
            throw new IllegalArgumentException("noError does not refuse anything");
        }
        this.status = status;
        this.name = name;
    }

    /** Returns the error for the manager. */
    public ErrorStatus status() {
        return status;
    }

    /** Returns the variable at fault, if the refusal names one. */
    public Optional<Oid> name() {
        return Optional.ofNullable(name);
    }

    /** Returns this refusal, blaming a variable unless it already blames one. */
    public SnmpException at(Oid variable) {
        if (name != null) {
            return this;
        }
        SnmpException located = new SnmpException(status, String.valueOf(getMessage()), getCause(), variable);
        located.setStackTrace(getStackTrace());
        return located;
    }
}
