package io.mibgraft.smi;

import io.mibgraft.smi.Value.OctetString;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The INDEX clause of a table: turns a row's index values into the end of its instance names (RFC 2578 §7.7). */
public final class Index {
    private final List<Syntax<?>> parts;
    private final boolean implied;

    private Index(List<Syntax<?>> parts, boolean implied) {
        this.parts = parts;
        this.implied = implied;
    }

    /** Returns the index made of objects with these syntaxes. */
    public static Index of(List<? extends Syntax<?>> parts) {
        if (parts.isEmpty()) {
            throw new IllegalArgumentException("an index needs at least one object");
        }
        for (Syntax<?> part : parts) {
            if (part.type() == ValueType.COUNTER32 || part.type() == ValueType.COUNTER64) {
                throw new IllegalArgumentException(part + " cannot be an index (RFC 2578 §7.7); use Unsigned32");
            }
        }
        return new Index(List.copyOf(parts), false);
    }

    /**
     * Returns this index with its last object IMPLIED, that is, without a length before it. An empty value would leave
     * nothing in the name, so the SMI forbids it: a string's syntax loses the size 0, which {@link #parts} shows.
     */
    public Index implied() {
        Syntax<?> last = parts.get(parts.size() - 1);
        if (!variesInLength(last)) {
            throw new IllegalArgumentException("IMPLIED is for strings and OIDs of varying length, found " + last);
        }
        List<Syntax<?>> narrowed = new ArrayList<>(parts.subList(0, parts.size() - 1));
        narrowed.add(last.type() == ValueType.OCTET_STRING ? neverEmpty(last) : last);
        return new Index(List.copyOf(narrowed), true);
    }

    private static Syntax<?> neverEmpty(Syntax<?> string) {
        List<Range> sizes = string.ranges().isEmpty() ? List.of(new Range(0, Oid.MAX_ARCS)) : string.ranges();
        return sizes.get(0).min() > 0
                ? string
                : string.withRanges(sizes.stream()
                        .filter(size -> size.max() > 0)
                        .map(size -> new Range(Math.max(1, size.min()), size.max()))
                        .toArray(Range[]::new));
    }

    /** Returns the syntax of each object. */
    public List<Syntax<?>> parts() {
        return parts;
    }

    /** Tells whether the last object is IMPLIED. */
    public boolean isImplied() {
        return implied;
    }

    /**
     * Returns the arcs for one value of each object.
     *
     * @throws IllegalArgumentException if an integer is negative, an IMPLIED value is empty, or the values need more than 128 arcs
     */
    public Oid encode(List<? extends Value> values) {
        if (values.size() != parts.size()) {
            throw new IllegalArgumentException("expected " + parts.size() + " index values, found " + values.size());
        }
        Oid index = Oid.NULL;
        for (int i = 0; i < values.size(); i++) {
            Value value = values.get(i);
            if (value.type() != parts.get(i).type()) {
                throw new IllegalArgumentException("expected " + parts.get(i) + " in the index, found " + value.type());
            }
            Oid arcs = arcsOf(value);
            if (arcs.isNull() && implied && i == parts.size() - 1) {
                throw new IllegalArgumentException("an IMPLIED index cannot be empty (RFC 2578 §7.7)");
            }
            index = (hasLength(i) ? index.append(arcs.size()) : index).append(arcs);
        }
        return index;
    }

    /**
     * Returns the value of each object.
     *
     * @throws IllegalArgumentException unless the arcs are exactly what {@link #encode} makes of values that the
     *     syntaxes allow
     */
    public List<Value> decode(Oid index) {
        List<Value> values = new ArrayList<>();
        Oid rest = index;
        for (int i = 0; i < parts.size(); i++) {
            Syntax<?> part = parts.get(i);
            long length = variesInLength(part) ? rest.size() : fixedLength(part);
            if (hasLength(i)) {
                length = take(rest, 1, index).arc(0);
                rest = rest.suffix(1);
            }
            Value value = valueOf(part.type(), take(rest, length, index));
            try {
                part.decode(value);
            } catch (SnmpException e) {
                throw new IllegalArgumentException("index " + index + ": " + e.getMessage(), e);
            }
            values.add(value);
            rest = rest.suffix((int) length);
        }
        if (!rest.isNull()) {
            throw new IllegalArgumentException("index " + index + " has arcs left over: " + rest);
        }
        return List.copyOf(values);
    }

    private static Oid take(Oid rest, long length, Oid index) {
        if (length > rest.size()) {
            throw new IllegalArgumentException(
                    "index " + index + " is cut short: expected " + length + " more arcs, found " + rest.size());
        }
        return rest.prefix((int) length);
    }

    private boolean hasLength(int position) {
        return variesInLength(parts.get(position)) && !(implied && position == parts.size() - 1);
    }

    private static boolean variesInLength(Syntax<?> part) {
        List<Range> sizes = part.ranges();
        return switch (part.type()) {
            case OBJECT_IDENTIFIER -> true;
            case OCTET_STRING ->
                sizes.size() != 1 || sizes.get(0).min() != sizes.get(0).max();
            default -> false;
        };
    }

    private static long fixedLength(Syntax<?> part) {
        return switch (part.type()) {
            case OCTET_STRING -> part.ranges().get(0).min();
            case IP_ADDRESS -> 4;
            default -> 1;
        };
    }

    private static Oid arcsOf(Value value) {
        return switch (value.type()) {
            case OBJECT_IDENTIFIER -> ((Value.ObjectIdentifier) value).value();
            case OCTET_STRING -> arcsOf(((OctetString) value).bytes());
            case IP_ADDRESS -> arcsOf(((Value.IpAddress) value).octets().bytes());
            default -> Oid.of(Numbers.of(value));
        };
    }

    private static Oid arcsOf(byte[] bytes) {
        long[] arcs = new long[bytes.length];
        Arrays.setAll(arcs, i -> bytes[i] & 0xFF);
        return Oid.of(arcs);
    }

    private static Value valueOf(ValueType type, Oid arcs) {
        return switch (type) {
            case OBJECT_IDENTIFIER -> new Value.ObjectIdentifier(arcs);
            case OCTET_STRING -> octetsOf(arcs);
            case IP_ADDRESS -> new Value.IpAddress(octetsOf(arcs));
            case INTEGER -> new Value.Integer32((int) atMost(Integer.MAX_VALUE, arcs.arc(0)));
            case TIME_TICKS -> new Value.TimeTicks(arcs.arc(0));
            default -> new Value.Gauge32(arcs.arc(0));
        };
    }

    private static OctetString octetsOf(Oid arcs) {
        byte[] bytes = new byte[arcs.size()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) atMost(0xFF, arcs.arc(i));
        }
        return OctetString.of(bytes);
    }

    private static long atMost(long limit, long arc) {
        if (arc > limit) {
            throw new IllegalArgumentException("expected an index arc of at most " + limit + ", found " + arc);
        }
        return arc;
    }
}
