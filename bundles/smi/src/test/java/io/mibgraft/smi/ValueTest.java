package io.mibgraft.smi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.smi.Value.OctetString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValueTest {
    @ParameterizedTest
    @ValueSource(longs = {-1, 1L << 32})
    void unsignedTypesRefuseWhatTheyCannotHold(long number) {
        assertThatThrownBy(() -> new Value.Counter32(number)).hasMessageContaining("Counter32 is from 0");
        assertThatThrownBy(() -> new Value.Gauge32(number)).hasMessageContaining("Gauge32 is from 0");
        assertThatThrownBy(() -> new Value.TimeTicks(number)).hasMessageContaining("TimeTicks is from 0");
    }

    @Test
    void sizesAreChecked() {
        assertThatThrownBy(() -> new Value.IpAddress(OctetString.of(new byte[16])))
                .hasMessageContaining("4 bytes");
        assertThatThrownBy(() -> OctetString.of(new byte[65_536])).hasMessageContaining("at most 65535");
    }

    @Test
    void aStringDoesNotShareItsBytes() {
        byte[] bytes = {1};
        OctetString string = OctetString.of(bytes);
        bytes[0] = 2;
        string.bytes()[0] = 3;
        assertThat(string.bytes()).containsExactly(1);
    }

    @Test
    void renderingIsUnsignedAndHasNoControlCharacters() {
        assertThat(new VarBind(Oid.ORG, new Value.Counter64(-1))).hasToString("1.3 = Counter64 18446744073709551615");
        assertThat(new VarBind(Oid.ORG, OctetString.of("a\n"))).hasToString("1.3 = OctetString 0x610a");
    }

    @Test
    void aRowRegionIsTheUnionOfItsCells() {
        Region row = Region.row(Oid.parse("1.3.6.1.2.1.2.2.1"), 1, 22, Oid.of(7));
        assertThat(row).hasToString("1.3.6.1.2.1.2.2.1.[1-22].7");
        assertThat(row.rangeSubid()).isEqualTo(10);
        assertThat(row.subtrees()).hasSize(22).endsWith(Oid.parse("1.3.6.1.2.1.2.2.1.22.7"));
    }
}
