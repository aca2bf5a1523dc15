package io.mibgraft.jmx.internal.mapping;

import io.mibgraft.jmx.internal.mbeans.MBeans;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.management.InstanceNotFoundException;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.Notification;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** A JVM without any MBean, to check a file against. */
final class NoMBeans implements MBeans {
    @Override
    public Set<ObjectName> names(ObjectName pattern) {
        return Set.of();
    }

    @Override
    public List<MBeanAttributeInfo> attributesOf(ObjectName mbean) {
        return List.of();
    }

    @Override
    public AttributeValues valuesOf(ObjectName mbean, Set<String> wanted) {
        return attribute -> null;
    }

    @Override
    public void write(ObjectName mbean, String attribute, @Nullable Object value) throws JMException {
        throw new InstanceNotFoundException(mbean.toString());
    }

    @Override
    public int deadlockedThreads() {
        return 0;
    }

    @Override
    public Runnable watch(Consumer<ObjectName> listener) {
        return () -> {};
    }

    @Override
    public Runnable listen(ObjectName pattern, Consumer<Notification> listener) {
        return () -> {};
    }
}
