package io.mibgraft.conf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TcpWrappersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            snmpd: ALL | 1
            sshd, SNMPD : 192.0.2. | 1
            ALL: PARANOID | 1
            ALL EXCEPT snmpd: ALL | 0
            sshd: ALL | 0
            '# snmpd: ALL' | 0
            """)
    void warnsOfARuleThatSnmpdWouldObey(String rule, int warnings, @TempDir Path etc) throws IOException {
        Files.writeString(etc.resolve("hosts.deny"), rule + "\r\n");
        assertThat(TcpWrappers.warnings(etc, "snmpd")).hasSize(warnings);
    }
}
