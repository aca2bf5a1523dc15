package io.mibgraft.smi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An SNMP value, or a marker that says why there is none. Immutable, and always within its type's range. */
public sealed interface Value {
    Value NULL = new Null();
    Value NO_SUCH_OBJECT = new NoSuchObject();
    Value NO_SUCH_INSTANCE = new NoSuchInstance();
    Value END_OF_MIB_VIEW = new EndOfMibView();

    /** Returns which of the 13 kinds this is. */
    ValueType type();

    private static void requireUnsigned32(ValueType type, long value) {
        if (value < 0 || value > 0xFFFF_FFFFL) {
            throw new IllegalArgumentException(type + " is from 0 to 4294967295, found " + value);
        }
    }

    /** A signed 32-bit integer. */
    record Integer32(int value) implements Value {
        @Override
        public ValueType type() {
            return ValueType.INTEGER;
        }
    }

    /** Up to 65,535 bytes. */
    final class OctetString implements Value {
        /** The most bytes in one string (RFC 2578 §7.1.2). */
        public static final int MAX_LENGTH = 65_535;

        public static final OctetString EMPTY = new OctetString(new byte[0]);

        private final byte[] octets;

        private OctetString(byte[] octets) {
            if (octets.length > MAX_LENGTH) {
                throw new IllegalArgumentException(
                        "an OctetString has at most " + MAX_LENGTH + " bytes, found " + octets.length);
            }
            this.octets = octets;
        }

        /** Returns a string with a copy of these bytes. */
        public static OctetString of(byte[] octets) {
            return new OctetString(octets.clone());
        }

        /** Returns the UTF-8 bytes of a text. */
        public static OctetString of(String text) {
            return new OctetString(text.getBytes(UTF_8));
        }

        /** Returns the number of bytes. */
        public int length() {
            return octets.length;
        }

        /** Returns a copy of the bytes. */
        public byte[] bytes() {
            return octets.clone();
        }

        /** Returns the bytes read as UTF-8, with U+FFFD for any that are not. */
        public String text() {
            return new String(octets, UTF_8);
        }

        @Override
        public ValueType type() {
            return ValueType.OCTET_STRING;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof OctetString string && Arrays.equals(octets, string.octets);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(octets);
        }

        /** Returns quoted text if every byte is printable ASCII, and hex otherwise, so that it is safe to log. */
        @Override
        public String toString() {
            for (byte octet : octets) {
                if (octet < ' ' || octet > '~') {
                    return "0x" + HexFormat.of().formatHex(octets);
                }
            }
            return '"' + text().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        }
    }

    /** An OID as a value. */
    record ObjectIdentifier(Oid value) implements Value {
        public ObjectIdentifier {
            requireNonNull(value, "value");
        }

        @Override
        public ValueType type() {
            return ValueType.OBJECT_IDENTIFIER;
        }
    }

    /** The placeholder that requests carry. */
    record Null() implements Value {
        @Override
        public ValueType type() {
            return ValueType.NULL;
        }
    }

    /** An IPv4 address: four bytes in network order. */
    record IpAddress(OctetString octets) implements Value {
        public IpAddress {
            if (octets.length() != 4) {
                throw new IllegalArgumentException("an IpAddress has 4 bytes, found " + octets.length());
            }
        }

        @Override
        public ValueType type() {
            return ValueType.IP_ADDRESS;
        }

        @Override
        public String toString() {
            byte[] bytes = octets.bytes();
            return IntStream.range(0, 4)
                    .mapToObj(i -> Integer.toString(bytes[i] & 0xFF))
                    .collect(Collectors.joining("."));
        }
    }

    /** A count from 0 to 2^32-1. */
    record Counter32(long value) implements Value {
        public Counter32 {
            requireUnsigned32(ValueType.COUNTER32, value);
        }

        @Override
        public ValueType type() {
            return ValueType.COUNTER32;
        }
    }

    /** A level from 0 to 2^32-1. Unsigned32 is the same type. */
    record Gauge32(long value) implements Value {
        public Gauge32 {
            requireUnsigned32(ValueType.GAUGE32, value);
        }

        @Override
        public ValueType type() {
            return ValueType.GAUGE32;
        }
    }

    /** Hundredths of a second, from 0 to 2^32-1. */
    record TimeTicks(long value) implements Value {
        public TimeTicks {
            requireUnsigned32(ValueType.TIME_TICKS, value);
        }

        @Override
        public ValueType type() {
            return ValueType.TIME_TICKS;
        }
    }

    /** The BER encoding of some other value. */
    record Opaque(OctetString octets) implements Value {
        public Opaque {
            requireNonNull(octets, "octets");
        }

        @Override
        public ValueType type() {
            return ValueType.OPAQUE;
        }
    }

    /** A count from 0 to 2^64-1. The {@code long} is read as unsigned. */
    record Counter64(long value) implements Value {
        @Override
        public ValueType type() {
            return ValueType.COUNTER64;
        }

        @Override
        public String toString() {
            return "Counter64[value=" + Long.toUnsignedString(value) + "]";
        }
    }

    /** The name belongs to no object that the agent knows. */
    record NoSuchObject() implements Value {
        @Override
        public ValueType type() {
            return ValueType.NO_SUCH_OBJECT;
        }
    }

    /** The object is known, but has no such instance. */
    record NoSuchInstance() implements Value {
        @Override
        public ValueType type() {
            return ValueType.NO_SUCH_INSTANCE;
        }
    }

    /** Nothing follows the name. */
    record EndOfMibView() implements Value {
        @Override
        public ValueType type() {
            return ValueType.END_OF_MIB_VIEW;
        }
    }
}
