package io.mibgraft.master.internal.snmp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.snmp4j.asn1.BER;
import org.snmp4j.asn1.BERInputStream;

/** Keeps the community out of packet dumps. */
final class Redaction {
    private Redaction() {}

    /** Returns a copy with stars for the community. Of bytes that are not an SNMP message, it returns only the first two. */
    static byte[] withoutCommunity(byte[] message) {
        try (BERInputStream in = new BERInputStream(ByteBuffer.wrap(message))) {
            BER.MutableByte type = new BER.MutableByte();
            BER.decodeHeader(in, type, false);
            byte[] shown = message.clone();
            if (BER.decodeInteger(in, type) <= 1) {
                int length = BER.decodeString(in, type).length;
                Arrays.fill(shown, (int) in.getPosition() - length, (int) in.getPosition(), (byte) '*');
            }
            return shown;
        } catch (IOException | RuntimeException notSnmp) {
            return Arrays.copyOf(message, Math.min(2, message.length));
        }
    }
}
