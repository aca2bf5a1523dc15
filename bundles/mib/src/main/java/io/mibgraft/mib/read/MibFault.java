package io.mibgraft.mib.read;

import io.mibgraft.common.log.Printable;

/**
 * Something wrong in a MIB file.
 *
 * @param line counted from 1, as the column is; 0 if the fault is of the whole file
 */
public record MibFault(String file, int line, int column, Loss loss, String message) {
    /** What a fault costs. */
    public enum Loss {
        NOTHING,
        /** A type, an index object or an object of a notification, but no OID. */
        DETAIL,
        DEFINITION
    }

    /** Tells whether part of the text is lost. If none is, this is a warning. */
    public boolean isError() {
        return loss != Loss.NOTHING;
    }

    /** Returns {@code FILE:LINE:COLUMN: error: MESSAGE}, free of control characters. */
    @Override
    public String toString() {
        return Printable.of(file
                + (line == 0 ? "" : ":" + line + ":" + column)
                + (isError() ? ": error: " : ": warning: ")
                + message);
    }
}
