package io.mibgraft.recording.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingNameTest {
    @Test
    void theNameGivesTheContext() {
        assertThat(RecordingName.of(Path.of("ups.v2@lab.1.SnmpWalk")))
                .contains(new RecordingName("ups.v2@lab.1.SnmpWalk", "lab.1", true));
    }

    @ParameterizedTest
    @ValueSource(strings = {".hidden.snmprec", "a.snmprec.tmp", "a.txt"})
    void otherFilesAreNoRecordings(String name) {
        assertThat(RecordingName.of(Path.of(name))).isEmpty();
    }
}
