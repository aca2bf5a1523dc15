package io.mibgraft.master.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import java.util.SplittableRandom;

/** snmpSetSerialNo (RFC 3418), by which managers take turns: only the present number can be written, and that advances it. */
public final class SetSerialNumber {
    private int number = new SplittableRandom().nextInt(Integer.MAX_VALUE);

    public Mib mib() {
        return Mib.module("SNMPv2-MIB", EngineMib.MODULES.append(1, 1, 6))
                .scalar(
                        1,
                        "snmpSetSerialNo",
                        Syntax.integer(0, Integer.MAX_VALUE),
                        () -> number,
                        this::write,
                        this::check)
                .build();
    }

    private void check(int written) {
        if (written != number) {
            throw new SnmpException(ErrorStatus.INCONSISTENT_VALUE, "snmpSetSerialNo is " + number);
        }
    }

    /** Only an undo writes another number. */
    private void write(int written) {
        number = written == number ? (number + 1) & Integer.MAX_VALUE : written;
    }
}
