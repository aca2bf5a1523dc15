package io.mibgraft.itests.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Instructions;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each API package's version says how it differs from an earlier commit: {@code -Dbaseline=COMMIT}, by default the latest release's tag, or without one HEAD. */
class BaselineIT {
    private static final String SOURCES =
            "bundles/smi/src/main/java bundles/api/src/main/java bundles/testkit/src/main/java";

    @TempDir
    Path scratch;

    private Path sourcesBy(String name, String tarCommand) throws IOException {
        Path folder = Files.createDirectory(scratch.resolve(name));
        assertThat(Processes.run(
                        "sh",
                        "-c",
                        "cd \"$0\" && " + tarCommand + " " + SOURCES + " | tar x -C \"$1\"",
                        Project.ROOT.toString(),
                        folder.toString(),
                        System.getProperty("baseline", "")))
                .isEmpty();
        return folder;
    }

    private static Jar bundleOf(Path sources) throws Exception {
        Path classes = Files.createDirectory(sources.resolve("classes"));
        try (Stream<Path> files = Files.walk(sources)) {
            String[] arguments = Stream.concat(
                            Stream.of("-proc:none", "-d", classes.toString()),
                            files.map(Path::toString).filter(name -> name.endsWith(".java")))
                    .toArray(String[]::new);
            assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                    .isZero();
        }
        try (Builder builder = new Builder()) {
            builder.addClasspath(classes.toFile());
            builder.setProperty("-privatepackage", "io.mibgraft.*");
            builder.setProperty("Bundle-SymbolicName", "api");
            builder.build().write(sources.resolve("api.jar").toFile());
        }
        return new Jar(sources.resolve("api.jar").toFile());
    }

    /** Returns the packages whose version is too low for their change. */
    private static List<String> mismatches(Path newer, Path older) throws Exception {
        try (Processor reporter = new Processor();
                Jar now = bundleOf(newer);
                Jar before = bundleOf(older)) {
            return new Baseline(reporter, new DiffPluginImpl())
                    .baseline(now, before, new Instructions("!*.bits,*")).stream()
                            .filter(info -> info.mismatch)
                            .map(info -> info.packageName + " has a " + info.packageDiff.getDelta()
                                    + " change, and needs the version " + info.suggestedVersion)
                            .toList();
        }
    }

    @Test
    void theVersionsAccountForEveryChange() throws Exception {
        if (Files.notExists(Project.ROOT.resolve(".git"))) {
            System.err.println("Skipped: this is no clone, so it has no earlier commit");
        }
        assumeTrue(Files.exists(Project.ROOT.resolve(".git")), "this is no clone");
        assertThat(
                        mismatches(
                                sourcesBy("now", "tar c"),
                                sourcesBy(
                                        "before",
                                        "git -c safe.directory=\"$0\" archive \"${2:-$(git -c safe.directory=\"$0\" describe --tags --abbrev=0 --match 'v[0-9]*' 2>/dev/null || echo HEAD)}\"")))
                .isEmpty();
    }

    @Test
    void aMethodThatIsTakenAwayIsFound() throws Exception {
        Path before = sourcesBy("before", "tar c");
        Path range = before.resolve("bundles/smi/src/main/java/io/mibgraft/smi/Range.java");
        Files.writeString(range, Files.readString(range).replaceFirst("\\}\\s*$", "public void gone() {} }"));
        assertThat(mismatches(sourcesBy("now", "tar c"), before))
                .singleElement()
                .asString()
                .startsWith("io.mibgraft.smi has a MAJOR change");
    }
}
