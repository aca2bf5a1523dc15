package io.mibgraft.jmx.internal.mbeans;

import static java.util.Objects.requireNonNull;

import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.PlatformManagedObject;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.management.AttributeNotFoundException;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.Notification;
import javax.management.ObjectName;
import javax.management.ReflectionException;
import org.jspecify.annotations.Nullable;

/** Some of this JVM's own MXBeans, read without an MBean server. Making that server would start java.util.logging. */
public final class PlatformBeans implements MBeans {
    private record Bean(Object instance, Map<String, Method> getters) {}

    /** The getters that have replaced two deprecated ones. Calling those would make the JDK generate classes for their annotation. */
    private static final Map<String, String> SUCCESSORS =
            Map.of("TotalPhysicalMemorySize", "TotalMemorySize", "FreePhysicalMemorySize", "FreeMemorySize");

    private final Map<ObjectName, Bean> beans = new HashMap<>();

    public PlatformBeans() {
        add(ManagementFactory.getOperatingSystemMXBean());
        add(ManagementFactory.getThreadMXBean());
        ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).forEach(this::add);
    }

    /** The interfaces of {@code com.sun.management} have most of the getters, and not every JVM has them. */
    private void add(PlatformManagedObject bean) {
        beans.put(
                bean.getObjectName(),
                new Bean(
                        bean,
                        Stream.<Class<?>>iterate(bean.getClass(), Objects::nonNull, Class::getSuperclass)
                                .flatMap(type -> Arrays.stream(type.getInterfaces()))
                                .filter(face -> face.getModule().isExported(face.getPackageName()))
                                .flatMap(face -> Arrays.stream(face.getMethods()))
                                .filter(method -> method.getName().startsWith("get") && method.getParameterCount() == 0)
                                .collect(Collectors.toMap(
                                        method -> method.getName().substring("get".length()),
                                        method -> method,
                                        (first, later) -> first))));
    }

    @Override
    public Set<ObjectName> names(ObjectName pattern) {
        return beans.keySet().stream().filter(pattern::apply).collect(Collectors.toSet());
    }

    private Map<String, Method> gettersOf(ObjectName mbean) {
        Bean bean = beans.get(mbean);
        return bean == null ? Map.of() : bean.getters();
    }

    @Override
    public List<MBeanAttributeInfo> attributesOf(ObjectName mbean) {
        return gettersOf(mbean).entrySet().stream()
                .map(getter -> new MBeanAttributeInfo(
                        getter.getKey(), getter.getValue().getReturnType().getName(), "", true, false, false))
                .toList();
    }

    @Override
    public AttributeValues valuesOf(ObjectName mbean, Set<String> wanted) {
        return attribute -> {
            Method getter = gettersOf(mbean).get(SUCCESSORS.getOrDefault(attribute, attribute));
            try {
                return getter == null
                        ? null
                        : getter.invoke(requireNonNull(beans.get(mbean)).instance());
            } catch (ReflectiveOperationException e) {
                throw new ReflectionException(e);
            }
        };
    }

    @Override
    public void write(ObjectName mbean, String attribute, @Nullable Object value) throws JMException {
        throw new AttributeNotFoundException(attribute + " is read-only");
    }

    @Override
    public int deadlockedThreads() {
        return deadlocked();
    }

    static int deadlocked() {
        long[] threads = ManagementFactory.getThreadMXBean().findDeadlockedThreads();
        return threads == null ? 0 : threads.length;
    }

    /** These MXBeans stay for as long as the JVM runs. */
    @Override
    public Runnable watch(Consumer<ObjectName> listener) {
        return () -> {};
    }

    /** None of them sends notifications. */
    @Override
    public Runnable listen(ObjectName pattern, Consumer<Notification> listener) {
        return () -> {};
    }
}
