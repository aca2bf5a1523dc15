package io.mibgraft.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressTest {
    @ParameterizedTest
    @CsvSource({
        "/var/agentx/master, unix:/var/agentx/master",
        "UNIX:/Tmp/a:1, unix:/Tmp/a:1",
        "unix:///tmp/a, unix:/tmp/a",
        "run/agentx, unix:run/agentx",
        "' TCP:Host:7050 ', tcp:Host:7050",
        "tcp:7050, tcp:localhost:7050",
        "tcp:host, tcp:host:705",
        "tcp6:[::1]:705, tcp6:[::1]:705",
        "TCPv6:[::1], tcp6:[::1]:705",
        "tcpipv6:[fe80::1%eth0]:1, tcp6:[fe80::1%eth0]:1",
        "tcp://192.0.2.1:7050/, tcp:192.0.2.1:7050",
        "tcp://[::1]:7050, tcp:[::1]:7050"
    })
    void readsNetSnmpSpellingsAndUris(String text, String canonical) {
        assertThat(Address.parse(text)).hasToString(canonical);
    }

    @ParameterizedTest
    @CsvSource({
        "'', empty",
        "127.0.0.1:705, write tcp:127.0.0.1:705",
        "localhost:705, write tcp:localhost:705",
        "705, write tcp:705",
        "tcp:, nothing follows",
        "tcp:host:70000, found 70000",
        "tcp:host:http, found http",
        "tcp6:::1:705, brackets"
    })
    void aFaultyAddressNamesTheCause(String text, String cause) {
        assertThatThrownBy(() -> Address.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(cause);
    }
}
