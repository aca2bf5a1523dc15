package io.mibgraft.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.VarBind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.assertj.core.api.Assertions;

class CodecPropertiesTest {
    private final Codec codec = new Codec();

    @Property(seed = "2741")
    void whatIsWrittenIsReadBack(@ForAll("pdus") Pdu pdu) throws CodecException {
        assertThat(codec.decode(ByteBuffer.wrap(codec.encode(pdu)))).isEqualTo(pdu);
    }

    @Property(seed = "2741")
    void theSizeOfAVarBindIsWhatIsWritten(@ForAll("varBinds") VarBind varBind) {
        Pdu pdu = new Pdu(
                new Header(0, 0, 0, ByteOrder.BIG_ENDIAN), new Body.Notify(OctetString.EMPTY, List.of(varBind)));
        assertThat(codec.encode(pdu)).hasSize(Header.LENGTH + Codec.sizeOf(varBind));
    }

    @Property(seed = "2741", tries = 5000)
    void aDamagedPduGivesAPduOrACodecError(@ForAll("pdus") Pdu pdu, @ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = codec.encode(pdu);
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(20);
        Throwable thrown = Assertions.catchThrowable(() -> codec.decode(ByteBuffer.wrap(bytes)));
        assertThat(thrown).matches(e -> e == null || e instanceof CodecException);
    }

    @Provide
    Arbitrary<Pdu> pdus() {
        Arbitrary<Integer> ids = Arbitraries.integers();
        Arbitrary<Header> headers = Combinators.combine(
                        ids, ids, ids, Arbitraries.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN))
                .as(Header::new);
        Arbitrary<Integer> bytes = Arbitraries.integers().between(0, 0xFF);
        Arbitrary<Integer> shorts = Arbitraries.integers().between(0, 0xFFFF);
        Arbitrary<List<VarBind>> lists = varBinds().list().ofMaxSize(4);
        Arbitrary<List<SearchRange>> ranges = Combinators.combine(oids(), Arbitraries.of(true, false), oids())
                .as(SearchRange::new)
                .list()
                .ofMaxSize(4);
        Arbitrary<Region> regions = oids().map(oid ->
                oid.size() % 2 == 0 ? Region.subtree(oid) : Region.subtree(oid).withRange(oid.size(), Oid.MAX_ARC));
        Arbitrary<Body> bodies = Arbitraries.oneOf(List.of(
                Combinators.combine(bytes, oids(), strings()).as(Body.Open::new),
                Combinators.combine(strings(), bytes, bytes, regions).as(Body.Register::new),
                Combinators.combine(strings(), bytes, regions).as(Body.Unregister::new),
                Combinators.combine(strings(), oids().list().ofMaxSize(4)).as(Body.Get::new),
                Combinators.combine(strings(), ranges).as(Body.GetNext::new),
                Combinators.combine(strings(), shorts, shorts, ranges).as(Body.GetBulk::new),
                Combinators.combine(strings(), lists).as(Body.TestSet::new),
                Combinators.combine(strings(), oids(), strings()).as(Body.AddAgentCaps::new),
                Combinators.combine(unsigned(), shorts, shorts, lists).as(Body.Response::new)));
        return Combinators.combine(headers, bodies).as(Pdu::new);
    }

    @Provide
    Arbitrary<VarBind> varBinds() {
        Arbitrary<Value> values = Arbitraries.oneOf(List.of(
                Arbitraries.integers().map(Value.Integer32::new),
                Arbitraries.longs().map(Value.Counter64::new),
                unsigned().map(Value.Counter32::new),
                unsigned().map(Value.Gauge32::new),
                unsigned().map(Value.TimeTicks::new),
                strings(),
                strings().map(Value.Opaque::new),
                oids().map(Value.ObjectIdentifier::new),
                Arbitraries.of(Value.NULL, Value.END_OF_MIB_VIEW, new Value.IpAddress(OctetString.of("abcd")))));
        return Combinators.combine(oids(), values).as(VarBind::new);
    }

    private static Arbitrary<Long> unsigned() {
        return Arbitraries.longs().between(0, Oid.MAX_ARC);
    }

    private static Arbitrary<OctetString> strings() {
        return Arbitraries.bytes().array(byte[].class).ofMaxSize(300).map(OctetString::of);
    }

    private static Arbitrary<Oid> oids() {
        return Combinators.combine(
                        Arbitraries.of(Oid.NULL, Oid.INTERNET, Oid.PRIVATE),
                        unsigned().array(long[].class).ofMaxSize(123))
                .as((root, arcs) -> root.append(arcs));
    }
}
