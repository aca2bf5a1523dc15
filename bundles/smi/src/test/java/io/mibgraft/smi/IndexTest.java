package io.mibgraft.smi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.smi.Value.OctetString;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected OIDs are worked out from RFC 2578 §7.7. */
class IndexTest {
    private static final OctetString DOCUMENTATION_ADDRESS = OctetString.of(new byte[] {(byte) 192, 0, 2, 1});

    private static Index index(Syntax<?>... parts) {
        return Index.of(List.of(parts));
    }

    private static void assertEncodes(Index index, String arcs, Value... values) {
        assertThat(index.encode(List.of(values))).isEqualTo(Oid.parse(arcs));
        assertThat(index.decode(Oid.parse(arcs))).containsExactly(values);
    }

    @Test
    void aStringOfVaryingLengthHasItsLengthFirst() {
        assertEncodes(index(Syntax.DISPLAY_STRING), "2.97.98", OctetString.of("ab"));
        assertEncodes(index(Syntax.DISPLAY_STRING), "0", OctetString.EMPTY);
    }

    @Test
    void fixedAndImpliedStringsHaveNoLength() {
        assertEncodes(index(Syntax.octets(2, 2)), "97.98", OctetString.of("ab"));
        assertEncodes(
                index(Syntax.DISPLAY_STRING, Syntax.DISPLAY_STRING).implied(),
                "1.97.98.99",
                OctetString.of("a"),
                OctetString.of("bc"));
    }

    @Test
    void anOidHasItsLengthFirstUnlessImplied() {
        Value dod = new Value.ObjectIdentifier(Oid.DOD);
        assertEncodes(index(Syntax.OBJECT_IDENTIFIER), "3.1.3.6", dod);
        assertEncodes(index(Syntax.OBJECT_IDENTIFIER).implied(), "1.3.6", dod);
    }

    @Test
    void anIpAddressIsExactlyItsFourBytes() {
        assertEncodes(index(Syntax.IP_ADDRESS), "192.0.2.1", new Value.IpAddress(DOCUMENTATION_ADDRESS));
    }

    @Test
    void anInetAddressIsTypeLengthAndBytes() {
        assertEncodes(
                index(Syntax.INET_ADDRESS_TYPE, Syntax.INET_ADDRESS, Syntax.UNSIGNED32),
                "1.4.192.0.2.1.4294967295",
                new Value.Integer32(1),
                DOCUMENTATION_ADDRESS,
                new Value.Gauge32(4_294_967_295L));
    }

    @ParameterizedTest
    @CsvSource({"5.97.98,cut short", "'',cut short", "1.97.98,left over", "1.256,at most 255", "4.1.1.1.1,size 4"})
    void aMalformedIndexIsRefused(String arcs, String cause) {
        assertThatThrownBy(() -> index(Syntax.displayString(1, 3)).decode(Oid.parse(arcs)))
                .hasMessageContaining(cause);
    }

    @Test
    void whatTheSmiForbidsIsRefused() {
        assertThatThrownBy(() -> index(Syntax.COUNTER64)).hasMessageContaining("cannot be an index");
        assertThatThrownBy(() -> index(Syntax.INTEGER32).implied()).hasMessageContaining("varying length");
        assertThatThrownBy(() -> index(Syntax.INTEGER32).encode(List.of(new Value.Integer32(-1))))
                .hasMessageContaining("found -1");
    }

    @Test
    void anImpliedStringIsNeverEmpty() {
        Index implied = index(Syntax.INTEGER32, Syntax.DISPLAY_STRING).implied();
        assertThat(implied.parts().get(1)).hasToString("DisplayString (SIZE (1..255))");
        assertThatThrownBy(() -> implied.encode(List.of(new Value.Integer32(1), OctetString.EMPTY)))
                .hasMessageContaining("cannot be empty");
        assertThatThrownBy(() -> implied.decode(Oid.of(1))).hasMessageContaining("the size 0");
    }
}
