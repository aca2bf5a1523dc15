package io.mibgraft.templates.hints;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.common.files.Encodings;
import io.mibgraft.common.files.FileContents;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Locale;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads a hints file, which is YAML. */
public final class HintsFile {
    private static final int MAX_MEGABYTES = 1;
    private static final String TIME = "[1-9]\\d{0,4}[smhd]";

    private HintsFile() {}

    public static Hints read(Path file) throws IOException {
        try {
            return parse(file.toString(), Encodings.textOf(FileContents.of(file, MAX_MEGABYTES)));
        } catch (IOException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
    }

    /** Returns the hints that Mibgraft has for a module, which for most are none. */
    public static Hints builtIn(String module) {
        try (InputStream in = HintsFile.class.getResourceAsStream(module + ".yaml")) {
            return parse("the built-in hints", in == null ? "module: " + module : new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Hints parse(String source, String text) {
        YamlValue file = rootOf(source, text)
                .withKeys(
                        "module",
                        "title",
                        "skip",
                        "gauges",
                        "counters",
                        "optional",
                        "units",
                        "scales",
                        "tables",
                        "macros",
                        "graphs",
                        "triggers");
        String module = file.required("module").text();
        return new Hints(
                source,
                module,
                file.get("title")
                        .map(YamlValue::text)
                        .filter(title -> !title.isBlank())
                        .orElse(module),
                file.list("skip"),
                file.list("gauges"),
                file.list("counters"),
                file.list("optional"),
                file.map("units", YamlValue::text),
                file.map(
                        "scales",
                        scale -> new BigDecimal(
                                scale.text("(?=.*[1-9])\\d{1,12}(\\.\\d{1,12})?", "a positive number such as 0.01"))),
                file.map("tables", HintsFile::table),
                file.map("macros", YamlValue::text),
                file.map("graphs", YamlValue::list),
                file.map("triggers", HintsFile::trigger));
    }

    private static YamlValue rootOf(String source, String text) {
        try {
            // Editors and web pages bring no-break spaces, which YAML would take for part of a word.
            return new YamlValue(
                    source,
                    new Compose(LoadSettings.builder().build())
                            .composeString(text.replace('\u00A0', ' ').replaceAll("\\r\\n?", "\n"))
                            .orElseThrow(() -> new IllegalArgumentException(
                                    source + " is empty; it needs at least \"module: NAME\"")));
        } catch (MarkedYamlEngineException e) {
            throw new IllegalArgumentException(
                    YamlValue.placeOf(source, e.getProblemMark()) + "this is not YAML: " + e.getProblem(), e);
        } catch (YamlEngineException e) {
            throw new IllegalArgumentException(source + ": this is not YAML: " + e.getMessage(), e);
        } catch (StackOverflowError e) {
            throw new IllegalArgumentException(source + ": its lists are nested too deeply", e);
        }
    }

    private static Hints.TableHints table(YamlValue table) {
        return new Hints.TableHints(
                table.withKeys("names", "every", "keep").list("names"),
                table.get("every")
                        .map(time -> time.text(TIME, "a time such as 5m"))
                        .orElse(Hints.TableHints.USUAL.every()),
                table.get("keep")
                        .map(time -> time.text("0|[1-9]\\d{0,2}[hd]", "0, or a time such as 1h or 7d"))
                        .orElse(Hints.TableHints.USUAL.keep()));
    }

    private static Hints.TriggerHint trigger(YamlValue trigger) {
        return new Hints.TriggerHint(
                trigger.withKeys("when", "severity", "description")
                        .required("when")
                        .text(),
                trigger.get("severity")
                        .map(severity -> severity.text(
                                "(?i)info|warning|average|high|disaster", "info, warning, average, high or disaster"))
                        .orElse("warning")
                        .toUpperCase(Locale.ROOT),
                trigger.get("description").map(YamlValue::text).orElse(""));
    }
}
