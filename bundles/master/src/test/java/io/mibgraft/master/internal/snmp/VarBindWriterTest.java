package io.mibgraft.master.internal.snmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.snmp4j.PDU;
import org.snmp4j.ScopedPDU;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OctetString;

class VarBindWriterTest {
    private static byte[] bytesOf(PDU pdu) throws IOException {
        pdu.setType(PDU.RESPONSE);
        pdu.setRequestID(new Integer32(-70_000));
        if (pdu instanceof ScopedPDU scoped) {
            scoped.setContextName(new OctetString("blue"));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        pdu.encodeBER(out);
        assertThat(out.size()).isEqualTo(pdu.getBERLength());
        return out.toByteArray();
    }

    /** Every value whose length in BER is about to change. */
    private static List<VarBind> edges() {
        List<Value> values = new ArrayList<>(List.of(
                Value.NULL,
                Value.NO_SUCH_OBJECT,
                Value.NO_SUCH_INSTANCE,
                Value.END_OF_MIB_VIEW,
                new Value.IpAddress(Value.OctetString.of(new byte[] {-64, 0, 2, 1})),
                new Value.Opaque(Value.OctetString.of("opaque"))));
        Stream.of(Oid.NULL, Oid.of(1), Oid.of(2, 999), Oid.of(1, 3).append(new long[126]))
                .map(Value.ObjectIdentifier::new)
                .forEach(values::add);
        IntStream.of(0, 100, 118, 119, 120, 127, 128, 255, 256, 65_000)
                .forEach(length -> values.add(Value.OctetString.of(new byte[length])));
        for (int bit = 0; bit < 64; bit++) {
            for (long number : List.of((1L << bit) - 1, 1L << bit, -(1L << bit), -(1L << bit) - 1)) {
                long unsigned = number & Oid.MAX_ARC;
                values.addAll(List.of(
                        new Value.Counter64(number),
                        new Value.Integer32((int) number),
                        new Value.Gauge32(unsigned),
                        new Value.Counter32(unsigned),
                        new Value.TimeTicks(unsigned),
                        new Value.ObjectIdentifier(Oid.of(1, 3, unsigned))));
            }
        }
        return values.stream()
                .map(value -> new VarBind(Oid.of(1, 3, 6, 200, Oid.MAX_ARC), value))
                .toList();
    }

    @Test
    void aResponseHasTheBytesThatSnmp4jWouldWrite() throws IOException {
        for (List<VarBind> varBinds : Stream.concat(
                        edges().stream().map(List::of), Stream.of(List.<VarBind>of(), edges()))
                .toList()) {
            VarBindWriter written = new VarBindWriter(1);
            varBinds.forEach(varBind ->
                    assertThat(written.add(varBind, Integer.MAX_VALUE)).isTrue());
            for (PDU theirs : List.of(new PDU(), new ScopedPDU())) {
                varBinds.stream().map(Snmp4jValues::of).forEach(theirs::add);
                assertThat(bytesOf(
                                theirs instanceof ScopedPDU
                                        ? ResponsePdus.scoped(written)
                                        : ResponsePdus.plain(written)))
                        .as("%s", varBinds.size() == 1 ? varBinds : "all")
                        .isEqualTo(bytesOf(theirs));
            }
        }
    }

    @Test
    void whatIsRefusedLeavesNothingBehind() {
        VarBindWriter written = new VarBindWriter(1);
        VarBind small = new VarBind(Oid.of(1, 3), Value.NULL);
        assertThat(written.add(small, 7)).isTrue();
        assertThat(written.add(small, 13)).isFalse();
        assertThatThrownBy(() -> written.add(new VarBind(Oid.of(1, 3), new Value.ObjectIdentifier(Oid.of(3, 1))), 100))
                .isInstanceOf(IllegalArgumentException.class);
        assertThat(List.of(written.count(), written.length())).containsExactly(1, 9);
    }
}
