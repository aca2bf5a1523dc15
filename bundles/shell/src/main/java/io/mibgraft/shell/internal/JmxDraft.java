package io.mibgraft.shell.internal;

import io.mibgraft.common.log.Printable;
import io.mibgraft.smi.Oid;
import java.util.HashSet;
import java.util.Locale;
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
    private static final Pattern MAPPABLE =
            Pattern.compile("(?i)(java\\.lang\\.)?(byte|short|int|integer|long|float|double|boolean|string)");

    private final StringBuilder text = new StringBuilder();
    private final Set<String> paths = new HashSet<>();
    private final String prefix;
    private final ObjectName name;
    private int arc;

    private JmxDraft(ObjectName name) {
        this.name = name;
        String kind = Objects.toString(name.getKeyProperty("type"), "").replaceAll("[^A-Za-z]", "");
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
                Descriptor descriptor = attribute.getDescriptor();
                if (attribute.isReadable() && descriptor.getFieldValue("openType") instanceof CompositeType composite) {
                    composite
                            .keySet()
                            .forEach(item -> draft.object(
                                    attribute.getName() + "." + item,
                                    composite.getType(item).getClassName()));
                } else if (attribute.isReadable()) {
                    draft.object(attribute.getName(), attribute.getType());
                }
            }
        }
        return draft.text.toString();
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
        arc = index.size();
    }

    private void object(String path, String javaType) {
        if (!MAPPABLE.matcher(javaType).matches() || !paths.add(path)) {
            return;
        }
        String object = prefix
                + Pattern.compile("(?:^|[^A-Za-z0-9]+)(.?)")
                        .matcher(path)
                        .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
        text.append('\n');
        line(object, "arc", ++arc);
        line(object, name.isPattern() ? "table" : "mbean", name.isPattern() ? prefix + "Table" : name);
        line(object, "attribute", path);
        if (javaType.matches("(?i).*(float|double)")) {
            line(object, "scale", 1000);
        }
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
