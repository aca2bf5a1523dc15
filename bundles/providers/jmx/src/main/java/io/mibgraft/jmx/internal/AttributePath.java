package io.mibgraft.jmx.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javax.management.Attribute;
import javax.management.AttributeNotFoundException;
import javax.management.InstanceNotFoundException;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.RuntimeMBeanException;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenType;
import org.jspecify.annotations.Nullable;

/**
 * An attribute, and perhaps an item inside its CompositeData. Dots separate them, but a name may have dots of its own.
 *
 * @param items empty for the attribute itself
 */
record AttributePath(MBeanServer server, MBeanAttributeInfo attribute, String items) {
    /** Returns each way to read the text as a path in this MBean, the most likely first. */
    static List<AttributePath> in(MBeanServer server, ObjectName mbean, String text) {
        try {
            return Arrays.stream(server.getMBeanInfo(mbean).getAttributes())
                    .filter(info -> startsWithName(text, info.getName()))
                    .map(info -> new AttributePath(server, info, after(text, info.getName())))
                    .filter(AttributePath::mayExist)
                    .sorted(Comparator.comparing(
                                    (AttributePath path) -> path.declaredClass().isEmpty())
                            .thenComparing(path -> path.items().length()))
                    .toList();
        } catch (JMException | RuntimeException goneOrBroken) {
            return List.of();
        }
    }

    private static boolean startsWithName(String path, String name) {
        return path.equals(name) || path.startsWith(name + ".");
    }

    private static String after(String path, String name) {
        return path.substring(Math.min(path.length(), name.length() + 1));
    }

    private boolean mayExist() {
        if (attribute.getDescriptor().getFieldValue("openType") instanceof OpenType<?> declared) {
            return typeAt(declared, items) != null;
        }
        return items.isEmpty() || attribute.getType().matches("java\\.lang\\.Object|.*CompositeData.*");
    }

    /** Returns the class at the end of the path, unless only a value can tell. */
    Optional<String> declaredClass() {
        if (items.isEmpty() && !attribute.getType().equals(Object.class.getName())) {
            return Optional.of(attribute.getType());
        }
        return attribute.getDescriptor().getFieldValue("openType") instanceof OpenType<?> declared
                ? Optional.ofNullable(typeAt(declared, items)).map(OpenType::getClassName)
                : Optional.empty();
    }

    private static @Nullable OpenType<?> typeAt(OpenType<?> type, String path) {
        if (path.isEmpty()) {
            return type;
        }
        if (type instanceof CompositeType composite) {
            for (String item : composite.keySet()) {
                OpenType<?> found =
                        startsWithName(path, item) ? typeAt(composite.getType(item), after(path, item)) : null;
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    /** Returns null where the MBean has gone, lacks the attribute, or does not support it. */
    @Nullable
    Object read(ObjectName mbean) throws JMException, UnfitValue {
        try {
            return valueAt(server.getAttribute(mbean, attribute.getName()), items);
        } catch (InstanceNotFoundException | AttributeNotFoundException absent) {
            return null;
        } catch (RuntimeMBeanException e) {
            if (e.getCause() instanceof UnsupportedOperationException) {
                return null;
            }
            throw e;
        }
    }

    private static @Nullable Object valueAt(@Nullable Object value, String path) throws UnfitValue {
        if (path.isEmpty() || value == null) {
            return value;
        }
        if (value instanceof CompositeData data) {
            if (data.containsKey(path)) {
                return data.get(path);
            }
            for (String item : data.getCompositeType().keySet()) {
                if (startsWithName(path, item)) {
                    return valueAt(data.get(item), after(path, item));
                }
            }
        }
        throw new UnfitValue("attribute", path, "is not an item of the attribute; letter case matters");
    }

    /** Tells whether the attribute has a value, and that value lacks the item. */
    boolean lacksItem(ObjectName mbean) {
        try {
            read(mbean);
            return false;
        } catch (UnfitValue | JMException | RuntimeException e) {
            return e instanceof UnfitValue;
        }
    }

    boolean isWritable() {
        return items.isEmpty() && attribute.isWritable();
    }

    void write(ObjectName mbean, @Nullable Object value) {
        try {
            server.setAttribute(mbean, new Attribute(attribute.getName(), value));
        } catch (JMException e) {
            throw new IllegalStateException("cannot write " + attribute.getName() + " of " + mbean, e);
        }
    }
}
