package io.mibgraft.codec;

import io.mibgraft.smi.Oid;

/**
 * Where to look for the next variable (RFC 2741 §5.2).
 *
 * @param include whether {@code start} itself may be the answer
 * @param end the first name that is out of range, or the null OID for no bound
 */
public record SearchRange(Oid start, boolean include, Oid end) {
    /** Returns the range of all names after one. */
    public static SearchRange after(Oid name) {
        return new SearchRange(name, false, Oid.NULL);
    }

    /** Tells whether a name lies before the end of the range. */
    public boolean endsAfter(Oid name) {
        return end.isNull() || name.compareTo(end) < 0;
    }

    /** Tells whether a name lies in the range. */
    public boolean contains(Oid name) {
        return name.compareTo(start) >= (include ? 0 : 1) && endsAfter(name);
    }

    @Override
    public String toString() {
        return (include ? "[" : "(") + start + ", " + end + ")";
    }
}
