package io.mibgraft.mib.read;

import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.ValueType;
import java.util.List;

/**
 * The type of a scalar, a column or a convention.
 *
 * @param syntax has the base type, and the ranges, labels and hint that hold in the end; its Java type means nothing
 * @param conventions the named types that lead to the base type, the nearest first
 * @param ownLabels whether the labels are written at this use, and not in a convention
 */
public record Type(Syntax<?> syntax, List<String> conventions, boolean isBits, boolean ownLabels) {
    /** Tells whether this is a convention, or is derived from it. */
    public boolean is(String convention) {
        return conventions.contains(convention);
    }

    /** Tells whether the DISPLAY-HINT makes it plain text. */
    public boolean isText() {
        return syntax.type() == ValueType.OCTET_STRING
                && !isBits
                && syntax.displayHint().matches("\\d+[at]");
    }
}
