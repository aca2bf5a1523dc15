package io.mibgraft.templates.hints;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A part of a YAML file. Asked for what it is not, it fails with the file and the line. Fixed keys may be in any letter case. */
record YamlValue(String source, Node node) {

    static String placeOf(String source, Optional<Mark> mark) {
        return source + mark.map(at -> ":" + (at.getLine() + 1)).orElse("") + ": ";
    }

    String text() {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw fault("expected text; put it in quotes if it starts with { or [, or has a colon");
    }

    String text(String pattern, String expected) {
        if (!text().matches(pattern)) {
            throw fault("expected " + expected + ", found " + text());
        }
        return text();
    }

    /** One word counts as a list of one. */
    List<String> list() {
        return node instanceof SequenceNode items
                ? items.getValue().stream()
                        .map(item -> new YamlValue(source, item).text())
                        .toList()
                : text().isEmpty() ? List.of() : List.of(text());
    }

    List<String> list(String key) {
        return get(key).map(YamlValue::list).orElse(List.of());
    }

    <T> Map<String, T> map(String key, Function<YamlValue, T> reader) {
        Map<String, T> read = new LinkedHashMap<>();
        get(key).ifPresent(value ->
                value.entries(name -> name).forEach((name, entry) -> read.put(name, reader.apply(entry))));
        return read;
    }

    YamlValue withKeys(String... known) {
        for (NodeTuple pair : pairs()) {
            YamlValue key = new YamlValue(source, pair.getKeyNode());
            if (Stream.of(known).noneMatch(key.text()::equalsIgnoreCase)) {
                throw key.fault("there is no key " + key.text() + " here; the keys are " + String.join(", ", known));
            }
        }
        return this;
    }

    Optional<YamlValue> get(String key) {
        return Optional.ofNullable(
                entries(name -> name.toLowerCase(Locale.ROOT)).get(key));
    }

    YamlValue required(String key) {
        return get(key).orElseThrow(() -> fault("the key " + key + " is missing"));
    }

    private Map<String, YamlValue> entries(UnaryOperator<String> spelling) {
        Map<String, YamlValue> entries = new LinkedHashMap<>();
        for (NodeTuple pair : pairs()) {
            YamlValue key = new YamlValue(source, pair.getKeyNode());
            if (entries.put(spelling.apply(key.text()), new YamlValue(source, pair.getValueNode())) != null) {
                throw key.fault(key.text() + " is given twice");
            }
        }
        return entries;
    }

    private List<NodeTuple> pairs() {
        if (node instanceof MappingNode mapping) {
            return mapping.getValue();
        } else if (node instanceof ScalarNode scalar && scalar.getValue().isEmpty()) {
            return List.of();
        }
        throw fault("expected lines of the form \"key: value\"");
    }

    private IllegalArgumentException fault(String cause) {
        return new IllegalArgumentException(placeOf(source, node.getStartMark()) + cause);
    }
}
