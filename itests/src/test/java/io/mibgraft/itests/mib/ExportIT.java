package io.mibgraft.itests.mib;

import static io.mibgraft.itests.fixture.LocalSubagent.EXAMPLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.MibObject;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.NotificationType;
import io.mibgraft.api.RowEditor;
import io.mibgraft.example.alarms.AlarmMib;
import io.mibgraft.example.limits.LimitMib;
import io.mibgraft.example.nodes.NodeMib;
import io.mibgraft.example.queues.QueueMib;
import io.mibgraft.example.targets.TargetMib;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.jvm.mib.JvmMib;
import io.mibgraft.mib.read.MibLibrary;
import io.mibgraft.mib.read.MibNode;
import io.mibgraft.mib.write.ModuleWriter;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is written passes smilint, loads in Net-SNMP, and reads back as it was declared. */
public class ExportIT {
    static final Path BASE = Project.ROOT.resolve("karaf-distribution/target/assembly/lib/base-mibs");
    private static final String ODD = "Say \"hi\" -- caf\u00e9 \0\n::= { x 1 }\nEND\\";

    private enum Colour {
        RED,
        DARK_BLUE
    }

    @TempDir
    Path folder;

    public static String lint(Path file) {
        return Processes.run(
                Map.of("SMIPATH", BASE + ":" + file.getParent()), List.of("smilint", "-l", "3", file.toString()));
    }

    @Test
    void aUnitIsWrittenAsTextAndFollowsOnlyAValue() {
        Mib mib = Mib.module("UNITS-MIB", EXAMPLE)
                .scalar(1, "size", Syntax.GAUGE32, () -> 1)
                .units("5\" disks")
                .build();
        assertThat(new ModuleWriter(Instant.EPOCH, "", "", List.of(), name -> Optional.empty()).textOf(mib))
                .contains("UNITS       \"5' disks\"");
        assertThatThrownBy(() -> Mib.module("UNITS-MIB", EXAMPLE)
                        .group(1, "branch", group -> {})
                        .units("bytes"))
                .hasMessageContaining("follows a scalar or a column");
    }

    private static Mib everything() {
        RowEditor<Integer> editor = RowEditor.of(cells -> 1, row -> {}, row -> {});
        MibBuilder module = Mib.module("EVERYTHING-MIB", EXAMPLE).description(ODD);
        List<Syntax<?>> syntaxes = List.of(
                Syntax.INTEGER32,
                Syntax.integer(-5, 5).withDisplayHint("d-1"),
                Syntax.unsigned(1, 9).named("Level"),
                Syntax.GAUGE32,
                Syntax.COUNTER32,
                Syntax.COUNTER64.named("Level"),
                Syntax.TIME_TICKS,
                Syntax.TRUTH_VALUE,
                Syntax.OBJECT_IDENTIFIER,
                Syntax.OCTET_STRING,
                Syntax.displayString(1, 8),
                Syntax.UTF8_STRING,
                Syntax.utf8String(0, 999),
                Syntax.DATE_AND_TIME,
                Syntax.MAC_ADDRESS,
                Syntax.IP_ADDRESS,
                Syntax.INET_ADDRESS_TYPE,
                Syntax.INET_ADDRESS,
                Syntax.INET_ADDRESS_TYPE,
                Syntax.INET_ADDRESS_OR_UNKNOWN,
                Syntax.GAUGE64,
                Syntax.FLOAT,
                Syntax.DOUBLE,
                Syntax.TIME_STAMP,
                Syntax.enumeration(Colour.class),
                Syntax.bits(Colour.class).named("Colours"),
                Syntax.INTEGER32.named("DisplayString"));
        module.group(
                        1,
                        "enterprises",
                        group -> IntStream.range(0, syntaxes.size())
                                .forEach(i -> group.scalar(i + 1L, "value" + i, syntaxes.get(i), () -> null)))
                .description("A group.");
        return module.scalar(2, "rowEntry", Syntax.INTEGER32, () -> 1, value -> {})
                .description(ODD)
                .<Integer>table(
                        3,
                        "rowTable",
                        List::of,
                        table -> table.index("ifIndex", Syntax.INTEGER32, row -> 1)
                                .index("elsewhere", Syntax.OCTET_STRING, row -> new byte[0])
                                .index(1, "rowNumber", Syntax.INTEGER32, row -> 1)
                                .index(2, "rowName", Syntax.displayString(0, 9), row -> "a")
                                .implied()
                                .creatable(
                                        3,
                                        "rowColour",
                                        Syntax.enumeration(Colour.class),
                                        row -> Colour.RED,
                                        Colour.DARK_BLUE)
                                .creatable(
                                        4,
                                        "rowColours",
                                        Syntax.bits(Colour.class),
                                        row -> Set.of(),
                                        Set.of(Colour.DARK_BLUE))
                                .creatable(5, "rowText", Syntax.DISPLAY_STRING, row -> "", "a \"b\"")
                                .rowStatus(6, "rowStatus", editor)
                                .augmentedBy(
                                        4,
                                        "more",
                                        more -> more.creatable(
                                                1,
                                                "morePointer",
                                                Syntax.OBJECT_IDENTIFIER,
                                                row -> Oid.ZERO_DOT_ZERO,
                                                Oid.ZERO_DOT_ZERO)))
                .under(Oid.MIB_2.append(9999), branch -> branch.scalar(1, "farAway", Syntax.GAUGE32, () -> 1))
                .notification(NotificationType.<Integer>of(EXAMPLE.append(0, 1), "changed")
                        .object("rowEntry", Syntax.INTEGER32, value -> value))
                .build();
    }

    static Stream<Mib> modules() {
        return Stream.concat(
                Stream.of(everything()),
                Stream.of(new JvmMib(), new QueueMib(), new LimitMib(), new TargetMib(), new AlarmMib(), new NodeMib())
                        .map(MibProvider::mib));
    }

    private Path export(Mib mib) throws IOException {
        return new ModuleWriter(
                        Instant.EPOCH.plus(Duration.ofDays(20_000)), ODD, "Nobody", List.of(), name -> Optional.empty())
                .save(mib, folder);
    }

    @ParameterizedTest
    @MethodSource("modules")
    void anExportIsValidAndGivesBackTheSameObjects(Mib mib) throws IOException {
        Path file = export(mib);
        assertThat(lint(file)).isEmpty();
        MibObject last = mib.objects().get(mib.objects().size() - 1);
        assertThat(Processes.run(
                        "snmptranslate",
                        "-LE",
                        "4",
                        "-M",
                        BASE + ":" + folder,
                        "-m",
                        mib.name(),
                        "-On",
                        mib + "::" + last.name()))
                .isEqualTo("." + last.oid());

        MibLibrary.ReadResult read = new MibLibrary(List.of()).read(List.of(file.toString()));
        assertThat(read.faults()).isEmpty();
        assertThat(mib.objects()).allSatisfy(object -> {
            MibNode node = read.modules().get(0).node(object.name()).orElseThrow();
            assertThat(List.of(
                            node.oid(),
                            node.kind().name().replace("BRANCH", "GROUP"),
                            node.access().name(),
                            node.defaultValue()))
                    .isEqualTo(List.of(
                            object.oid(), object.kind().name(), object.access().name(), object.defaultValue()));
            assertThat(node.type().map(type -> facts(type.syntax(), object)))
                    .isEqualTo(object.syntax().map(syntax -> facts(syntax, object)));
            if (object.kind() == MibObject.Kind.COLUMN) {
                assertThat(node.index()).map(MibNode::name).isEqualTo(object.indexNames());
                assertThat(node.implied())
                        .isEqualTo(object.index().orElseThrow().isImplied());
            }
        });
        mib.notifications()
                .forEach(type -> assertThat(read.modules()
                                .get(0)
                                .node(type.name())
                                .orElseThrow()
                                .objects())
                        .map(MibNode::name)
                        .isEqualTo(type.objectNames()));
    }

    /** The file adds a range to an index, and BITS have no size there. */
    private static List<?> facts(Syntax<?> syntax, MibObject object) {
        return List.of(
                syntax.type(),
                syntax.labels(),
                syntax.displayHint(),
                object.indexNames().contains(object.name()) || !syntax.labels().isEmpty() ? "" : syntax.ranges());
    }

    @Test
    void oddCharactersStayInsideTheirDescription() throws IOException {
        MibNode node = new MibLibrary(List.of())
                .read(List.of(export(everything()).toString()))
                .modules()
                .get(0)
                .node("rowEntry")
                .orElseThrow();
        assertThat(node.description()).isEqualTo("Say 'hi' -- caf<U+00E9> <U+0000>\n::= { x 1 }\nEND\\");
    }

    @Test
    void anExportReplacesOnlyAnEarlierExport() throws IOException {
        export(everything());
        Path file = Files.writeString(export(everything()), "EVERYTHING-MIB DEFINITIONS ::= BEGIN END");
        assertThatThrownBy(() -> export(everything())).hasMessageContaining("is no export of EVERYTHING-MIB");
        assertThat(file).hasContent("EVERYTHING-MIB DEFINITIONS ::= BEGIN END");
    }
}
