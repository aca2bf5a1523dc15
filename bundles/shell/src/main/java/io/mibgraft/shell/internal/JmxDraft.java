package io.mibgraft.shell.internal;

import io.mibgraft.common.log.Printable;
import io.mibgraft.smi.Oid;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.management.Descriptor;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeType;

/** Writes a first JMX mapping for the MBeans that match a name: scalars for one, a table for a pattern. */
final class JmxDraft {
    /** The type for each class whose inferred one would lose something. The others need none. */
    private static final Map<String, String> TYPES = Map.of(
            "float", "Float", "double", "Double", "bigdecimal", "Double", "date", "DateAndTime", "number", "Double");

    private static final String LONGS = "long|atomiclong|longadder|biginteger";
    private static final String PLAIN = "byte|short|int|integer|boolean|string|char|character";
    private static final int MAX_NAME = 60;

    private final StringBuilder text = new StringBuilder();
    private final Set<String> paths = new HashSet<>();
    private final Set<String> objects = new HashSet<>();
    private final List<String> leftOut = new ArrayList<>();
    private final String prefix;
    private final ObjectName name;
    private int arc;

    private JmxDraft(ObjectName name) {
        this.name = name;
        String kind = Objects.toString(name.getKeyProperty("type"), "")
                .replaceAll("[^A-Za-z]", "")
                .replaceFirst("(.{30}).*", "$1");
        this.prefix = kind.isEmpty() ? "mbean" : kind.substring(0, 1).toLowerCase(Locale.ROOT) + kind.substring(1);
    }

    static String of(MBeanServer server, ObjectName name, Oid root) throws JMException {
        Set<ObjectName> found = new TreeSet<>(server.queryNames(name, null));
        if (found.isEmpty()) {
            throw new IllegalArgumentException("no MBean matches " + name);
        }
        JmxDraft draft = new JmxDraft(name);
        draft.text
                .append("# Save as etc/io.mibgraft.jmx-NAME.cfg, under a root of your own.\nroot = ")
                .append(root)
                .append('\n');
        if (name.isPattern()) {
            draft.table(found);
        }
        for (ObjectName each : found) {
            for (MBeanAttributeInfo attribute : server.getMBeanInfo(each).getAttributes()) {
                draft.attribute(attribute);
            }
        }
        if (!draft.leftOut.isEmpty()) {
            draft.text.append('\n');
            draft.leftOut.forEach(line -> draft.comment("Left out: " + line));
        }
        return draft.text.toString();
    }

    private void attribute(MBeanAttributeInfo attribute) {
        Descriptor descriptor = attribute.getDescriptor();
        if (!attribute.isReadable()) {
            leaveOut(attribute.getName(), "cannot be read");
        } else if (descriptor.getFieldValue("openType") instanceof CompositeType composite) {
            items(attribute.getName(), composite);
        } else {
            object(attribute.getName(), attribute.getType());
        }
    }

    private void items(String path, CompositeType composite) {
        for (String item : composite.keySet()) {
            if (composite.getType(item) instanceof CompositeType inner) {
                items(path + "." + item, inner);
            } else {
                object(path + "." + item, composite.getType(item).getClassName());
            }
        }
    }

    private void leaveOut(String path, String why) {
        if (paths.add(path)) {
            leftOut.add(path + ", which " + why);
        }
    }

    private void table(Set<ObjectName> found) {
        Set<String> keys =
                new TreeSet<>(found.iterator().next().getKeyPropertyList().keySet());
        keys.removeIf(key -> found.stream().anyMatch(each -> each.getKeyProperty(key) == null));
        Set<String> free = new TreeSet<>(keys);
        free.removeIf(key -> name.getKeyProperty(key) != null && !name.isPropertyValuePattern(key));
        Set<String> index = free.isEmpty() ? keys : free;
        text.append('\n');
        line(prefix + "Table", "arc", 1);
        line(prefix + "Table", "mbeans", name);
        line(prefix + "Table", "index", String.join(",", index));
        objects.add(prefix + "Table");
        arc = index.size();
    }

    private void object(String path, String javaType) {
        String simple = javaType.replaceFirst("^java\\.(\\w+\\.)+", "").toLowerCase(Locale.ROOT);
        if (!simple.matches(PLAIN + "|" + LONGS) && !TYPES.containsKey(simple)) {
            leaveOut(
                    path,
                    javaType.startsWith("[") || javaType.endsWith("TabularData")
                            ? "holds several values"
                            : javaType.endsWith("CompositeData")
                                    ? "does not declare its items; map one as " + path + ".ITEM"
                                    : "is a " + javaType + "; map it with a type that suits its values");
            return;
        }
        if (!paths.add(path)) {
            return;
        }
        String object = freshName(path);
        text.append('\n');
        line(object, "arc", ++arc);
        line(object, name.isPattern() ? "table" : "mbean", name.isPattern() ? prefix + "Table" : name);
        line(object, "attribute", path);
        if (simple.matches(LONGS)) {
            comment("CHOOSE for " + object
                    + ": Gauge64 for a level such as a size, or Counter64 for a count that only grows.");
            line(object, "type", "Gauge64");
        } else if (TYPES.containsKey(simple)) {
            line(object, "type", TYPES.get(simple));
        }
    }

    /** Two attributes may differ only in their punctuation, or far back in a long name. */
    private String freshName(String path) {
        String whole = prefix
                + Pattern.compile("(?:^[^A-Za-z0-9]*|[^A-Za-z0-9]+)(.?)")
                        .matcher(path)
                        .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
        String wanted = whole.substring(0, Math.min(MAX_NAME, whole.length()));
        String object = wanted;
        for (int number = 2; object.matches(".*TableKey\\d+") || !objects.add(object); number++) {
            object = wanted + "N" + number;
        }
        return object;
    }

    private void comment(String line) {
        text.append("# ").append(Printable.of(line)).append('\n');
    }

    private void line(String object, String key, Object value) {
        text.append(object)
                .append('.')
                .append(key)
                .append(" = ")
                .append(Printable.of(value.toString().replace("\\", "\\\\")))
                .append('\n');
    }
}
