package io.mibgraft.itests.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Instructions;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each API package's version says how it differs from the release, and nothing of the release is taken away. */
class BaselineIT {
    private static final String RELEASE = "36a1b62";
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
                        folder.toString()))
                .isEmpty();
        return folder;
    }

    private static Path compiled(Path sources, String... options) throws Exception {
        Path classes = Files.createDirectory(sources.resolve("classes"));
        try (Stream<Path> files = Files.walk(sources)) {
            String[] arguments = Stream.concat(
                            Stream.concat(Stream.of("-proc:none", "-d", classes.toString()), Stream.of(options)),
                            files.map(Path::toString).filter(name -> name.endsWith(".java")))
                    .toArray(String[]::new);
            assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                    .isZero();
        }
        return classes;
    }

    private Jar bundleOf(Path classes) throws Exception {
        File jar = Files.createTempFile(scratch, "api", ".jar").toFile();
        try (Builder builder = new Builder()) {
            builder.addClasspath(classes.toFile());
            builder.setProperty("-privatepackage", "io.mibgraft.*");
            builder.setProperty("Bundle-SymbolicName", "api");
            builder.build().write(jar);
        }
        return new Jar(jar);
    }

    private Set<Baseline.Info> compare(Path newer, Path older) throws Exception {
        try (Processor reporter = new Processor();
                Jar now = bundleOf(newer);
                Jar before = bundleOf(older)) {
            Set<Baseline.Info> packages = new Baseline(reporter, new DiffPluginImpl())
                    .baseline(
                            now,
                            before,
                            new Instructions(
                                    "io.mibgraft.api,io.mibgraft.api.runtime,io.mibgraft.smi,io.mibgraft.testkit"));
            assertThat(packages).hasSize(4);
            return packages;
        }
    }

    /** Returns the packages that break programs, or whose version is too low for their change. */
    private List<String> faultsOf(Path sources) throws Exception {
        return compare(compiled(sources), Project.released("api.jar")).stream()
                .filter(info -> info.mismatch
                        || info.packageDiff.getDelta().compareTo(Delta.MAJOR) >= 0
                        || info.newerVersion.getMajor() > 1)
                .map(info -> info.packageName + " has a " + info.packageDiff.getDelta() + " change, and the version "
                        + info.newerVersion)
                .toList();
    }

    @Test
    void theVersionsAccountForEveryChangeSinceTheRelease() throws Exception {
        assertThat(faultsOf(sourcesBy("now", "tar c"))).isEmpty();
    }

    @Test
    void aMethodThatIsTakenAwayIsFound() throws Exception {
        Path now = sourcesBy("now", "tar c");
        Path region = now.resolve("bundles/smi/src/main/java/io/mibgraft/smi/Region.java");
        Files.writeString(region, Files.readString(region).replace("public long width()", "long width()"));
        assertThat(faultsOf(now)).singleElement().asString().startsWith("io.mibgraft.smi has a MAJOR change");
    }

    /** The release's classes are kept as a jar so that a copy without history is baselined too. */
    @Test
    void theKeptClassesAreThoseOfTheReleasedCommit() throws Exception {
        String git = "git -c safe.directory=\"$0\" ";
        boolean present = Processes.run(
                        "sh", "-c", "cd \"$0\" && " + git + "cat-file -t " + RELEASE, Project.ROOT.toString())
                .equals("commit");
        if (!present) {
            System.err.println("Skipped: this copy's history lacks " + RELEASE);
        }
        assumeTrue(present, "this copy's history lacks " + RELEASE);
        // The test kit uses the release's own engine. Today's SettingsFile stands in for one that needed another
        // library.
        Path engine = sourcesBy("engine", git + "archive " + RELEASE + " bundles");
        Files.delete(engine.resolve("bundles/common/src/main/java/io/mibgraft/common/settings/SettingsFile.java"));
        String sourcePath = Stream.of("subagent", "transport", "codec", "common")
                .map(bundle -> engine + "/bundles/" + bundle + "/src/main/java")
                .collect(Collectors.joining(File.pathSeparator));
        assertThat(compare(
                        compiled(
                                sourcesBy("released", git + "archive " + RELEASE),
                                "-implicit:none",
                                "-Xprefer:source",
                                "-sourcepath",
                                sourcePath),
                        Project.released("api.jar")))
                .allMatch(info -> info.packageDiff.getDelta() == Delta.UNCHANGED);
    }
}
