package io.mibgraft.jvm.mib;

import io.mibgraft.common.host.HostName;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.PlatformManagedObject;
import java.util.Comparator;
import java.util.List;

/** The platform MXBeans of one JVM, which is this one or a remote one. */
public interface JvmBeans {
    /** Those of this JVM. They need no MBean server. */
    JvmBeans LOCAL = new JvmBeans() {
        @Override
        public <T extends PlatformManagedObject> List<T> all(Class<T> type) {
            // Among the managers, the JDK's order is only fixed within each kind.
            return ManagementFactory.getPlatformMXBeans(type).stream()
                    .sorted(Comparator.comparing(bean -> bean instanceof GarbageCollectorMXBean))
                    .toList();
        }

        @Override
        public String processName() {
            return ProcessHandle.current().pid() + "@" + HostName.find();
        }
    };

    /** Returns the MXBeans of a type, in an order that is the same after a restart. */
    <T extends PlatformManagedObject> List<T> all(Class<T> type);

    /** Returns {@code PID@HOST}. */
    String processName();

    default <T extends PlatformManagedObject> T one(Class<T> type) {
        return all(type).get(0);
    }
}
