package io.mibgraft.conf;

import io.mibgraft.common.log.Printable;

/** Why a directive cannot be applied. */
public record Fault(Directive directive, String reason) {
    @Override
    public String toString() {
        return directive + ": " + Printable.of(reason);
    }
}
