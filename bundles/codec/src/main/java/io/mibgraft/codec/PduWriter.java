package io.mibgraft.codec;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.VarBind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Writes one PDU. */
final class PduWriter {
    private static final int PREFIX_ARCS = 5;

    private ByteBuffer out;
    private int flags;

    PduWriter(ByteOrder order) {
        out = ByteBuffer.allocate(128).order(order).position(Header.LENGTH);
        flags = order.equals(ByteOrder.BIG_ENDIAN) ? Flags.NETWORK_BYTE_ORDER : 0;
    }

    byte[] write(Pdu pdu) {
        Body body = pdu.body();
        if (body.context().length() > 0) {
            flags |= Flags.NON_DEFAULT_CONTEXT;
            octets(body.context());
        }
        body(body);
        int length = out.position();
        out.rewind();
        word(Codec.VERSION, body.type().code(), flags);
        out.putInt(pdu.header().sessionId())
                .putInt(pdu.header().transactionId())
                .putInt(pdu.header().packetId())
                .putInt(length - Header.LENGTH);
        return Arrays.copyOf(out.array(), length);
    }

    /** CommitSet, UndoSet, CleanupSet and Ping have no fields of their own. */
    private void body(Body body) {
        if (body instanceof Body.Response response) {
            u32(response.sysUpTime());
            halves(response.error(), response.index());
            response.varBinds().forEach(this::varBind);
        } else if (body instanceof Body.Get get) {
            get.names().forEach(name -> range(SearchRange.after(name)));
        } else if (body instanceof Body.GetNext next) {
            next.ranges().forEach(this::range);
        } else if (body instanceof Body.GetBulk bulk) {
            halves(bulk.nonRepeaters(), bulk.maxRepetitions());
            bulk.ranges().forEach(this::range);
        } else if (body instanceof Body.TestSet test) {
            test.varBinds().forEach(this::varBind);
        } else if (body instanceof Body.Notify notify) {
            notify.varBinds().forEach(this::varBind);
        } else if (body instanceof Body.Open open) {
            word(open.timeout(), 0, 0);
            oid(open.id(), false);
            octets(open.description());
        } else if (body instanceof Body.Close close) {
            word(close.reason().code(), 0, 0);
        } else if (body instanceof Body.Register register) {
            flags |= register.region().isInstance() ? Flags.INSTANCE_REGISTRATION : 0;
            region(register.timeout(), register.priority(), register.region());
        } else if (body instanceof Body.Unregister unregister) {
            region(0, unregister.priority(), unregister.region());
        } else if (body instanceof Body.IndexAllocate allocate) {
            flags |= switch (allocate.choice()) {
                case SPECIFIC -> 0;
                case NEW -> Flags.NEW_INDEX;
                case ANY -> Flags.ANY_INDEX;
            };
            allocate.varBinds().forEach(this::varBind);
        } else if (body instanceof Body.IndexDeallocate deallocate) {
            deallocate.varBinds().forEach(this::varBind);
        } else if (body instanceof Body.AddAgentCaps add) {
            oid(add.id(), false);
            octets(add.description());
        } else if (body instanceof Body.RemoveAgentCaps remove) {
            oid(remove.id(), false);
        }
    }

    private void region(int timeout, int priority, Region region) {
        word(timeout, priority, region.rangeSubid());
        oid(region.first(), false);
        if (region.rangeSubid() != 0) {
            u32(region.upperBound());
        }
    }

    private void range(SearchRange range) {
        oid(range.start(), range.include());
        oid(range.end(), false);
    }

    private void varBind(VarBind varBind) {
        Value value = varBind.value();
        halves(value.type().tag(), 0);
        oid(varBind.name(), false);
        switch (value.type()) {
            case INTEGER -> u32(((Value.Integer32) value).value());
            case OCTET_STRING -> octets((OctetString) value);
            case OBJECT_IDENTIFIER -> oid(((Value.ObjectIdentifier) value).value(), false);
            case IP_ADDRESS -> octets(((Value.IpAddress) value).octets());
            case COUNTER32 -> u32(((Value.Counter32) value).value());
            case GAUGE32 -> u32(((Value.Gauge32) value).value());
            case TIME_TICKS -> u32(((Value.TimeTicks) value).value());
            case OPAQUE -> octets(((Value.Opaque) value).octets());
            case COUNTER64 -> room(8).putLong(((Value.Counter64) value).value());
            case NULL, NO_SUCH_OBJECT, NO_SUCH_INSTANCE, END_OF_MIB_VIEW -> {}
        }
    }

    static int sizeOf(VarBind varBind) {
        Value value = varBind.value();
        int data = switch (value.type()) {
            case INTEGER, COUNTER32, GAUGE32, TIME_TICKS -> 4;
            case COUNTER64, IP_ADDRESS -> 8;
            case OCTET_STRING -> sizeOf((OctetString) value);
            case OPAQUE -> sizeOf(((Value.Opaque) value).octets());
            case OBJECT_IDENTIFIER -> sizeOf(((Value.ObjectIdentifier) value).value());
            case NULL, NO_SUCH_OBJECT, NO_SUCH_INSTANCE, END_OF_MIB_VIEW -> 0;
        };
        return 4 + sizeOf(varBind.name()) + data;
    }

    private static int sizeOf(Oid oid) {
        return 4 + 4 * (oid.size() - (hasPrefix(oid) ? PREFIX_ARCS : 0));
    }

    private static int sizeOf(OctetString string) {
        return 4 + ((string.length() + 3) & ~3);
    }

    private static boolean hasPrefix(Oid oid) {
        return oid.size() >= PREFIX_ARCS && Oid.INTERNET.contains(oid) && oid.arc(4) >= 1 && oid.arc(4) <= 0xFF;
    }

    private void oid(Oid oid, boolean include) {
        int first = hasPrefix(oid) ? PREFIX_ARCS : 0;
        word(oid.size() - first, first == 0 ? 0 : (int) oid.arc(4), include ? 1 : 0);
        ByteBuffer arcs = room(4 * (oid.size() - first));
        for (int i = first; i < oid.size(); i++) {
            arcs.putInt((int) oid.arc(i));
        }
    }

    private void octets(OctetString string) {
        int size = sizeOf(string);
        int end = out.position() + size;
        room(size).putInt(string.length()).put(string.bytes()).position(end);
    }

    /** Writes three one-byte fields and the reserved byte that always follows them. */
    private void word(int first, int second, int third) {
        room(4).put((byte) first).put((byte) second).put((byte) third).put((byte) 0);
    }

    private void halves(int first, int second) {
        room(4).putShort((short) first).putShort((short) second);
    }

    private void u32(long value) {
        room(4).putInt((int) value);
    }

    private ByteBuffer room(int bytes) {
        if (out.remaining() < bytes) {
            out = ByteBuffer.allocate(out.capacity() * 4 + bytes)
                    .order(out.order())
                    .put(out.flip());
        }
        return out;
    }
}
