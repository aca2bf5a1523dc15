package io.mibgraft.smi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OidTest {
    @Test
    void parsesWithOrWithoutALeadingDot() {
        assertThat(Oid.parse(".1.3.6.1.4.1"))
                .isEqualTo(Oid.parse("1.3.6.1.4.1"))
                .isEqualTo(Oid.ENTERPRISES);
        assertThat(Oid.parse("")).isEqualTo(Oid.NULL);
        assertThat(Oid.parse("4294967295").arc(0)).isEqualTo(4_294_967_295L);
    }

    @Test
    void wellKnownConstantsAreThoseOfTheSmi() {
        assertThat(List.of(Oid.ISO, Oid.ORG, Oid.DOD, Oid.INTERNET, Oid.DIRECTORY, Oid.MGMT, Oid.MIB_2))
                .hasToString("[1, 1.3, 1.3.6, 1.3.6.1, 1.3.6.1.1, 1.3.6.1.2, 1.3.6.1.2.1]");
        assertThat(List.of(Oid.EXPERIMENTAL, Oid.PRIVATE)).hasToString("[1.3.6.1.3, 1.3.6.1.4]");
    }

    @ParameterizedTest
    @CsvSource({"1..3,3", "1.3.,5", ".,2", "1.x,3", "1.-3,3", "1.4294967296,3", "'1. 3',3", "1.٣,3"})
    void malformedTextIsRefusedWithThePlaceOfTheFault(String text, int place) {
        assertThatThrownBy(() -> Oid.parse(text)).hasMessageContaining("character " + place + ":");
    }

    @Test
    void holdsAtMost128Arcs() {
        Oid longest = Oid.parse(".1".repeat(128));
        assertThat(longest.size()).isEqualTo(128);
        assertThatThrownBy(() -> longest.append(1)).hasMessageContaining("at most 128");
        assertThatThrownBy(() -> Oid.parse(".1".repeat(129))).hasMessageContaining("character 258");
    }

    @Test
    void arcsOutsideTheUnsignedRangeAreRefused() {
        assertThatThrownBy(() -> Oid.of(-1)).hasMessageContaining("found -1");
        assertThatThrownBy(() -> Oid.of(1L << 32)).hasMessageContaining("found 4294967296");
    }

    @Test
    void ordersByUnsignedArcsWithPrefixesFirst() {
        assertThat(Stream.of("", "1", "1.2", "1.2.0", "1.10", "1.2147483647", "1.2147483648", "1.4294967295", "2")
                        .map(Oid::parse))
                .isSorted();
    }

    @Test
    void containsItsSubtreeOnly() {
        assertThat(Oid.of(1, 3).contains(Oid.of(1, 3))).isTrue();
        assertThat(Oid.of(1, 3).contains(Oid.of(1, 3, 6))).isTrue();
        assertThat(Oid.of(1, 3).contains(Oid.of(1, 30))).isFalse();
        assertThat(Oid.of(1, 3).contains(Oid.of(1))).isFalse();
    }

    @Test
    void theSubtreeEndCarriesOverTheLargestArc() {
        assertThat(Oid.of(1, 3).subtreeEnd()).isEqualTo(Oid.of(1, 4));
        assertThat(Oid.of(1, Oid.MAX_ARC).subtreeEnd()).isEqualTo(Oid.of(2));
        assertThat(Oid.of(Oid.MAX_ARC).subtreeEnd()).isEqualTo(Oid.NULL);
    }

    @Property(seed = "2578")
    void textRoundTrips(@ForAll("oids") Oid oid) {
        assertThat(Oid.parse(oid.toString())).isEqualTo(oid).hasSameHashCodeAs(oid);
    }

    @Provide
    Arbitrary<Oid> oids() {
        return Arbitraries.longs()
                .between(0, Oid.MAX_ARC)
                .array(long[].class)
                .ofMaxSize(128)
                .map(Oid::of);
    }
}
