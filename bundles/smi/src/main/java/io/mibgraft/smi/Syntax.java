package io.mibgraft.smi;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.smi.Value.OctetString;
import java.net.InetAddress;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * Ties a Java type to an SMI type. It turns Java values into {@link Value}s, and checks a manager's values on their way
 * back. Immutable.
 *
 * @param <T> the Java type
 */
public final class Syntax<T> {
    public static final Syntax<Integer> INTEGER32 = Numbers.integer(List.of());

    /** A number that must be from 0 to 2^32-1. */
    public static final Syntax<Long> UNSIGNED32 = Numbers.unsigned(List.of());

    /** A level. It latches at 0 and at 2^32-1. */
    public static final Syntax<Number> GAUGE32 = Numbers.gauge32();

    /** A level of 64 bits (CounterBasedGauge64, RFC 2856), which travels as a Counter64. It latches at 0 and at 2^64-1. */
    public static final Syntax<Number> GAUGE64 = Numbers.gauge64();

    /** A count. It wraps at 2^32. */
    public static final Syntax<Number> COUNTER32 = Numbers.counter32();

    /** A count. A {@code long} is read as unsigned. */
    public static final Syntax<Number> COUNTER64 = Numbers.counter64();

    /** A time span in hundredths of a second. It wraps after 497 days. */
    public static final Syntax<Duration> TIME_TICKS = Numbers.timeTicks();

    /** The master's sysUpTime when something happened (RFC 2579). {@code Agent.timeStampOf} gives that for an instant. */
    public static final Syntax<Duration> TIME_STAMP = TIME_TICKS.named("TimeStamp");

    /** A number with about 7 significant digits, in an Opaque as Net-SNMP encodes it. */
    public static final Syntax<Float> FLOAT = Floats.single();

    /** A number with about 15 significant digits, in an Opaque as Net-SNMP encodes it. */
    public static final Syntax<Double> DOUBLE = Floats.doubled();

    public static final Syntax<Boolean> TRUTH_VALUE = Enumerations.truthValue();

    /** An OID that {@linkplain Oid#isEncodable SNMP can carry}. {@link Oid#NULL} reaches managers as 0.0. */
    public static final Syntax<Oid> OBJECT_IDENTIFIER = new Syntax<>(
            "OBJECT IDENTIFIER",
            ValueType.OBJECT_IDENTIFIER,
            List.of(),
            oid -> new Value.ObjectIdentifier(oid.requireEncodable()),
            value -> ((Value.ObjectIdentifier) value).value().requireEncodable());

    public static final Syntax<byte[]> OCTET_STRING = Strings.octets("OCTET STRING", List.of());

    /** ASCII text of up to 255 bytes; see {@link #displayString}. */
    public static final Syntax<String> DISPLAY_STRING = displayString(0, 255);

    /** UTF-8 text of up to 255 bytes (SnmpAdminString); see {@link #utf8String}. */
    public static final Syntax<String> UTF8_STRING = utf8String(0, 255);

    /** A time to a tenth of a second. One that a manager sends without a zone is in the JVM's zone. */
    public static final Syntax<OffsetDateTime> DATE_AND_TIME = DateAndTime.syntax();

    /** Six bytes, as {@link java.net.NetworkInterface#getHardwareAddress} gives them. */
    public static final Syntax<byte[]> MAC_ADDRESS =
            Strings.octets("MacAddress", List.of(new Range(6, 6))).withDisplayHint("1x:");

    /** The BER encoding of some other value. Only older MIBs use it. */
    public static final Syntax<byte[]> OPAQUE = new Syntax<>(
            "Opaque",
            ValueType.OPAQUE,
            List.of(),
            bytes -> new Value.Opaque(OctetString.of(bytes)),
            value -> ((Value.Opaque) value).octets().bytes());

    /** The SMI's own address type, which holds IPv4 only. */
    public static final Syntax<InetAddress> IP_ADDRESS = Addresses.ipAddress();

    /** An IPv4 or IPv6 address (RFC 4001). An {@link #INET_ADDRESS_TYPE} object goes before it. */
    public static final Syntax<InetAddress> INET_ADDRESS = Addresses.inetAddress();

    /** The same, where the address may be unknown: empty is no bytes, and goes with {@link InetAddressType#UNKNOWN}. */
    public static final Syntax<Optional<InetAddress>> INET_ADDRESS_OR_UNKNOWN = Addresses.inetAddressOrUnknown();

    public static final Syntax<InetAddressType> INET_ADDRESS_TYPE =
            enumeration(InetAddressType.class, InetAddressType::number).named("InetAddressType");

    private final String name;
    private final ValueType type;
    private final List<Range> ranges;
    private final SortedMap<Integer, String> labels;
    private final String displayHint;
    private final Function<T, Value> encoder;
    private final Function<Value, T> decoder;

    Syntax(String name, ValueType type, List<Range> ranges, Function<T, Value> encoder, Function<Value, T> decoder) {
        this(name, type, ranges, Map.of(), "", encoder, decoder);
    }

    private Syntax(
            String name,
            ValueType type,
            List<Range> ranges,
            Map<Integer, String> labels,
            String displayHint,
            Function<T, Value> encoder,
            Function<Value, T> decoder) {
        this.name = name;
        this.type = type;
        this.ranges = ranges;
        this.labels = Collections.unmodifiableSortedMap(new TreeMap<>(labels));
        this.displayHint = displayHint;
        this.encoder = encoder;
        this.decoder = decoder;
    }

    /** Returns {@code Integer32 (min..max)}. */
    public static Syntax<Integer> integer(int min, int max) {
        return Numbers.integer(List.of(new Range(min, max)));
    }

    /** Returns {@code Unsigned32 (min..max)}. */
    public static Syntax<Long> unsigned(long min, long max) {
        return Numbers.unsigned(within(min, max, Oid.MAX_ARC, "an Unsigned32"));
    }

    /** Returns {@code OCTET STRING (SIZE (min..max))}. */
    public static Syntax<byte[]> octets(int minLength, int maxLength) {
        return Strings.octets("OCTET STRING", within(minLength, maxLength, OctetString.MAX_LENGTH, "a string's size"));
    }

    /**
     * Returns a DisplayString of this size. Longer text is cut to fit. Managers may write ASCII only; other characters
     * in a provider's own text go out as UTF-8.
     */
    public static Syntax<String> displayString(int minLength, int maxLength) {
        return Strings.text("DisplayString", within(minLength, maxLength, 255, "a DisplayString's size"), US_ASCII);
    }

    /** Returns UTF-8 text of this many bytes. Longer text is cut between two characters. */
    public static Syntax<String> utf8String(int minLength, int maxLength) {
        return Strings.text(
                maxLength <= 255 ? "SnmpAdminString" : "LongUtf8String",
                within(minLength, maxLength, OctetString.MAX_LENGTH, "a string's size"),
                UTF_8);
    }

    /** Returns an enumeration that numbers the constants from 1, in order, and labels {@code IN_USE} as {@code inUse}. */
    public static <E extends Enum<E>> Syntax<E> enumeration(Class<E> type) {
        return enumeration(type, constant -> Enumerations.position(constant) + 1);
    }

    /** Returns an enumeration with the given numbers. */
    public static <E extends Enum<E>> Syntax<E> enumeration(Class<E> type, ToIntFunction<? super E> number) {
        return Enumerations.enumeration(type, number);
    }

    /** Returns BITS that number the constants from 0, in order. */
    public static <E extends Enum<E>> Syntax<Set<E>> bits(Class<E> type) {
        return bits(type, Enumerations::position);
    }

    /** Returns BITS with the given positions. Bit 0 is the top bit of the first byte. */
    public static <E extends Enum<E>> Syntax<Set<E>> bits(Class<E> type, ToIntFunction<? super E> position) {
        return Enumerations.bits(type, position);
    }

    private static List<Range> within(long min, long max, long limit, String what) {
        if (min < 0 || max > limit) {
            throw new IllegalArgumentException(what + " is within 0.." + limit + ", found " + min + ".." + max);
        }
        return List.of(new Range(min, max));
    }

    /**
     * Returns the same SMI type for another Java type. An {@link IllegalArgumentException} from {@code from} refuses a
     * manager's value with wrongValue.
     */
    public <U> Syntax<U> map(Function<? super U, ? extends T> to, Function<? super T, ? extends U> from) {
        return new Syntax<>(
                name,
                type,
                ranges,
                labels,
                displayHint,
                mine -> encoder.apply(to.apply(mine)),
                v -> from.apply(decoder.apply(v)));
    }

    /** Returns the same syntax under the name of a textual convention. */
    public Syntax<T> named(String convention) {
        return new Syntax<>(convention, type, ranges, labels, displayHint, encoder, decoder);
    }

    /** Returns the same syntax with a DISPLAY-HINT (RFC 2579 §3.1), which tells managers how to show its values. */
    public Syntax<T> withDisplayHint(String hint) {
        return new Syntax<>(name, type, ranges, labels, hint, encoder, decoder);
    }

    /** Returns the same syntax with these values of a number, or sizes of a string, in place of its own. */
    public Syntax<T> withRanges(Range... allowed) {
        if (!Set.of(ValueType.INTEGER, ValueType.GAUGE32, ValueType.OCTET_STRING)
                .contains(type)) {
            throw new IllegalArgumentException(name + " cannot have a range (RFC 2578 §9)");
        }
        List<Range> merged = new ArrayList<>();
        Arrays.stream(allowed).sorted(Comparator.comparingLong(Range::min)).forEachOrdered(range -> {
            Range before = merged.isEmpty() || merged.get(merged.size() - 1).max() < range.min()
                    ? range
                    : merged.remove(merged.size() - 1);
            merged.add(new Range(before.min(), Math.max(before.max(), range.max())));
        });
        return new Syntax<>(name, type, List.copyOf(merged), labels, displayHint, encoder, decoder);
    }

    /** Returns the same syntax with these labels for its numbers or bits. They name values, and refuse none. */
    public Syntax<T> withLabels(Map<Integer, String> byNumber) {
        return new Syntax<>(name, type, ranges, byNumber, displayHint, encoder, decoder);
    }

    /** Returns the name of the SMI type or textual convention. */
    public String name() {
        return name;
    }

    /** Returns the type on the wire. */
    public ValueType type() {
        return type;
    }

    /** Returns the allowed values of a number or sizes of a string. Empty means all that the type can hold. */
    public List<Range> ranges() {
        return ranges;
    }

    /** Returns the labels of an enumeration or of BITS, by number. */
    public SortedMap<Integer, String> labels() {
        return labels;
    }

    /** Returns the DISPLAY-HINT, which may be empty. */
    public String displayHint() {
        return displayHint;
    }

    /**
     * Returns the SNMP value of a Java value.
     *
     * @throws IllegalArgumentException if the syntax does not allow it
     */
    public Value encode(T value) {
        Value encoded = encoder.apply(value);
        if (!inRange(encoded)) {
            throw new IllegalArgumentException(outOfRange(encoded));
        }
        return encoded;
    }

    /**
     * Returns the Java value of an SNMP value.
     *
     * @throws SnmpException with wrongType, wrongLength or wrongValue if the syntax does not allow it
     */
    public T decode(Value value) {
        if (value.type() != type) {
            throw new SnmpException(ErrorStatus.WRONG_TYPE, "expected " + type + ", found " + value.type());
        }
        if (!inRange(value)) {
            throw new SnmpException(
                    type == ValueType.OCTET_STRING ? ErrorStatus.WRONG_LENGTH : ErrorStatus.WRONG_VALUE,
                    outOfRange(value));
        }
        try {
            return decoder.apply(value);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new SnmpException(ErrorStatus.WRONG_VALUE, "not a " + name + ": " + e.getMessage(), e);
        }
    }

    private boolean inRange(Value value) {
        for (Range range : ranges) {
            if (range.contains(measure(value))) {
                return true;
            }
        }
        return ranges.isEmpty();
    }

    private String outOfRange(Value value) {
        return this + " does not allow " + (type == ValueType.OCTET_STRING ? "the size " : "") + measure(value);
    }

    private static long measure(Value value) {
        return value instanceof OctetString string ? string.length() : Numbers.of(value);
    }

    /** Returns the syntax as a MIB writes it, such as {@code Integer32 (1..10)}. */
    @Override
    public String toString() {
        String limits = ranges.stream().map(Range::toString).collect(Collectors.joining(" | ", "(", ")"));
        if (ranges.isEmpty()) {
            return name;
        }
        return name + (type == ValueType.OCTET_STRING ? " (SIZE " + limits + ")" : " " + limits);
    }
}
