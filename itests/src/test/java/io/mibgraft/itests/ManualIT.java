package io.mibgraft.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's Java is quoted from the examples, which the other tests run. */
class ManualIT {
    @Test
    void everyJavaBlockIsPartOfAnExample() throws IOException {
        String sources =
                String.join("\n", filesUnder("bundles/examples", ".java")).replaceAll("\\s+", "");
        List<String> blocks = Stream.concat(filesUnder("README.md", ".md").stream(), filesUnder("docs", ".md").stream())
                .flatMap(page ->
                        Pattern.compile("(?s)```java\n(.*?)```").matcher(page).results())
                .map(block -> block.group(1))
                .toList();
        assertThat(blocks)
                .isNotEmpty()
                .allSatisfy(block -> assertThat(sources.contains(block.replaceAll("\\s+", "")))
                        .as(block)
                        .isTrue());
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        checkLinksIn(Project.ROOT);
        try (Distribution archive = new Distribution()) {
            checkLinksIn(archive.home);
        }
    }

    private static void checkLinksIn(Path root) throws IOException {
        try (Stream<Path> pages = Files.list(root.resolve("docs"))) {
            for (Path page :
                    Stream.concat(pages, Stream.of(root.resolve("README.md"))).toList()) {
                Pattern.compile("\\]\\(([^):#]*)(?:#([^)]*))?\\)")
                        .matcher(Processes.read(page))
                        .results()
                        .forEach(link -> {
                            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                            assertThat(target).as("a link in %s", page).exists();
                            if (link.group(2) != null) {
                                assertThat(Processes.read(target)
                                                .lines()
                                                .filter(line -> line.startsWith("#"))
                                                .map(heading -> heading.toLowerCase(Locale.ROOT)
                                                        .replaceAll("[^\\w -]", "")
                                                        .strip()
                                                        .replace(' ', '-')))
                                        .as("a link in %s", page)
                                        .contains(link.group(2));
                            }
                        });
            }
        }
    }

    @Test
    void everyTestThatShowsConformanceExists() throws IOException {
        List<String> tests = Stream.of(filesUnder("itests/src", "IT.java"), filesUnder("bundles", "Test.java"))
                .flatMap(List::stream)
                .toList();
        assertThat(Pattern.compile("`(\\w+(?:IT|Test))(?:\\.(\\w+))?`")
                        .matcher(Processes.read(Project.ROOT.resolve("docs/conformance.md")))
                        .results()
                        .toList())
                .hasSizeGreaterThan(30)
                .allSatisfy(name -> assertThat(tests.stream()
                                .anyMatch(source -> source.contains("class " + name.group(1) + " ")
                                        && source.contains("void " + Objects.toString(name.group(2), ""))))
                        .as(name.group())
                        .isTrue());
    }

    private static List<String> filesUnder(String path, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(Project.ROOT.resolve(path))) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .map(Processes::read)
                    .toList();
        }
    }
}
