package io.mibgraft.exec.internal.mib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.smi.Value;
import java.util.List;
import org.junit.jupiter.api.Test;

class PassValuesTest {
    @Test
    void aFaultyTextIsNoValue() {
        for (String answer : List.of(
                "integer:",
                "integer:n/a",
                "integer:2147483648",
                "gauge:1.5e+09",
                "counter64:1e5",
                "integer:1,234",
                "integer:0x10",
                "gauge:-1",
                "gauge:4294967296",
                "float:1",
                "ipaddress:1.2.3",
                "ipaddress:1.2.3.256",
                "objectid:9.9",
                "octet:4142",
                "string:" + "x".repeat(64_001))) {
            String[] parts = answer.split(":", -1);
            assertThatThrownBy(() -> PassValues.read(parts[0], parts[1]), "%s", answer)
                    .isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void aFractionAUnitAndAWindowsLineEndAreNoPartOfAValue() {
        for (String text : List.of("12.5", "12,5", "12 errors", "12errors", "12\r")) {
            assertThat(PassValues.read("integer\r", text)).as(text).isEqualTo(new Value.Integer32(12));
        }
        assertThat(PassValues.read("string\r", "a\rb \r")).isEqualTo(Value.OctetString.of("a\rb "));
    }

    @Test
    void noByteOfAWrittenValueCanEndALine() {
        for (int octet = 0; octet < 256; octet++) {
            Value.OctetString string = Value.OctetString.of(new byte[] {'a', (byte) octet, 'b'});
            assertThat(PassValues.write(string).line()).matches("(string|octet) \"[ -~]+\"");
            assertThat(PassValues.write(new Value.Opaque(string)).line()).matches("opaque \"61 .. 62\"");
        }
        assertThatThrownBy(() -> PassValues.write(Value.OctetString.of(new byte[4097])))
                .hasMessageContaining("at most 4096");
    }
}
