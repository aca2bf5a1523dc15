package io.mibgraft.templates.formats;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.api.lowlevel.Serialize;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** A YAML mapping in the order of its making. Every text value is quoted, so that no reader takes it for a number or a flag. */
final class YamlMap {
    private final Map<Object, Object> entries = new LinkedHashMap<>();

    static YamlMap of(Object key, Object value) {
        return new YamlMap().with(key, value);
    }

    /** A value is text, a number, a flag, a list or a map. An empty text, list or map is left out. */
    YamlMap with(Object key, Object value) {
        if (!value.equals("") && !value.equals(List.of()) && !(value instanceof YamlMap map && map.entries.isEmpty())) {
            entries.put(key, value);
        }
        return this;
    }

    String text() {
        DumpSettings settings = DumpSettings.builder()
                .setSplitLines(false)
                .setIndicatorIndent(2)
                .setIndentWithIndicator(true)
                .setBestLineBreak("\n")
                .build();
        return new Present(settings)
                .emitToString(new Serialize(settings).serializeOne(nodeOf(this)).iterator());
    }

    private static Node nodeOf(Object value) {
        if (value instanceof YamlMap map) {
            return new MappingNode(
                    Tag.MAP,
                    map.entries.entrySet().stream()
                            .map(entry -> new NodeTuple(
                                    entry.getKey() instanceof String key
                                            ? new ScalarNode(Tag.STR, key, ScalarStyle.PLAIN)
                                            : nodeOf(entry.getKey()),
                                    nodeOf(entry.getValue())))
                            .toList(),
                    FlowStyle.BLOCK);
        } else if (value instanceof List<?> list) {
            return new SequenceNode(Tag.SEQ, list.stream().map(YamlMap::nodeOf).toList(), FlowStyle.BLOCK);
        } else if (value instanceof BigDecimal number) {
            return new ScalarNode(number.scale() > 0 ? Tag.FLOAT : Tag.INT, number.toPlainString(), ScalarStyle.PLAIN);
        } else if (value instanceof Integer || value instanceof Boolean) {
            return new ScalarNode(value instanceof Integer ? Tag.INT : Tag.BOOL, value.toString(), ScalarStyle.PLAIN);
        }
        String text = value.toString();
        return new ScalarNode(
                Tag.STR, text, text.contains("\n") ? ScalarStyle.DOUBLE_QUOTED : ScalarStyle.SINGLE_QUOTED);
    }
}
