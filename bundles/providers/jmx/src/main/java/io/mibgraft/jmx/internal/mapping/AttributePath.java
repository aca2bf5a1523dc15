package io.mibgraft.jmx.internal.mapping;

import io.mibgraft.jmx.internal.mbeans.JvmAway;
import io.mibgraft.jmx.internal.mbeans.MBeans;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.OpenType;
import org.jspecify.annotations.Nullable;

/**
 * An attribute, and perhaps an {@linkplain Items item} inside it.
 *
 * @param items empty for the attribute itself
 * @param declaredClass the class at the end of the path, unless only a value can tell
 */
record AttributePath(
        MBeans mbeans, String attribute, String items, Optional<String> declaredClass, boolean isWritable) {
    /** JMX has only an operation for this. A mapping cannot call operations, so it gets the count as an attribute. */
    private static final String DEADLOCKED = "DeadlockedThreadCount";

    /** Returns each way to read the text as a path in this MBean, the most likely first. */
    static List<AttributePath> in(MBeans mbeans, ObjectName mbean, String text) {
        if (isDeadlockCount(mbean, text)) {
            return List.of(new AttributePath(mbeans, text, "", Optional.of("int"), false));
        }
        try {
            return mbeans.attributesOf(mbean).stream()
                    .filter(info -> Items.startsWithName(text, info.getName())
                            && mayHold(info, Items.after(text, info.getName())))
                    .map(info -> of(mbeans, info, Items.after(text, info.getName())))
                    .sorted(Comparator.comparing(
                                    (AttributePath path) -> path.declaredClass().isEmpty())
                            .thenComparing(path -> path.items().length()))
                    .toList();
        } catch (JvmAway e) {
            throw e;
        } catch (JMException | RuntimeException goneOrBroken) {
            return List.of();
        }
    }

    private static boolean isDeadlockCount(ObjectName mbean, String attribute) {
        return attribute.equals(DEADLOCKED) && mbean.getCanonicalName().equals(ManagementFactory.THREAD_MXBEAN_NAME);
    }

    /** Returns a path inside an element of an attribute. The word {@code value} stands for the element itself. */
    static AttributePath inElement(MBeans mbeans, String text) {
        return new AttributePath(mbeans, "", text, Optional.empty(), false);
    }

    private static AttributePath of(MBeans mbeans, MBeanAttributeInfo info, String items) {
        Optional<String> declared = items.isEmpty() && !classOf(info).equals(Object.class.getName())
                ? Optional.of(classOf(info))
                : openTypeOf(info).map(type -> Items.typeAt(type, items)).map(OpenType::getClassName);
        return new AttributePath(mbeans, info.getName(), items, declared, items.isEmpty() && info.isWritable());
    }

    private static Optional<OpenType<?>> openTypeOf(MBeanAttributeInfo info) {
        return info.getDescriptor().getFieldValue("openType") instanceof OpenType<?> type
                ? Optional.of(type)
                : Optional.empty();
    }

    private static boolean mayHold(MBeanAttributeInfo info, String items) {
        return openTypeOf(info)
                .map(type -> Items.typeAt(type, items) != null)
                .orElse(items.isEmpty()
                        || classOf(info)
                                .matches("java\\.lang\\.Object|\\[.*|java\\.util\\..*|.*(Composite|Tabular)Data.*"));
    }

    ValueSource sourceAt(ObjectName mbean) {
        return new ValueSource(mbean, mbeans.valuesOf(mbean, Set.of(attribute)));
    }

    /** Returns null where the MBean has gone, lacks the attribute, or does not support it. */
    @Nullable
    Object read(ValueSource source) throws JMException, UnfitValue {
        if (isDeadlockCount(source.mbean(), attribute)) {
            return mbeans.deadlockedThreads();
        }
        Object value = source.values().get(attribute);
        boolean namesElement = attribute.isEmpty()
                && Items.startsWithName(items, "value")
                && !(value instanceof CompositeData data && data.containsKey("value"));
        return Items.at(value, namesElement ? Items.after(items, "value") : items);
    }

    /** Tells whether the attribute has a value, and that value lacks the item. */
    boolean lacksItem(ValueSource source) {
        try {
            read(source);
            return false;
        } catch (Throwable e) {
            return e instanceof UnfitValue;
        }
    }

    void write(ValueSource source, @Nullable Object value) {
        try {
            mbeans.write(source.mbean(), attribute, value);
        } catch (JMException e) {
            throw new IllegalStateException("cannot write " + attribute + " of " + source.mbean(), e);
        } finally {
            source.afterWrite().run();
        }
    }

    /** Some of Tomcat's attributes declare none. */
    private static String classOf(MBeanAttributeInfo info) {
        return Objects.toString(info.getType(), Object.class.getName());
    }
}
