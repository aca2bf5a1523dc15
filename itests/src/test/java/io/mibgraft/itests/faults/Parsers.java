package io.mibgraft.itests.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.access.Communities;
import io.mibgraft.access.OidNames;
import io.mibgraft.access.Vacm;
import io.mibgraft.alarms.internal.rules.RuleFile;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.CodecException;
import io.mibgraft.common.files.Encodings;
import io.mibgraft.conf.ConfigurationFiles;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.conf.Fault;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.javaagent.legacy.AclFile;
import io.mibgraft.jmx.internal.rmi.ReplyProbe;
import io.mibgraft.master.internal.Configuration;
import io.mibgraft.mib.internal.NamesComponent;
import io.mibgraft.mib.read.MibLibrary;
import io.mibgraft.recording.internal.RecordingProbe;
import io.mibgraft.security.Certificates;
import io.mibgraft.security.EngineIdentity;
import io.mibgraft.security.Usm;
import io.mibgraft.smi.Oid;
import io.mibgraft.transport.Address;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Jazzer's target. Each parser's own error is caught, so anything else that it throws is a find. */
public final class Parsers {
    /** An input's first byte chooses. */
    private static final List<String> PARSERS =
            List.of(System.getProperty("fuzz.parsers").split(",", -1));

    private static final Path SCRATCH = Path.of(System.getProperty("fuzz.scratch"));
    private static final NamesComponent NAMES = new NamesComponent();

    private static final EngineIdentity.Boot BOOT = new EngineIdentity.Boot(EngineIdentity.parseId("8000000001"), 1, 0);

    private Parsers() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length > 0) {
            parse(PARSERS.get(Math.floorMod(input[0], PARSERS.size())), Arrays.copyOfRange(input, 1, input.length));
        }
    }

    private static void parse(String parser, byte[] input) throws IOException {
        String text = new String(input, UTF_8);
        switch (parser) {
            case "agentx" -> agentx(input);
            case "oid" -> {
                orItsOwnError(
                        () -> assertThat(Oid.parse(Oid.parse(text).toString())).isEqualTo(Oid.parse(text)));
                orItsOwnError(() -> NAMES.parse(text.substring(text.indexOf('|') + 1)));
            }
            case "address" -> {
                Arrays.stream(text.split(",", -1)).forEach(each -> orItsOwnError(() -> Address.parse(each)));
                orItsOwnError(() -> Endpoint.parseAll(text, 161));
            }
            case "acl" -> orItsOwnError(() -> AclFile.parse(Encodings.textOf(input)));
            case "rmi" -> ReplyProbe.read(input);
            case "rules" ->
                orItsOwnError(() -> RuleFile.parse(
                        "fuzzed",
                        text.lines()
                                .map(line -> line.split("=", 2))
                                .filter(pair -> pair.length == 2)
                                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (first, later) -> later)),
                        SCRATCH));
            case "conf" -> conf(input, text);
            case "recording" -> RecordingProbe.read(SCRATCH, input, NAMES);
            case "mib" -> new MibLibrary(List.of()).parse("fuzzed", input);
            default -> throw new AssertionError(parser);
        }
    }

    /** A subclass, such as NumberFormatException, is the JDK's error and not the parser's. */
    private static void orItsOwnError(Runnable parse) {
        try {
            parse.run();
        } catch (IllegalArgumentException e) {
            assertThat(e).isExactlyInstanceOf(IllegalArgumentException.class);
        }
    }

    private static void agentx(byte[] input) {
        Codec codec = new Codec();
        try {
            byte[] again = codec.encode(codec.decode(ByteBuffer.wrap(input)));
            assertThat(Processes.unchecked(() -> codec.encode(codec.decode(ByteBuffer.wrap(again)))))
                    .isEqualTo(again);
        } catch (CodecException own) {
            assertThat(own.getMessage()).isNotBlank();
        }
    }

    /** An include would read whatever file the fuzzer names. */
    private static void conf(byte[] input, String text) throws IOException {
        if (text.replace("\0", "").matches("(?is).*include(f|dir|search).*")) {
            return;
        }
        ConfigurationFiles files = new ConfigurationFiles(false);
        String file = Files.write(SCRATCH.resolve("snmpd.conf"), input).toString();
        try {
            files.read(file);
        } catch (IOException own) {
            assertThat(own.getMessage()).contains(file);
            return;
        }
        Consumer<Fault> faults = fault -> assertThat(fault.toString()).contains(file);
        var unused = new Configuration(files.directives(), OidNames.BUILT_IN, faults);
        new Communities().compile(files.directives(), OidNames.BUILT_IN, faults);
        new Vacm().compile(files.directives(), OidNames.BUILT_IN, faults);
        new Certificates().compile(files.directives(), OidNames.BUILT_IN, faults);
        new Usm().compile(files.directives(), BOOT.configured(files.directives(), faults), faults);
    }
}
