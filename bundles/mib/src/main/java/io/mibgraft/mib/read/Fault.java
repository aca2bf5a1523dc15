package io.mibgraft.mib.read;

import io.mibgraft.settings.Printable;

/**
 * Something wrong in a MIB file. After a warning the text has been understood; after an error, part of it is lost.
 *
 * @param line counted from 1, as the column is; 0 if the fault is of the whole file
 */
public record Fault(String file, int line, int column, boolean isError, String message) {
    /** Returns {@code FILE:LINE:COLUMN: error: MESSAGE}, free of control characters. */
    @Override
    public String toString() {
        return Printable.of(file
                + (line == 0 ? "" : ":" + line + ":" + column)
                + (isError ? ": error: " : ": warning: ")
                + message);
    }
}
