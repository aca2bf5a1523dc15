package io.mibgraft.javaagent.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgentOptionsTest {
    private static final Path HERE = Path.of("/srv/app");

    @Test
    void pathsStartAtTheFolderAndCaseAndSpacesMakeNoDifference() {
        assertThat(AgentOptions.parse(" Conf=snmpd.conf, etc=../mibgraft/ ,context=a=b,log=/var/log/a b,", HERE))
                .isEqualTo(new AgentOptions(
                        Optional.empty(),
                        Optional.of(HERE.resolve("snmpd.conf")),
                        Optional.of(Path.of("/srv/mibgraft")),
                        Optional.of("a=b"),
                        Optional.of(Path.of("/var/log/a b"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
cnf=a | there is no option "cnf"
9404:config.yaml | with the keys agentx, conf, etc, context, log
conf | the option conf has no value
context= | the option context has no value
etc=a,etc=b | the option etc is given twice
agentx=/a,conf=b | give only one of them
""")
    void aWrongOptionIsNamed(String options, String message) {
        assertThatThrownBy(() -> AgentOptions.parse(options, HERE)).hasMessageContaining(message);
    }

    @Test
    void theOptionsHaveALimit() {
        assertThatThrownBy(() -> AgentOptions.parse("etc=" + "a".repeat(9000), HERE))
                .hasMessageContaining("over 8192");
    }

    @Test
    void aSocketsPathStartsAtTheFolderToo() {
        assertThat(AgentOptions.parse("agentx=./sock", HERE).agentx()).contains("unix:/srv/app/./sock");
        assertThat(AgentOptions.parse("agentx=tcp:host:705", HERE).agentx()).contains("tcp:host:705");
    }
}
