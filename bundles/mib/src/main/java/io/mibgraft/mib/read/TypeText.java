package io.mibgraft.mib.read;

import io.mibgraft.smi.Range;
import java.util.List;
import java.util.SortedMap;

/**
 * A type as it is written: a name such as {@code OCTET STRING} or {@code DisplayString}, and what refines it.
 *
 * @param tag the number in {@code [APPLICATION n]}, or -1
 */
record TypeText(Token name, int tag, List<Range> ranges, SortedMap<Integer, String> labels) {
    static final String TABLE = "SEQUENCE OF";
    static final String ROW = "SEQUENCE";
}
