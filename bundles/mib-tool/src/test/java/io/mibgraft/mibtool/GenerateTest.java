package io.mibgraft.mibtool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibObject;
import io.mibgraft.api.MibProvider;
import io.mibgraft.mib.read.MibLibrary;
import io.mibgraft.mib.read.MibModule;
import io.mibgraft.mib.read.MibNode;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Generated code compiles, and declares what its MIB does. */
class GenerateTest {
    private static final Path AWKWARD = Path.of("src/test/resources/awkward.mib");

    @TempDir
    Path folder;

    private String run(String... arguments) {
        StringWriter output = new StringWriter();
        int status = MibTool.run(new PrintWriter(output), new PrintWriter(output), arguments);
        return status + ": " + output;
    }

    private String generate(Object module, String javaPackage, String... more) {
        return run(Stream.concat(
                        Stream.of("generate", module.toString(), "--package", javaPackage, "--out", folder.toString()),
                        Stream.of(more))
                .toArray(String[]::new));
    }

    /** Compiles the project, and returns the module of each provider in it. */
    private List<Mib> build() throws IOException, ReflectiveOperationException {
        Path sources = folder.resolve("src/main/java");
        List<String> files;
        try (Stream<Path> all = Files.walk(sources)) {
            files = all.filter(Files::isRegularFile).map(Path::toString).toList();
        }
        Path classes = Files.createDirectories(folder.resolve("classes"));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        messages,
                        messages,
                        Stream.concat(
                                        Stream.of(
                                                "-d",
                                                classes.toString(),
                                                "-encoding",
                                                "US-ASCII",
                                                "-Werror",
                                                "-Xlint:all,-classfile,-processing,-path"),
                                        files.stream())
                                .toArray(String[]::new));
        assertThat(status).as(messages.toString(UTF_8)).isZero();
        List<Mib> mibs = new ArrayList<>();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
            for (String file : files.stream()
                    .filter(name -> name.endsWith("Provider.java"))
                    .toList()) {
                String name = sources.relativize(Path.of(file))
                        .toString()
                        .replace(".java", "")
                        .replace(File.separatorChar, '.');
                mibs.add(((MibProvider) loader.loadClass(name).getConstructor().newInstance()).mib());
            }
        }
        return mibs;
    }

    private static List<Oid> readable(Mib mib) {
        return mib.objects().stream()
                .filter(object -> object.access() != MibObject.Access.NOT_ACCESSIBLE)
                .map(MibObject::oid)
                .toList();
    }

    private static List<Oid> readable(MibModule module) {
        return module.nodes().stream()
                .filter(node -> node.type().isPresent() && node.access().compareTo(MibNode.MaxAccess.READ_ONLY) >= 0)
                .map(MibNode::oid)
                .toList();
    }

    @Test
    void awkwardNamesAndTextStayOutOfTheCode() throws Exception {
        assertThat(generate(AWKWARD, "a.b")).startsWith("0: ").doesNotContain("left out");
        Mib mib = build().get(0);
        assertThat(readable(mib))
                .isEqualTo(readable(new MibLibrary(List.of())
                        .read(List.of(AWKWARD.toString()))
                        .modules()
                        .get(0)));
        assertThat(mib.object("string").orElseThrow().syntax().orElseThrow().labels())
                .isEqualTo(Map.of(0, "nA", 1, "n10Mbps", 2, "nA2", 3, "syntax"));
        assertThat(mib.object("rowWhen").orElseThrow().defaultValue()).contains(Value.OctetString.of(new byte[8]));
        assertThatThrownBy(() -> mib.tree()
                        .set(List.of(new VarBind(
                                mib.object("class2").orElseThrow().oid().append(0), new Value.Integer32(1)))))
                .isInstanceOfSatisfying(
                        SnmpException.class,
                        refusal -> assertThat(refusal.status()).isEqualTo(ErrorStatus.NOT_WRITABLE));
    }

    @Test
    void generatingAgainKeepsTheUsersWorkAndDropsWhatIsStale() throws IOException {
        generate(AWKWARD, "a.b");
        List<Path> own = List.of(
                folder.resolve("pom.xml"),
                folder.resolve("src/main/java/a/b/AwkwardMibProvider.java"),
                folder.resolve("src/main/java/a/b/generated/Mine.java"));
        for (Path file : own) {
            Files.writeString(file, "mine");
        }
        Path enumeration = folder.resolve("src/main/java/a/b/generated/String2.java");
        assertThat(enumeration).exists();
        Path changed = Files.writeString(
                folder.resolve("changed.mib"),
                Files.readString(AWKWARD).replace("String OBJECT-TYPE", "mode OBJECT-TYPE"));
        assertThat(generate(changed, "a.b")).startsWith("0: ");
        assertThat(own).allSatisfy(file -> assertThat(file).hasContent("mine"));
        assertThat(enumeration).doesNotExist();

        Files.writeString(enumeration, "mine");
        assertThat(generate(AWKWARD, "a.b"))
                .startsWith("1: ")
                .contains("String2.java was not generated from this module");
        assertThat(enumeration).hasContent("mine");
    }

    @Test
    void aProjectThatHasItsPomAlreadyGetsNoTest() throws IOException {
        Files.writeString(folder.resolve("pom.xml"), "without the test kit");
        assertThat(generate(AWKWARD, "a.b")).startsWith("0: ");
        assertThat(folder.resolve("src/main/java/a/b/AwkwardMibProvider.java")).exists();
        assertThat(folder.resolve("src/test")).doesNotExist();
    }

    @Test
    void aLargeModuleFitsJavasLimits() throws Exception {
        Path large = Files.writeString(
                folder.resolve("large.mib"),
                IntStream.rangeClosed(1, 2000)
                        .mapToObj(
                                i -> "s%d OBJECT-TYPE SYNTAX INTEGER (1..9) MAX-ACCESS read-write ::= { iso 3 %1$d }\n"
                                        .formatted(i))
                        .collect(Collectors.joining("", "LARGE-MIB DEFINITIONS ::= BEGIN\n", "END")));
        assertThat(generate(large, "a")).startsWith("0: ");
        assertThat(build().get(0).objects()).hasSize(2000);
    }

    @Test
    void badInputIsRefusedWithItsCause() {
        assertThat(generate(AWKWARD, "a.class"))
                .startsWith("1: mibgraft-mib: \"a.class\" is no name for a Java package");
        assertThat(generate("NO-MIB", "a")).startsWith("1: NO-MIB: error: there is no such file");
        assertThat(generate("SNMPv2-TC", "a")).contains("has no object that can be served");
        assertThat(run("new", "my_mib", "--out", folder.toString())).contains("SMI forbids the name");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void everyIetfModuleWithObjectsCompilesAndServesAllOfThem() throws Exception {
        Path ietf = Path.of("../../../shared/data/ietf-mibs");
        if (Files.notExists(ietf)) {
            System.err.println("Skipped: there is no " + ietf);
        }
        assumeTrue(Files.exists(ietf), "there is no " + ietf);
        Map<String, List<Oid>> expected = new TreeMap<>();
        for (MibModule module :
                new MibLibrary(List.of(ietf)).read(List.of("ALL")).modules()) {
            if (!readable(module).isEmpty()) {
                expected.put(module.name(), readable(module));
                assertThat(generate(module, "m" + expected.size(), "-M", ietf.toString()))
                        .startsWith("0: Fill in");
            }
        }
        assertThat(expected).hasSizeGreaterThan(40);
        assertThat(build().stream().collect(Collectors.toMap(Mib::name, GenerateTest::readable)))
                .isEqualTo(expected);
    }
}
