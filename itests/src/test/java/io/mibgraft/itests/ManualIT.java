package io.mibgraft.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

    private static List<String> filesUnder(String path, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(Project.ROOT.resolve(path))) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .map(Processes::read)
                    .toList();
        }
    }
}
