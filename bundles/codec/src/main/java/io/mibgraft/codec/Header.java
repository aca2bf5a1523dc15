package io.mibgraft.codec;

import java.nio.ByteOrder;

/** The fields of a PDU's header that do not follow from its body (RFC 2741 §6.1). The IDs are unsigned. */
public record Header(int sessionId, int transactionId, int packetId, ByteOrder order) {
    /** The bytes in a header. */
    public static final int LENGTH = 20;

    @Override
    public String toString() {
        return "session " + Integer.toUnsignedString(sessionId) + ", transaction "
                + Integer.toUnsignedString(transactionId) + ", packet " + Integer.toUnsignedString(packetId);
    }
}
