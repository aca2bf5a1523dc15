package io.mibgraft.codec;

import io.mibgraft.codec.Body.IndexAllocate.Choice;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.VarBind;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads the one PDU that fills a buffer. */
final class PduReader {
    private final ByteBuffer in;
    private final int flags;

    PduReader(ByteBuffer frame) {
        this.in = frame;
        this.flags = frame.get(2);
    }

    Pdu read() throws CodecException.Malformed {
        Header header = new Header(in.getInt(4), in.getInt(8), in.getInt(12), in.order());
        int code = in.get(1) & 0xFF;
        PduType type = PduType.ofCode(code)
                .orElseThrow(() -> new CodecException.Malformed("expected h.type 1 to 18, found " + code, header));
        try {
            return new Pdu(header, payload(type));
        } catch (IllegalArgumentException e) {
            throw new CodecException.Malformed(
                    type + " at byte " + in.position() + ": " + e.getMessage(), type.expectsResponse() ? header : null);
        }
    }

    /**
     * Six types carry no context (§6.1.1), yet peers copy the flag into them: Net-SNMP with the context after it,
     * others without. Both are read.
     */
    private Body payload(PduType type) {
        boolean flagged = has(Flags.NON_DEFAULT_CONTEXT);
        return switch (type) {
            case OPEN, CLOSE, COMMIT_SET, UNDO_SET, CLEANUP_SET, RESPONSE -> {
                try {
                    yield payload(type, flagged);
                } catch (IllegalArgumentException e) {
                    yield payload(type, false);
                }
            }
            default -> payload(type, flagged);
        };
    }

    private Body payload(PduType type, boolean withContext) {
        in.position(Header.LENGTH);
        if (in.remaining() % 4 != 0) {
            throw new IllegalArgumentException("h.payload_length is a multiple of 4, found " + in.remaining());
        }
        Body body = body(type, withContext ? octets() : OctetString.EMPTY);
        if (in.hasRemaining()) {
            throw new IllegalArgumentException(in.remaining() + " bytes follow the last field");
        }
        return body;
    }

    private Body body(PduType type, OctetString context) {
        return switch (type) {
            case OPEN -> new Body.Open(firstByteOfWord(), oid(), octets());
            case CLOSE -> new Body.Close(CloseReason.ofCode(firstByteOfWord()));
            case REGISTER -> new Body.Register(context, u8(), u8(), region(has(Flags.INSTANCE_REGISTRATION)));
            case UNREGISTER -> {
                skip(1);
                yield new Body.Unregister(context, u8(), region(false));
            }
            case GET -> new Body.Get(context, toEnd(() -> range().start()));
            case GET_NEXT -> new Body.GetNext(context, toEnd(this::range));
            case GET_BULK -> new Body.GetBulk(context, u16(), u16(), toEnd(this::range));
            case TEST_SET -> new Body.TestSet(context, toEnd(this::varBind));
            case COMMIT_SET -> new Body.CommitSet();
            case UNDO_SET -> new Body.UndoSet();
            case CLEANUP_SET -> new Body.CleanupSet();
            case NOTIFY -> new Body.Notify(context, toEnd(this::varBind));
            case PING -> new Body.Ping(context);
            case INDEX_ALLOCATE -> new Body.IndexAllocate(context, choice(), toEnd(this::varBind));
            case INDEX_DEALLOCATE -> new Body.IndexDeallocate(context, toEnd(this::varBind));
            case ADD_AGENT_CAPS -> new Body.AddAgentCaps(context, oid(), octets());
            case REMOVE_AGENT_CAPS -> new Body.RemoveAgentCaps(context, oid());
            case RESPONSE -> new Body.Response(u32(), u16(), u16(), toEnd(this::varBind));
        };
    }

    private Choice choice() {
        if (has(Flags.NEW_INDEX)) {
            return Choice.NEW;
        }
        return has(Flags.ANY_INDEX) ? Choice.ANY : Choice.SPECIFIC;
    }

    private Region region(boolean instance) {
        int rangeSubid = u8();
        skip(1);
        Region region = instance ? Region.instance(oid()) : Region.subtree(oid());
        return rangeSubid == 0 ? region : region.withRange(rangeSubid, u32());
    }

    private SearchRange range() {
        boolean include = need(4).get(in.position() + 2) != 0;
        return new SearchRange(oid(), include, oid());
    }

    private VarBind varBind() {
        int tag = u16();
        ValueType type = ValueType.ofTag(tag).orElseThrow(() -> new IllegalArgumentException("unknown v.type " + tag));
        skip(2);
        return new VarBind(oid(), value(type));
    }

    private Value value(ValueType type) {
        return switch (type) {
            case INTEGER -> new Value.Integer32((int) u32());
            case OCTET_STRING -> octets();
            case NULL -> Value.NULL;
            case OBJECT_IDENTIFIER -> new Value.ObjectIdentifier(oid());
            case IP_ADDRESS -> new Value.IpAddress(octets());
            case COUNTER32 -> new Value.Counter32(u32());
            case GAUGE32 -> new Value.Gauge32(u32());
            case TIME_TICKS -> new Value.TimeTicks(u32());
            case OPAQUE -> new Value.Opaque(octets());
            case COUNTER64 -> new Value.Counter64(need(8).getLong());
            case NO_SUCH_OBJECT -> Value.NO_SUCH_OBJECT;
            case NO_SUCH_INSTANCE -> Value.NO_SUCH_INSTANCE;
            case END_OF_MIB_VIEW -> Value.END_OF_MIB_VIEW;
        };
    }

    private Oid oid() {
        int count = u8();
        int prefix = u8();
        skip(2);
        need(4L * count);
        long[] arcs = new long[prefix == 0 ? count : 1 + count];
        for (int i = arcs.length - count; i < arcs.length; i++) {
            arcs[i] = Integer.toUnsignedLong(in.getInt());
        }
        if (prefix == 0) {
            return Oid.of(arcs);
        }
        arcs[0] = prefix;
        return Oid.INTERNET.append(arcs);
    }

    private OctetString octets() {
        long length = u32();
        need(length);
        byte[] bytes = new byte[(int) length];
        in.get(bytes);
        skip(-bytes.length & 3);
        return OctetString.of(bytes);
    }

    private <T> List<T> toEnd(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        while (in.hasRemaining()) {
            items.add(item.get());
        }
        return items;
    }

    private boolean has(int flag) {
        return (flags & flag) != 0;
    }

    private int firstByteOfWord() {
        int first = u8();
        skip(3);
        return first;
    }

    private int u8() {
        return Byte.toUnsignedInt(need(1).get());
    }

    private int u16() {
        return Short.toUnsignedInt(need(2).getShort());
    }

    private long u32() {
        return Integer.toUnsignedLong(need(4).getInt());
    }

    private void skip(int count) {
        need(count).position(in.position() + count);
    }

    private ByteBuffer need(long count) {
        if (in.remaining() < count) {
            throw new IllegalArgumentException("expected " + count + " more bytes, found " + in.remaining());
        }
        return in;
    }
}
