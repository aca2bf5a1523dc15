package io.mibgraft.master.internal.dispatch;

import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.VarBind;
import java.util.List;

/**
 * The result of an SNMP request.
 *
 * @param index the varbind at fault, counted from 1
 */
public record Outcome(ErrorStatus status, int index, List<VarBind> varBinds) {
    static Outcome of(List<VarBind> varBinds) {
        return new Outcome(ErrorStatus.NO_ERROR, 0, varBinds);
    }

    public static Outcome error(ErrorStatus status, int index) {
        return new Outcome(
                status, status == ErrorStatus.TOO_BIG || status == ErrorStatus.UNDO_FAILED ? 0 : index, List.of());
    }

    public boolean isOk() {
        return status == ErrorStatus.NO_ERROR;
    }
}
