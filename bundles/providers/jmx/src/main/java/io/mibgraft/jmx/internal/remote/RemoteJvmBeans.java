package io.mibgraft.jmx.internal.remote;

import io.mibgraft.jmx.internal.mbeans.MBeans;
import io.mibgraft.jmx.internal.mbeans.SharedValues;
import io.mibgraft.jmx.internal.rmi.RemoteFailure;
import io.mibgraft.jvm.mib.JvmBeans;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.MemoryMXBean;
import java.lang.management.MemoryManagerMXBean;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.OperatingSystemMXBean;
import java.lang.management.PlatformManagedObject;
import java.lang.management.RuntimeMXBean;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import javax.management.JMException;
import javax.management.JMX;
import javax.management.MBeanServerConnection;
import javax.management.MalformedObjectNameException;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import org.jspecify.annotations.Nullable;

/** The platform MXBeans of another JVM, for one connection. Each MBean is asked for all attributes that have been needed of it. */
final class RemoteJvmBeans implements JvmBeans {
    private static final Map<Class<?>, List<String>> NAMES = Map.of(
            ClassLoadingMXBean.class, List.of("ClassLoading"),
            MemoryMXBean.class, List.of("Memory"),
            ThreadMXBean.class, List.of("Threading"),
            RuntimeMXBean.class, List.of("Runtime"),
            CompilationMXBean.class, List.of("Compilation"),
            OperatingSystemMXBean.class, List.of("OperatingSystem"),
            MemoryManagerMXBean.class, List.of("MemoryManager,*", "GarbageCollector,*"),
            GarbageCollectorMXBean.class, List.of("GarbageCollector,*"),
            MemoryPoolMXBean.class, List.of("MemoryPool,*"));

    /** No JVM has more pools or managers. */
    private static final int MAX_BEANS = 100;

    private final RemoteTarget target;
    private final Duration maxAge;
    private final Set<ObjectName> present;
    private final Map<ObjectName, SharedValues> values = new ConcurrentHashMap<>();
    private final MBeanServerConnection connection;
    private @Nullable String processName;

    RemoteJvmBeans(RemoteTarget target, Duration maxAge) {
        this.target = target;
        this.maxAge = maxAge;
        this.present = new TreeSet<>(target.names(nameOf("*,*")));
        this.connection = (MBeanServerConnection) Proxy.newProxyInstance(
                MBeanServerConnection.class.getClassLoader(),
                new Class<?>[] {MBeanServerConnection.class},
                (self, method, arguments) -> switch (method.getName()) {
                    case "getAttribute" -> read((ObjectName) arguments[0], (String) arguments[1]);
                    case "invoke" ->
                        invoke((ObjectName) arguments[0], (String) arguments[1], (Object[]) arguments[2], (String[])
                                arguments[3]);
                    case "hashCode" -> System.identityHashCode(self);
                    default -> throw new UnsupportedOperationException(method.getName());
                });
    }

    private static ObjectName nameOf(String type) {
        try {
            return new ObjectName("java.lang:type=" + type);
        } catch (MalformedObjectNameException e) {
            throw new IllegalStateException(e);
        }
    }

    private @Nullable Object read(ObjectName mbean, String attribute) {
        SharedValues shared = values.computeIfAbsent(mbean, first -> new SharedValues(target, mbean, maxAge));
        shared.want(attribute);
        return valueOf(shared.current(), mbean, attribute);
    }

    private static @Nullable Object valueOf(MBeans.AttributeValues read, ObjectName mbean, String attribute) {
        try {
            return read.get(attribute);
        } catch (JMException e) {
            throw new IllegalStateException("cannot read " + attribute + " of " + mbean + ": " + e.getMessage(), e);
        }
    }

    /** A user with the role readonly may call no operation. The table of threads is then empty. */
    private @Nullable Object invoke(ObjectName mbean, String operation, Object[] arguments, String[] signature) {
        try {
            return target.invoke(mbean, operation, arguments, signature);
        } catch (RemoteFailure e) {
            if (e.is(SecurityException.class) && operation.equals("getThreadInfo")) {
                return new CompositeData[0];
            }
            throw new IllegalStateException("cannot call " + operation + " of " + mbean + ": " + e, e);
        }
    }

    @Override
    public <T extends PlatformManagedObject> List<T> all(Class<T> type) {
        return NAMES.getOrDefault(type, List.of()).stream()
                .flatMap(name -> present.stream().filter(nameOf(name)::apply))
                .limit(MAX_BEANS)
                .map(mbean -> JMX.newMXBeanProxy(connection, mbean, type))
                .toList();
    }

    /** The other JVM looks its host up each time that it is asked, so it is asked once, and never with other attributes. */
    @Override
    public synchronized String processName() {
        if (processName == null) {
            ObjectName runtime = nameOf("Runtime");
            processName = (String) valueOf(target.valuesOf(runtime, Set.of("Name")), runtime, "Name");
        }
        return Objects.toString(processName, "");
    }
}
