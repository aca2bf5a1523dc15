package io.mibgraft.smi;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An object identifier: up to 128 unsigned 32-bit arcs, compared in SNMP's order. Immutable. */
public final class Oid implements Comparable<Oid> {
    /** The most arcs that an OID may have (RFC 2578 §3.5). */
    public static final int MAX_ARCS = 128;

    /** The largest arc. */
    public static final long MAX_ARC = 0xFFFF_FFFFL;

    /** The OID without arcs. It sorts first and contains every OID. */
    public static final Oid NULL = new Oid(new int[0]);

    /** The value that MIBs use for "no OID". */
    public static final Oid ZERO_DOT_ZERO = of(0, 0);

    public static final Oid ISO = of(1);
    public static final Oid ORG = ISO.append(3);
    public static final Oid DOD = ORG.append(6);
    public static final Oid INTERNET = DOD.append(1);
    public static final Oid DIRECTORY = INTERNET.append(1);
    public static final Oid MGMT = INTERNET.append(2);
    public static final Oid MIB_2 = MGMT.append(1);
    public static final Oid EXPERIMENTAL = INTERNET.append(3);
    public static final Oid PRIVATE = INTERNET.append(4);
    public static final Oid ENTERPRISES = PRIVATE.append(1);

    private final int[] arcs;

    private Oid(int[] arcs) {
        if (arcs.length > MAX_ARCS) {
            throw new IllegalArgumentException("an OID has at most " + MAX_ARCS + " arcs, found " + arcs.length);
        }
        this.arcs = arcs;
    }

    /** Returns the OID with these arcs, each from 0 to {@link #MAX_ARC}. */
    public static Oid of(long... arcs) {
        return NULL.append(arcs);
    }

    /**
     * Reads dotted decimal text, with or without a leading dot. Empty text is {@link #NULL}.
     *
     * @throws IllegalArgumentException naming the character at fault, counted from 1
     */
    public static Oid parse(String text) {
        if (text.isEmpty()) {
            return NULL;
        }
        int[] arcs = new int[Math.min(MAX_ARCS, text.length())];
        int count = 0;
        int position = text.charAt(0) == '.' ? 1 : 0;
        while (true) {
            int start = position;
            long arc = 0;
            for (; position < text.length() && text.charAt(position) != '.'; position++) {
                char digit = text.charAt(position);
                if (digit < '0' || digit > '9') {
                    throw malformed(text, position, "expected a digit or a dot, found '" + digit + "'");
                }
                arc = arc * 10 + (digit - '0');
                if (arc > MAX_ARC) {
                    throw malformed(text, start, "an arc is at most " + MAX_ARC);
                }
            }
            if (position == start) {
                throw malformed(text, position, "expected a number");
            }
            if (count == MAX_ARCS) {
                throw malformed(text, start, "an OID has at most " + MAX_ARCS + " arcs");
            }
            arcs[count++] = (int) arc;
            if (position++ == text.length()) {
                return new Oid(Arrays.copyOf(arcs, count));
            }
        }
    }

    private static IllegalArgumentException malformed(String text, int position, String cause) {
        String shown = text.length() > 80 ? text.substring(0, 80) + "..." : text;
        return new IllegalArgumentException("OID \"" + shown + "\", character " + (position + 1) + ": " + cause);
    }

    /** Returns the number of arcs. */
    public int size() {
        return arcs.length;
    }

    /** Tells whether this is {@link #NULL}. */
    public boolean isNull() {
        return arcs.length == 0;
    }

    /**
     * Tells whether SNMP can carry this OID. BER packs the first two arcs into one number, so there must be two, the first
     * is at most 2, and under 0 and 1 the second is at most 39. {@link #NULL} counts as 0.0, as it does in AgentX.
     */
    public boolean isEncodable() {
        return isNull() || (arcs.length > 1 && arc(0) <= 2 && arc(1) <= (arc(0) < 2 ? 39 : MAX_ARC - 80));
    }

    /**
     * Returns this OID, if it {@link #isEncodable}.
     *
     * @throws IllegalArgumentException with the rule, if it is not
     */
    public Oid requireEncodable() {
        if (!isEncodable()) {
            throw new IllegalArgumentException("SNMP cannot carry the OID " + this
                    + ": it needs two arcs or more, the first from 0 to 2, and after 0 or 1 the second up to 39");
        }
        return this;
    }

    /** Returns the arc at a position, counted from 0. */
    public long arc(int position) {
        return Integer.toUnsignedLong(arcs[position]);
    }

    /** Returns this OID followed by more arcs. */
    public Oid append(long... more) {
        int[] joined = Arrays.copyOf(arcs, arcs.length + more.length);
        for (int i = 0; i < more.length; i++) {
            if (more[i] < 0 || more[i] > MAX_ARC) {
                throw new IllegalArgumentException("an arc is from 0 to " + MAX_ARC + ", found " + more[i]);
            }
            joined[arcs.length + i] = (int) more[i];
        }
        return new Oid(joined);
    }

    /** Returns this OID followed by the arcs of another. */
    public Oid append(Oid suffix) {
        if (isNull()) {
            return suffix;
        }
        int[] joined = Arrays.copyOf(arcs, arcs.length + suffix.arcs.length);
        System.arraycopy(suffix.arcs, 0, joined, arcs.length, suffix.arcs.length);
        return new Oid(joined);
    }

    /** Returns the first {@code length} arcs. */
    public Oid prefix(int length) {
        return new Oid(Arrays.copyOf(arcs, Objects.checkIndex(length, arcs.length + 1)));
    }

    /** Returns what is left after the first {@code skipped} arcs. */
    public Oid suffix(int skipped) {
        return new Oid(Arrays.copyOfRange(arcs, skipped, arcs.length));
    }

    /** Tells whether another OID lies in the subtree of this one. An OID contains itself. */
    public boolean contains(Oid other) {
        return other.arcs.length >= arcs.length && Arrays.equals(arcs, 0, arcs.length, other.arcs, 0, arcs.length);
    }

    /** Returns the first OID after this one's whole subtree, or {@link #NULL} if nothing comes after it. */
    public Oid subtreeEnd() {
        for (int last = arcs.length - 1; last >= 0; last--) {
            if (arc(last) < MAX_ARC) {
                int[] end = Arrays.copyOf(arcs, last + 1);
                end[last]++;
                return new Oid(end);
            }
        }
        return NULL;
    }

    @Override
    public int compareTo(Oid other) {
        return Arrays.compareUnsigned(arcs, other.arcs);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Oid oid && Arrays.equals(arcs, oid.arcs);
    }

    @Override
    public int hashCode() {
        // The cells of a table differ in two small arcs, which collide often under the usual factor of 31.
        int hash = 0;
        for (int arc : arcs) {
            hash = hash * 0x9E3779B1 + arc;
        }
        return hash;
    }

    /** Returns dotted decimal text without a leading dot. */
    @Override
    public String toString() {
        return Arrays.stream(arcs).mapToObj(Integer::toUnsignedString).collect(Collectors.joining("."));
    }
}
