package io.mibgraft.conf;

/** Why a directive cannot be applied. */
public record Fault(Directive directive, String reason) {
    @Override
    public String toString() {
        return directive + ": " + reason.replaceAll("\\p{Cc}", "?");
    }
}
