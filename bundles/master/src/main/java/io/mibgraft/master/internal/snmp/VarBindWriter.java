package io.mibgraft.master.internal.snmp;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.VarBind;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.snmp4j.asn1.BER;

/**
 * Writes the varbinds of a response in BER. Turning each into SNMP4J's objects first is a large part of a walk's work,
 * above all before the JIT compiler has come to that code.
 */
final class VarBindWriter {
    private static final int SEQUENCE = 0x30;
    private static final int MAX_ARC_BYTES = 5;

    /** What a varbind takes besides its arcs and its bytes: three headers and a number. */
    private static final int MAX_OVERHEAD = 32;

    private byte[] bytes;
    private int size;
    private int count;

    VarBindWriter(int expectedVarBinds) {
        bytes = new byte[MAX_OVERHEAD * (expectedVarBinds + 4)];
    }

    /**
     * Adds a varbind, unless all together would then be over a limit.
     *
     * @throws IllegalArgumentException if BER cannot carry one of its OIDs
     */
    boolean add(VarBind varBind, int maxBytes) {
        Value value = varBind.value();
        Oid name = encodable(varBind.name());
        Oid oid = value instanceof Value.ObjectIdentifier identifier ? encodable(identifier.value()) : Oid.NULL;
        byte[] octets = octetsOf(value);
        int most =
                size + MAX_OVERHEAD + MAX_ARC_BYTES * (name.size() + oid.size()) + (octets == null ? 0 : octets.length);
        if (most > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(most, 2 * bytes.length));
        }

        int before = size;
        int sequence = open(SEQUENCE);
        int content = open(ValueType.OBJECT_IDENTIFIER.tag());
        writeOid(name);
        close(content);
        content = open(value.type().tag());
        if (octets != null) {
            System.arraycopy(octets, 0, bytes, size, octets.length);
            size += octets.length;
        } else if (!oid.isNull()) {
            writeOid(oid);
        } else {
            writeNumber(value);
        }
        close(content);
        close(sequence);
        if (size > maxBytes) {
            size = before;
            return false;
        }
        count++;
        return true;
    }

    /** BER cannot write an OID of under two arcs, so it is padded with zeros, as Net-SNMP does. */
    private static Oid encodable(Oid oid) {
        return (oid.isNull() ? Oid.ZERO_DOT_ZERO : oid.size() == 1 ? oid.append(0) : oid).requireEncodable();
    }

    private static byte @Nullable [] octetsOf(Value value) {
        if (value instanceof Value.OctetString string) {
            return string.bytes();
        } else if (value instanceof Value.IpAddress address) {
            return address.octets().bytes();
        }
        return value instanceof Value.Opaque opaque ? opaque.octets().bytes() : null;
    }

    /** Writes a tag, leaves one byte for the length, and returns where the content starts. */
    private int open(int tag) {
        bytes[size] = (byte) tag;
        size += 2;
        return size;
    }

    /** A length of 128 or more needs more bytes, so the content moves. */
    private void close(int start) {
        int length = size - start;
        if (length < 0x80) {
            bytes[start - 1] = (byte) length;
            return;
        }
        int more = length < 0x100 ? 1 : length < 0x10000 ? 2 : 3;
        System.arraycopy(bytes, start, bytes, start + more, length);
        bytes[start - 1] = (byte) (0x80 | more);
        for (int i = 0; i < more; i++) {
            bytes[start + i] = (byte) (length >>> (8 * (more - 1 - i)));
        }
        size += more;
    }

    private void writeOid(Oid oid) {
        byte[] out = bytes;
        int at = size;
        for (int i = 1; i < oid.size(); i++) {
            long arc = i == 1 ? 40 * oid.arc(0) + oid.arc(1) : oid.arc(i);
            if (arc >= 0x80) {
                for (int shift = (63 - Long.numberOfLeadingZeros(arc)) / 7 * 7; shift > 0; shift -= 7) {
                    out[at++] = (byte) (0x80 | (arc >>> shift));
                }
            }
            out[at++] = (byte) (arc & 0x7F);
        }
        size = at;
    }

    /** Null and the three exceptions have no content. */
    private void writeNumber(Value value) {
        if (value instanceof Value.Integer32 integer) {
            writeSigned(integer.value());
        } else if (value instanceof Value.Gauge32 gauge) {
            writeSigned(gauge.value());
        } else if (value instanceof Value.Counter32 counter) {
            writeSigned(counter.value());
        } else if (value instanceof Value.TimeTicks ticks) {
            writeSigned(ticks.value());
        } else if (value instanceof Value.Counter64 counter && counter.value() >= 0) {
            writeSigned(counter.value());
        } else if (value instanceof Value.Counter64 counter) {
            bytes[size++] = 0;
            writeBytes(counter.value(), Long.BYTES);
        }
    }

    private void writeSigned(long number) {
        writeBytes(number, 1 + (64 - Long.numberOfLeadingZeros(number < 0 ? ~number : number)) / 8);
    }

    private void writeBytes(long number, int length) {
        for (int shift = 8 * (length - 1); shift >= 0; shift -= 8) {
            bytes[size++] = (byte) (number >>> shift);
        }
    }

    int count() {
        return count;
    }

    /** Returns the length of the list, with its header. */
    int length() {
        return 1 + BER.getBERLengthOfLength(size) + size;
    }

    void writeTo(OutputStream out) throws IOException {
        BER.encodeHeader(out, SEQUENCE, size);
        out.write(bytes, 0, size);
    }
}
