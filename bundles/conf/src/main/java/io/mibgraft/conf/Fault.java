package io.mibgraft.conf;

import io.mibgraft.common.log.Printable;

/** Why a directive cannot be applied, or for a warning, what is odd about it. */
public record Fault(Directive directive, String reason, boolean isWarning) {
    public Fault(Directive directive, String reason) {
        this(directive, reason, false);
    }

    @Override
    public String toString() {
        return directive + ": " + Printable.of(reason);
    }
}
