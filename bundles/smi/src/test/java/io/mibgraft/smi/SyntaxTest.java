package io.mibgraft.smi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.smi.Value.OctetString;
import java.math.BigInteger;
import java.net.InetAddress;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxTest {
    enum Light {
        RED,
        FLASHING_AMBER,
        GREEN
    }

    private static OctetString hex(String digits) {
        return OctetString.of(HexFormat.of().parseHex(digits));
    }

    private static void assertRefused(Syntax<?> syntax, Value value, ErrorStatus status) {
        assertThatThrownBy(() -> syntax.decode(value))
                .isInstanceOfSatisfying(
                        SnmpException.class, e -> assertThat(e.status()).isEqualTo(status));
    }

    @Test
    void countersWrapAndGaugesLatch() {
        assertThat(Syntax.COUNTER32.encode((1L << 32) + 5)).isEqualTo(new Value.Counter32(5));
        assertThat(Syntax.GAUGE32.encode(Long.MAX_VALUE)).isEqualTo(new Value.Gauge32(4_294_967_295L));
        assertThat(Syntax.GAUGE32.encode(BigInteger.TWO.pow(64))).isEqualTo(new Value.Gauge32(4_294_967_295L));
        assertThat(Syntax.GAUGE32.encode(-1)).isEqualTo(new Value.Gauge32(0));
        assertThat(Syntax.TIME_TICKS.encode(Duration.ofMillis((1L << 32) * 10 + 70)))
                .isEqualTo(new Value.TimeTicks(7));
    }

    @Test
    void aManagersValueIsRefusedWithTheErrorThatFits() {
        assertRefused(Syntax.INTEGER32, new Value.Gauge32(1), ErrorStatus.WRONG_TYPE);
        assertRefused(Syntax.integer(1, 10), new Value.Integer32(11), ErrorStatus.WRONG_VALUE);
        assertRefused(Syntax.unsigned(1, 10), new Value.Gauge32(0), ErrorStatus.WRONG_VALUE);
        assertRefused(Syntax.MAC_ADDRESS, hex("0011223344"), ErrorStatus.WRONG_LENGTH);
        assertRefused(Syntax.TRUTH_VALUE, new Value.Integer32(0), ErrorStatus.WRONG_VALUE);
        assertRefused(Syntax.DISPLAY_STRING, OctetString.of("é"), ErrorStatus.WRONG_VALUE);
        assertRefused(Syntax.UTF8_STRING, hex("ff"), ErrorStatus.WRONG_VALUE);
        assertRefused(Syntax.DATE_AND_TIME, hex("07c80d1a0d1e0f00"), ErrorStatus.WRONG_VALUE);
        assertRefused(Syntax.DATE_AND_TIME, hex("07c8051a0d1e0f002d"), ErrorStatus.WRONG_LENGTH);
    }

    @Test
    void aProvidersValueOutsideTheSyntaxIsAnErrorThatNamesIt() {
        assertThatThrownBy(() -> Syntax.integer(1, 10).encode(0)).hasMessage("Integer32 (1..10) does not allow 0");
    }

    @Test
    void longTextIsCutBetweenCharacters() {
        assertThat(Syntax.utf8String(0, 4).encode("aéé")).isEqualTo(OctetString.of("aé"));
        assertThat(Syntax.DISPLAY_STRING.encode("x".repeat(300))).isEqualTo(OctetString.of("x".repeat(255)));
    }

    @Test
    void truthValuesAndEnumsAreNumberedFromOne() {
        assertThat(Syntax.TRUTH_VALUE.encode(false)).isEqualTo(new Value.Integer32(2));
        Syntax<Light> light = Syntax.enumeration(Light.class);
        assertThat(light.labels()).isEqualTo(Map.of(1, "red", 2, "flashingAmber", 3, "green"));
        assertThat(light.decode(new Value.Integer32(3))).isEqualTo(Light.GREEN);
        assertThatThrownBy(() -> Syntax.enumeration(Light.class, any -> 1)).hasMessageContaining("the same number");
    }

    @Test
    void bitZeroIsTheTopBitOfTheFirstByte() {
        Syntax<Set<Light>> lights = Syntax.bits(Light.class);
        assertThat(lights.encode(EnumSet.of(Light.RED, Light.GREEN))).isEqualTo(hex("a0"));
        assertThat(lights.decode(hex("41"))).containsExactly(Light.FLASHING_AMBER);
        assertThat(lights.decode(OctetString.EMPTY)).isEmpty();
    }

    @Test
    void dateAndTimeMatchesTheExampleOfRfc2579() {
        OffsetDateTime time = OffsetDateTime.parse("1992-05-26T13:30:15-04:00");
        assertThat(Syntax.DATE_AND_TIME.encode(time)).isEqualTo(hex("07c8051a0d1e0f002d0400"));
        assertThat(Syntax.DATE_AND_TIME.decode(hex("07c8051a0d1e0f002d0400"))).isEqualTo(time);
    }

    @ParameterizedTest
    @CsvSource({
        "c0000201,IPV4",
        "20010db8000000000000000000000001,IPV6",
        "00000000000000000000ffffc0000201,IPV6",
        "fe80000000000000000000000000000100000003,IPV6Z"
    })
    void inetAddressesKeepTheirFamilyAndZone(String digits, InetAddressType type) {
        InetAddress address = Syntax.INET_ADDRESS.decode(hex(digits));
        assertThat(InetAddressType.of(address)).isEqualTo(type);
        assertThat(Syntax.INET_ADDRESS.encode(address)).isEqualTo(hex(digits));
    }

    @Test
    void floatsAreNestedInOpaqueAsNetSnmpDoesIt() {
        Value single = new Value.Opaque(Value.OctetString.of(HexFormat.of().parseHex("9f78043f400000")));
        assertThat(Syntax.FLOAT.encode(0.75f)).isEqualTo(single);
        assertThat(Syntax.FLOAT.decode(single)).isEqualTo(0.75f);
        assertThat(Syntax.DOUBLE.encode(0.75)).hasToString("Opaque[octets=0x9f79083fe8000000000000]");
        assertThatThrownBy(() -> Syntax.DOUBLE.decode(single)).hasMessageContaining("not a Double");
    }

    @Test
    void aGaugeOf64BitsKeepsEveryDigitAndLatches() {
        assertThat(List.<Number>of(
                        Long.MAX_VALUE - 1,
                        new AtomicLong(Long.MAX_VALUE),
                        0.75,
                        1e19,
                        -1,
                        1e30,
                        BigInteger.ONE.shiftLeft(64)))
                .map(level ->
                        Syntax.GAUGE64.decode(Syntax.GAUGE64.encode(level)).toString())
                .containsExactly(
                        "9223372036854775806",
                        "9223372036854775807",
                        "1",
                        "10000000000000000000",
                        "0",
                        "18446744073709551615",
                        "18446744073709551615");
    }

    @Test
    void aCountInADoubleIsNotClampedAndNaNIsNoNumber() {
        assertThat(Syntax.COUNTER64.encode(1e19)).hasToString("Counter64[value=10000000000000000000]");
        assertThat(List.of(Syntax.GAUGE32, Syntax.GAUGE64, Syntax.COUNTER32, Syntax.COUNTER64))
                .allSatisfy(syntax ->
                        assertThatThrownBy(() -> syntax.encode(Double.NaN)).hasMessageContaining("NaN"));
    }

    @Test
    void anUnknownAddressHasNoBytes() {
        assertThat(Syntax.INET_ADDRESS_OR_UNKNOWN.encode(Optional.empty())).isEqualTo(Value.OctetString.EMPTY);
        assertThat(Syntax.INET_ADDRESS_OR_UNKNOWN.decode(Value.OctetString.EMPTY))
                .isEmpty();
        assertThat(InetAddressType.ofOptional(Optional.empty())).isEqualTo(InetAddressType.UNKNOWN);
        Optional<InetAddress> known = Optional.of(InetAddress.getLoopbackAddress());
        assertThat(Syntax.INET_ADDRESS_OR_UNKNOWN.decode(Syntax.INET_ADDRESS.encode(known.get())))
                .isEqualTo(known);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "3.1", "1.40", "0.40.1", "2.4294967295"})
    void anOidThatBerCannotEncodeIsRefused(String oid) {
        assertThatThrownBy(() -> Syntax.OBJECT_IDENTIFIER.encode(Oid.parse(oid)))
                .hasMessageContaining("cannot carry the OID " + oid);
        assertThat(List.of("", "0.0", "1.39", "2.999"))
                .allMatch(good -> Oid.parse(good).isEncodable());
    }
}
