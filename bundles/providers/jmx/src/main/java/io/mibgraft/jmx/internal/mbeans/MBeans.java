package io.mibgraft.jmx.internal.mbeans;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.Notification;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** The MBeans of this JVM or of another. A call may block. While another JVM cannot be reached, it throws {@link JvmAway}. */
public interface MBeans {
    /** The attributes of one MBean. */
    interface AttributeValues {
        /** Returns null where the MBean has gone, lacks the attribute, or does not support it. */
        @Nullable
        Object get(String attribute) throws JMException;
    }

    Set<ObjectName> names(ObjectName pattern);

    List<MBeanAttributeInfo> attributesOf(ObjectName mbean) throws JMException;

    /** Reads nothing yet. Another JVM is asked for all {@code wanted} attributes in one call, when the first is needed. */
    AttributeValues valuesOf(ObjectName mbean, Set<String> wanted);

    void write(ObjectName mbean, String attribute, @Nullable Object value) throws JMException;

    int deadlockedThreads() throws JMException;

    /** Tells of each MBean that comes or goes, or with a pattern that any may have. The listener must not block. It returns what ends this. */
    Runnable watch(Consumer<ObjectName> listener);

    /** Passes on the notifications of the MBeans that match, now and later. It returns what ends this. */
    Runnable listen(ObjectName pattern, Consumer<Notification> listener);

    default boolean isRemote() {
        return false;
    }
}
