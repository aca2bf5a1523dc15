package io.mibgraft.common.jmx;

import io.mibgraft.common.log.Printable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.management.Descriptor;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeType;

/** Writes a first JMX mapping for the MBeans that match a name: scalars for one, a table for a pattern. */
public final class JmxDraft {
    /** The type for each class whose inferred one would lose something. The others need none. */
    private static final Map<String, String> TYPES = Map.of(
            "float", "Float", "double", "Double", "bigdecimal", "Double", "date", "DateAndTime", "number", "Double");

    private static final String LONGS = "long|atomiclong|longadder|biginteger";
    private static final String PLAIN = "byte|short|int|integer|boolean|string|char|character";
    private static final int MAX_NAME = 60;

    /** Attributes that nobody should publish without thought. */
    private static final String SECRET =
            "(?i).*(password|passwd|storepass|keypass|secret|credential|token|inputarguments).*";

    private final StringBuilder text = new StringBuilder();
    private final Set<String> objects = new HashSet<>();
    private final Set<String> paths = new HashSet<>();
    private final List<String> leftOut = new ArrayList<>();
    private String prefix = "";
    private String table = "";
    private ObjectName name = ObjectName.WILDCARD;
    private int arc;
    private int column;

    /** Starts a mapping under a root. */
    public JmxDraft(String root) {
        text.append("# Save as etc/io.mibgraft.jmx-NAME.cfg, under a root of your own.\n");
        setting("root", root);
    }

    /** Adds a key that is not of one object. */
    public JmxDraft setting(String key, String value) {
        text.append(key)
                .append(" = ")
                .append(Printable.of(value.replace("\\", "\\\\")))
                .append('\n');
        return this;
    }

    /** Adds the MBeans of a server that match a name. One that is broken costs only its own attributes. */
    public JmxDraft add(ObjectName pattern, MBeanServer server) {
        SortedMap<ObjectName, List<MBeanAttributeInfo>> found = new TreeMap<>();
        for (ObjectName mbean : server.queryNames(pattern, null)) {
            try {
                found.put(mbean, List.of(server.getMBeanInfo(mbean).getAttributes()));
            } catch (JMException | RuntimeException e) {
                found.put(mbean, List.of());
                comment("Left out: the attributes of " + mbean + ", which does not tell them: " + e);
            }
        }
        return add(pattern, found);
    }

    /** Adds the MBeans that match a name, with their attributes. */
    public JmxDraft add(ObjectName pattern, SortedMap<ObjectName, List<MBeanAttributeInfo>> found) {
        if (found.isEmpty()) {
            throw new IllegalArgumentException("no MBean matches " + pattern);
        }
        name = pattern;
        String kind = Objects.toString(name.getKeyProperty("type"), "")
                .replaceAll("[^A-Za-z]", "")
                .replaceFirst("(.{30}).*", "$1");
        prefix = kind.isEmpty() ? "mbean" : kind.substring(0, 1).toLowerCase(Locale.ROOT) + kind.substring(1);
        paths.clear();
        leftOut.clear();
        if (name.isPattern()) {
            table(found.keySet());
        }
        found.values().forEach(attributes -> attributes.forEach(this::attribute));
        if (!leftOut.isEmpty()) {
            text.append('\n');
            leftOut.forEach(line -> comment("Left out: " + line));
        }
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private void attribute(MBeanAttributeInfo attribute) {
        Descriptor descriptor = attribute.getDescriptor();
        if (!attribute.isReadable()) {
            leaveOut(attribute.getName(), "cannot be read");
        } else if (attribute.getName().matches(SECRET)) {
            leaveOut(attribute.getName(), "may hold a secret");
        } else if (descriptor.getFieldValue("openType") instanceof CompositeType composite) {
            items(attribute.getName(), composite);
        } else {
            object(attribute.getName(), Objects.toString(attribute.getType(), Object.class.getName()));
        }
    }

    private void items(String path, CompositeType composite) {
        for (String item : composite.keySet()) {
            if (item.matches(SECRET)) {
                leaveOut(path + "." + item, "may hold a secret");
            } else if (composite.getType(item) instanceof CompositeType inner) {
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
        table = freshName("Table");
        line(table, "arc", ++arc);
        line(table, "mbeans", name);
        line(table, "index", String.join(",", index));
        if (found.stream()
                        .map(each -> index.stream().map(each::getKeyProperty).toList())
                        .distinct()
                        .count()
                < found.size()) {
            comment("CHOOSE a narrower pattern for " + table
                    + ": several MBeans have the same index, and only the first is served.");
        }
        column = index.size();
    }

    private void object(String path, String javaType) {
        String simple = javaType.replaceFirst("^java\\.(\\w+\\.)+", "").toLowerCase(Locale.ROOT);
        if (!simple.matches(PLAIN + "|" + LONGS) && !TYPES.containsKey(simple)) {
            leaveOut(
                    path,
                    javaType.startsWith("[") || javaType.endsWith("TabularData")
                            ? "holds several values; make a table of it with the key rows"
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
        line(object, "arc", name.isPattern() ? ++column : ++arc);
        line(object, name.isPattern() ? "table" : "mbean", name.isPattern() ? table : name);
        line(object, "attribute", path);
        if (simple.matches(LONGS)) {
            comment("CHOOSE for " + object
                    + ": Gauge64 for a level such as a size, or Counter64 for a count that only grows.");
            line(object, "type", "Gauge64");
        } else if (simple.matches("int|integer") && path.matches("(?i).*count(er)?")) {
            comment("CHOOSE for " + object + ": add type = Counter32 if it only grows.");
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
        for (int number = 2; object.matches(".*Table(N\\d+)?Key\\d+") || !objects.add(object); number++) {
            object = wanted + "N" + number;
        }
        return object;
    }

    private void comment(String line) {
        text.append("# ").append(Printable.of(line)).append('\n');
    }

    private void line(String object, String key, Object value) {
        setting(object + "." + key, value.toString());
    }
}
