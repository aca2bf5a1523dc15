package io.mibgraft.master.internal.agentx;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.ValueType;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The values of one index object. Numbers are generated from 1 up, and strings as their digits. */
final class IndexPool<T> {
    /** ANY_INDEX tries this many numbers to find a free one, and then takes a new one. */
    private static final int MAX_TRIES = 64;

    /** The values, all of one type, and what holds each. */
    private final NavigableMap<Value, T> taken = new TreeMap<>(IndexPool::compare);

    private long highest;
    private long firstFree = 1;

    /** The longest run of numbers under the highest that have never been used. It is empty if it ends before it starts. */
    private long gapStart = 1;

    private long gapEnd;

    boolean isEmpty() {
        return taken.isEmpty();
    }

    boolean accepts(ValueType type) {
        return taken.isEmpty() || taken.firstKey().type() == type;
    }

    @Nullable
    T holderOf(Value value) {
        return accepts(value.type()) ? taken.get(value) : null;
    }

    /** Returns a value that has never been taken, or null if none is known. */
    @Nullable
    Value unused(ValueType type) {
        Value next = numbered(type, highest + 1);
        return next != null || gapStart > gapEnd ? next : numbered(type, gapStart);
    }

    @Nullable
    Value free(ValueType type) {
        for (int tries = 0; ; tries++) {
            Value value = tries == MAX_TRIES && unused(type) != null ? unused(type) : numbered(type, firstFree);
            if (value == null || !taken.containsKey(value)) {
                return value;
            }
            firstFree++;
        }
    }

    void take(Value value, T holder) {
        taken.put(value, holder);
        long number = numberOf(value);
        if (number > highest) {
            if (number - highest - 2 > gapEnd - gapStart) {
                gapStart = highest + 1;
                gapEnd = number - 1;
            }
            highest = number;
        } else if (number >= gapStart && number <= gapEnd) {
            if (number - gapStart > gapEnd - number) {
                gapEnd = number - 1;
            } else {
                gapStart = number + 1;
            }
        }
    }

    void release(Value value) {
        taken.remove(value);
        long number = numberOf(value);
        firstFree = number > 0 ? Math.min(firstFree, number) : firstFree;
    }

    private static int compare(Value one, Value other) {
        if (one instanceof OctetString string) {
            return Arrays.compare(string.bytes(), ((OctetString) other).bytes());
        } else if (one instanceof Value.ObjectIdentifier oid) {
            return oid.value().compareTo(((Value.ObjectIdentifier) other).value());
        } else if (one instanceof Value.IpAddress address) {
            return compare(address.octets(), ((Value.IpAddress) other).octets());
        }
        return Long.compare(numberOf(one), numberOf(other));
    }

    private static @Nullable Value numbered(ValueType type, long number) {
        if (number > (type == ValueType.INTEGER ? Integer.MAX_VALUE : Oid.MAX_ARC)) {
            return null;
        }
        return switch (type) {
            case INTEGER -> new Value.Integer32((int) number);
            case GAUGE32 -> new Value.Gauge32(number);
            case TIME_TICKS -> new Value.TimeTicks(number);
            case OCTET_STRING -> OctetString.of(Long.toString(number));
            default -> null;
        };
    }

    private static long numberOf(Value value) {
        return switch (value.type()) {
            case INTEGER -> ((Value.Integer32) value).value();
            case GAUGE32 -> ((Value.Gauge32) value).value();
            case TIME_TICKS -> ((Value.TimeTicks) value).value();
            default ->
                value instanceof OctetString digits
                                && digits.text().matches("[1-9]\\d{0,9}")
                                && Long.parseLong(digits.text()) <= Oid.MAX_ARC
                        ? Long.parseLong(digits.text())
                        : 0;
        };
    }
}
