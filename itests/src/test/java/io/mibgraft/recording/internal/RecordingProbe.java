package io.mibgraft.recording.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.runtime.MibNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Lets the fuzzer reach the readers of both formats, which are not public. */
public final class RecordingProbe {
    private RecordingProbe() {}

    public static void read(Path scratch, byte[] content, MibNames names) throws IOException {
        for (String name : List.of("a.snmprec", "a.snmpwalk")) {
            Path file = Files.write(scratch.resolve(name), content);
            try {
                RecordingReader.read(file, Optional.empty(), new Symbols(names::parse, oid -> "1d.1d"), fault -> {})
                        .asMib(name);
            } catch (IOException own) {
                assertThat(own).hasMessageContaining("no value");
            }
        }
    }
}
