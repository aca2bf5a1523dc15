package io.mibgraft.master.internal.snmp;

import java.io.IOException;
import java.io.OutputStream;
import org.snmp4j.PDU;
import org.snmp4j.ScopedPDU;
import org.snmp4j.asn1.BER;

/** Responses without an error, for SNMP4J to wrap and to secure. Their varbinds are already written. */
final class ResponsePdus {
    /** The error status and the error index. */
    private static final byte[] NO_ERROR = {BER.INTEGER, 1, 0, BER.INTEGER, 1, 0};

    private ResponsePdus() {}

    /** Returns one for SNMPv1 or SNMPv2c. */
    static PDU plain(VarBindWriter varBinds) {
        return new PDU() {
            @Override
            protected int getBERPayloadLengthPDU() {
                return contentLength(this, varBinds);
            }

            @Override
            public void encodeBER(OutputStream out) throws IOException {
                write(this, varBinds, out);
            }
        };
    }

    static ScopedPDU scoped(VarBindWriter varBinds) {
        return new ScopedPDU() {
            @Override
            protected int getBERPayloadLengthPDU() {
                return contentLength(this, varBinds);
            }

            @Override
            public void encodeBER(OutputStream out) throws IOException {
                BER.encodeHeader(out, BER.SEQUENCE, getBERPayloadLength());
                getContextEngineID().encodeBER(out);
                getContextName().encodeBER(out);
                write(this, varBinds, out);
            }
        };
    }

    private static int contentLength(PDU response, VarBindWriter varBinds) {
        return response.getRequestID().getBERLength() + NO_ERROR.length + varBinds.length();
    }

    private static void write(PDU response, VarBindWriter varBinds, OutputStream out) throws IOException {
        BER.encodeHeader(out, PDU.RESPONSE, contentLength(response, varBinds));
        response.getRequestID().encodeBER(out);
        out.write(NO_ERROR);
        varBinds.writeTo(out);
    }
}
