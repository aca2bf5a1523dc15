package io.mibgraft.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.codec.Body.IndexAllocate.Choice;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.VarBind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each PDU against bytes worked out from the diagrams of RFC 2741. A field in angle brackets is an integer, written most
 * significant byte first, and reversed for the other byte order.
 */
class KnownBytesTest {
    private static final OctetString DEFAULT = OctetString.EMPTY;
    private static final OctetString BLUE = OctetString.of("blue1");
    private static final String BLUE_BYTES = "<00000005> 626c7565 31000000 ";
    private static final Oid SYS_DESCR = Oid.parse("1.3.6.1.2.1.1.1.0");
    private static final String SYS_DESCR_BYTES = "04020000 <00000001><00000001><00000001><00000000> ";
    private static final Oid ONE_TO_FOUR = Oid.of(1, 2, 3, 4);
    private static final String ONE_TO_FOUR_BYTES = "04000000 <00000001><00000002><00000003><00000004> ";
    private static final SearchRange RANGE =
            new SearchRange(Oid.parse("1.3.6.1.2.1.25.2"), true, Oid.parse("1.3.6.1.2.1.25.2.1"));
    private static final String RANGE_BYTES =
            "03020100 <00000001><00000019><00000002> 04020000 <00000001><00000019><00000002><00000001> ";
    private static final Region ROW =
            Region.subtree(Oid.parse("1.3.6.1.2.1.2.2.1.1.7")).withRange(10, 22);
    private static final String ROW_BYTES =
            "06020000 <00000001><00000002><00000002><00000001><00000001><00000007> <00000016>";
    private static final List<VarBind> SEVEN = List.of(new VarBind(ONE_TO_FOUR, new Value.Integer32(7)));
    private static final String SEVEN_BYTES = "<0002>0000 " + ONE_TO_FOUR_BYTES + "<00000007>";

    private final Codec codec = new Codec();

    record Known(int type, int flags, String payload, Body body) {}

    static Stream<Known> pdus() {
        return Stream.of(
                new Known(1, 0, "05000000" + ONE_TO_FOUR_BYTES + BLUE_BYTES, new Body.Open(5, ONE_TO_FOUR, BLUE)),
                new Known(1, 0, "00000000 00000000 00000000", new Body.Open(0, Oid.NULL, OctetString.EMPTY)),
                new Known(2, 0, "05000000", new Body.Close(CloseReason.SHUTDOWN)),
                new Known(3, 0, "037f0a00" + ROW_BYTES, new Body.Register(DEFAULT, 3, 127, ROW)),
                new Known(
                        3,
                        9,
                        BLUE_BYTES + "00ff0000" + SYS_DESCR_BYTES,
                        new Body.Register(BLUE, 0, 255, Region.instance(SYS_DESCR))),
                new Known(4, 8, BLUE_BYTES + "007f0a00" + ROW_BYTES, new Body.Unregister(BLUE, 127, ROW)),
                new Known(5, 0, SYS_DESCR_BYTES + "00000000", new Body.Get(DEFAULT, List.of(SYS_DESCR))),
                new Known(6, 8, BLUE_BYTES + RANGE_BYTES, new Body.GetNext(BLUE, List.of(RANGE))),
                new Known(
                        7,
                        0,
                        "<0001><0132>" + RANGE_BYTES + "00040000 00000000",
                        new Body.GetBulk(DEFAULT, 1, 306, List.of(RANGE, SearchRange.after(Oid.PRIVATE)))),
                new Known(8, 8, BLUE_BYTES + SEVEN_BYTES, new Body.TestSet(BLUE, SEVEN)),
                new Known(9, 0, "", new Body.CommitSet()),
                new Known(10, 0, "", new Body.UndoSet()),
                new Known(11, 0, "", new Body.CleanupSet()),
                new Known(12, 0, SEVEN_BYTES, new Body.Notify(DEFAULT, SEVEN)),
                new Known(13, 8, BLUE_BYTES, new Body.Ping(BLUE)),
                new Known(14, 0, SEVEN_BYTES, new Body.IndexAllocate(DEFAULT, Choice.SPECIFIC, SEVEN)),
                new Known(14, 2, SEVEN_BYTES, new Body.IndexAllocate(DEFAULT, Choice.NEW, SEVEN)),
                new Known(14, 4, SEVEN_BYTES, new Body.IndexAllocate(DEFAULT, Choice.ANY, SEVEN)),
                new Known(15, 0, SEVEN_BYTES, new Body.IndexDeallocate(DEFAULT, SEVEN)),
                new Known(16, 0, SYS_DESCR_BYTES + BLUE_BYTES, new Body.AddAgentCaps(DEFAULT, SYS_DESCR, BLUE)),
                new Known(17, 0, SYS_DESCR_BYTES, new Body.RemoveAgentCaps(DEFAULT, SYS_DESCR)),
                new Known(18, 0, "<fffffffe><0107><0002>" + SEVEN_BYTES, new Body.Response(0xFFFFFFFEL, 263, 2, SEVEN)),
                value("0002", "<fffffffe>", new Value.Integer32(-2)),
                value("0004", "<00000004> 00610062", OctetString.of("\0a\0b")),
                value("0005", "", Value.NULL),
                value(
                        "0006",
                        "05000000 <00000001><00000003><00000006><00000001><00000100>",
                        new Value.ObjectIdentifier(Oid.INTERNET.append(256))),
                value("0040", "<00000004> c0000201", new Value.IpAddress(OctetString.of(bytes("c0000201", true)))),
                value("0041", "<80000001>", new Value.Counter32(0x80000001L)),
                value("0042", "<ffffff00>", new Value.Gauge32(0xFFFFFF00L)),
                value("0043", "<00000064>", new Value.TimeTicks(100)),
                value("0044", BLUE_BYTES, new Value.Opaque(BLUE)),
                value("0046", "<8102030405060708>", new Value.Counter64(0x8102030405060708L)),
                value("0080", "", Value.NO_SUCH_OBJECT),
                value("0081", "", Value.NO_SUCH_INSTANCE),
                value("0082", "", Value.END_OF_MIB_VIEW));
    }

    private static Known value(String tag, String data, Value value) {
        return new Known(
                18,
                0,
                "00000000 00000000 <" + tag + ">0000" + SYS_DESCR_BYTES + data,
                Body.Response.of(List.of(new VarBind(SYS_DESCR, value))));
    }

    private static byte[] bytes(String text, boolean bigEndian) {
        String digits = Pattern.compile("<(\\w+)>").matcher(text).replaceAll(field -> {
            StringBuilder ordered = new StringBuilder();
            for (int i = 0; i < field.group(1).length(); i += 2) {
                ordered.insert(bigEndian ? i : 0, field.group(1), i, i + 2);
            }
            return ordered.toString();
        });
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    private static byte[] frame(int type, int flags, String payload, boolean bigEndian) {
        String header = "01%02x%02x00 <01020304><05060708><f90a0b0c><%08x>"
                .formatted(type, flags | (bigEndian ? 0x10 : 0), bytes(payload, true).length);
        return bytes(header + payload, bigEndian);
    }

    private Body decode(int type, int flags, String payload) throws CodecException {
        return codec.decode(ByteBuffer.wrap(frame(type, flags, payload, false))).body();
    }

    @ParameterizedTest
    @MethodSource("pdus")
    void matchesTheRfcInBothDirectionsAndByteOrders(Known known) throws CodecException {
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            byte[] bytes = frame(known.type(), known.flags(), known.payload(), order.equals(ByteOrder.BIG_ENDIAN));
            Pdu pdu = new Pdu(new Header(0x01020304, 0x05060708, 0xF90A0B0C, order), known.body());
            assertThat(codec.encode(pdu)).isEqualTo(bytes);
            assertThat(codec.decode(ByteBuffer.wrap(bytes))).isEqualTo(pdu);
        }
    }

    @Test
    void everyTypeHasKnownBytes() {
        assertThat(pdus().map(known -> known.body().type())).contains(PduType.values());
        assertThat(pdus().map(Known::body)
                        .filter(Body.Response.class::isInstance)
                        .map(body ->
                                ((Body.Response) body).varBinds().get(0).value().type()))
                .contains(ValueType.values());
    }

    @Test
    void aFlaggedEmptyContextIsTheDefaultContext() throws CodecException {
        assertThat(decode(13, 8, "00000000")).isEqualTo(new Body.Ping(DEFAULT));
    }

    @Test
    void aResponseWithTheContextFlagIsReadWithOrWithoutAContext() throws CodecException {
        Body expected = new Body.Response(0, 0, 0, SEVEN);
        assertThat(decode(18, 8, BLUE_BYTES + "00000000 00000000" + SEVEN_BYTES))
                .isEqualTo(expected);
        assertThat(decode(18, 8, "00000000 00000000" + SEVEN_BYTES)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "19, '', h.type",
        "13, 00, multiple of 4",
        "13, 00000000, follow the last field",
        "5, 02000000 <00000001>, expected 8 more bytes",
        "8, <0003>0000 00000000, unknown v.type 3",
        "8, <0004>0000 00000000 <ffffffff>, expected 4294967295 more bytes",
        "8, <0040>0000 00000000 <00000001> 01000000, IpAddress has 4 bytes",
        "3, 007f0200 01000000 <00000001> <00000002>, range is at arc 2",
        "3, 007f0100 01000000 <00000005> <00000002>, upper bound"
    })
    void aMalformedPduNamesItsFaultAndCanBeAnswered(int type, String payload, String fault) {
        assertThatThrownBy(() -> decode(type, 0, payload))
                .hasMessageContaining(fault)
                .isInstanceOfSatisfying(
                        CodecException.Malformed.class,
                        e -> assertThat(e.replyTo().map(Header::packetId)).contains(0xF90A0B0C));
    }

    @Test
    void anOidOfMoreThan128ArcsIsMalformedPrefixIncluded() {
        assertThatThrownBy(() -> decode(17, 0, "7c040000" + "<00000001>".repeat(124)))
                .isInstanceOf(CodecException.Malformed.class)
                .hasMessageContaining("at most 128 arcs");
    }

    @Test
    void aMalformedResponseIsNotToBeAnswered() {
        assertThatThrownBy(() -> decode(18, 0, ""))
                .isInstanceOfSatisfying(
                        CodecException.Malformed.class,
                        e -> assertThat(e.replyTo()).isEmpty());
    }

    @Test
    void aWrongVersionIsSeenInTheFirstByte() {
        assertThatThrownBy(() -> codec.frameLength(ByteBuffer.wrap(new byte[] {2})))
                .isInstanceOf(CodecException.WrongVersion.class)
                .hasMessage("expected AgentX version 1, found 2");
    }

    @Test
    void theSizeLimitIsCheckedFromTheHeaderAlone() throws CodecException {
        String start = "01121000 00000000 00000000 00000000 ";
        assertThat(codec.frameLength(ByteBuffer.wrap(bytes(start + "000fffec", true))))
                .isEqualTo(1 << 20);
        for (String length : List.of("000ffff0", "80000000", "ffffffff")) {
            assertThatThrownBy(() -> codec.decode(ByteBuffer.wrap(bytes(start + length, true))))
                    .isInstanceOf(CodecException.TooLarge.class);
        }
    }

    @Test
    void rendersAsTextAndAsHex() {
        Pdu pdu = new Pdu(new Header(1, 2, -1, ByteOrder.BIG_ENDIAN), new Body.Ping(OctetString.of("a")));
        assertThat(pdu).hasToString("Ping[context=\"a\"] (session 1, transaction 2, packet 4294967295)");
        assertThat(Codec.hex(codec.encode(pdu)))
                .isEqualTo("0000: 010d1800 00000001 00000002 ffffffff\n0010: 00000008 00000001 61000000");
    }
}
