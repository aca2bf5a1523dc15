package io.mibgraft.mibtool.generate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.JavaFile;
import io.mibgraft.api.Mib;
import io.mibgraft.mib.read.MibModule;
import io.mibgraft.smi.Oid;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** A Maven project on disk. Its {@code pom.xml}, its provider class and its test are the user's: once there, they are never written again. */
public final class MavenProject {
    private final Path folder;
    private final String javaPackage;
    private final InstalledArchive distribution;
    private final Path sources;

    public MavenProject(Path folder, String javaPackage, InstalledArchive distribution) {
        if (!javaPackage.matches("\\w+(\\.\\w+)*")
                || !SourceVersion.isName(javaPackage)
                || javaPackage.matches("java(\\..*)?")) {
            throw new IllegalArgumentException(
                    "\"" + javaPackage + "\" is no name for a Java package; one is com.example.snmp");
        }
        this.folder = folder;
        this.javaPackage = javaPackage;
        this.distribution = distribution;
        this.sources = folder.resolve("src/main/java").resolve(javaPackage.replace('.', '/'));
    }

    /** Writes the code for a module, and returns the class to fill in. */
    public Path generate(MibModule module, Consumer<String> warnings) throws IOException {
        Generator generator = new Generator(module, javaPackage, warnings);
        Path generated = sources.resolve(Generator.SUBPACKAGE);
        Map<Path, String> files = new TreeMap<>();
        generator
                .generated()
                .forEach(file -> files.put(generated.resolve(file.typeSpec().name() + ".java"), file.toString()));
        List<Path> earlier = earlierFiles(generated, files.keySet(), generator.mark());
        Files.createDirectories(generated);
        for (Path file : earlier) {
            Files.delete(file);
        }
        for (Map.Entry<Path, String> file : files.entrySet()) {
            Files.writeString(file.getKey(), file.getValue());
        }
        JavaFile provider = generator.provider();
        return writeOnce(module.name(), provider.typeSpec().name(), provider.toString(), "WalkTest.java");
    }

    /** Returns what an earlier run wrote for the same module, and refuses to touch anything else. */
    private static List<Path> earlierFiles(Path generated, Set<Path> wanted, String mark) throws IOException {
        List<Path> earlier = new ArrayList<>();
        try (Stream<Path> files = Files.isDirectory(generated) ? Files.list(generated) : Stream.empty()) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (new String(Files.readAllBytes(file), ISO_8859_1)
                        .lines()
                        .limit(1)
                        .anyMatch(line -> line.contains(mark))) {
                    earlier.add(file);
                } else if (wanted.contains(file)) {
                    throw new IOException(
                            file
                                    + " was not generated from this module, so nothing is written; move it, or choose another --package");
                }
            }
        }
        return earlier;
    }

    /** Writes a small provider that has no MIB file, and returns its class. */
    public Path start(String module, Oid root) throws IOException {
        Mib.module(module, root).group(1, "check", none -> {}).build(); // refuses a name that SMI forbids
        if (root.size() < 2) {
            throw new IllegalArgumentException("the root needs two arcs or more, as in 1.3.6.1.4.1.32473.1");
        } else if (Files.exists(folder.resolve("pom.xml"))) {
            throw new IOException(folder + " holds a project already, so nothing is written; choose another --out");
        }
        String name = JavaNames.classFor(module) + "Provider";
        return writeOnce(
                module,
                name,
                fill(
                        "Provider.java",
                        Map.of("PACKAGE", javaPackage, "CLASS", name, "MODULE", module, "ROOT", root.toString())),
                "ProviderTest.java");
    }

    private Path writeOnce(String module, String className, String code, String testTemplate) throws IOException {
        Path own = sources.resolve(className + ".java");
        writeIfAbsent(own, code);
        // An older project may lack the test kit, so only a new one gets a test.
        if (writeIfAbsent(folder.resolve("pom.xml"), pomFor(module))) {
            writeIfAbsent(
                    folder.resolve("src/test/java")
                            .resolve(javaPackage.replace('.', '/'))
                            .resolve(className + "Test.java"),
                    fill(testTemplate, Map.of("PACKAGE", javaPackage, "CLASS", className)));
        }
        return own;
    }

    private String pomFor(String module) throws IOException {
        String home = distribution.home().toString().replace("&", "&amp;").replace("<", "&lt;");
        String artifact = JavaNames.moduleFor(module).toLowerCase(Locale.ROOT);
        return fill(
                "pom.xml",
                Map.of("GROUP", javaPackage, "ARTIFACT", artifact, "HOME", home, "VERSION", distribution.version()));
    }

    private static boolean writeIfAbsent(Path file, String content) throws IOException {
        if (Files.exists(file)) {
            return false;
        }
        Files.createDirectories(file.toAbsolutePath().getParent());
        Files.writeString(file, content, StandardOpenOption.CREATE_NEW);
        return true;
    }

    private static String fill(String template, Map<String, String> values) throws IOException {
        try (InputStream in = requireNonNull(MavenProject.class.getResourceAsStream(template + ".template"))) {
            return Pattern.compile("@([A-Z]+)@")
                    .matcher(new String(in.readAllBytes(), UTF_8))
                    .replaceAll(key -> Matcher.quoteReplacement(requireNonNull(values.get(key.group(1)))));
        }
    }
}
