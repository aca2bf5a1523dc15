package io.mibgraft.jvm.mib;

import io.mibgraft.api.Agent;
import io.mibgraft.api.NotificationType;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryNotificationInfo;
import javax.management.ListenerNotFoundException;
import javax.management.NotificationEmitter;
import javax.management.NotificationListener;
import javax.management.openmbean.CompositeData;
import org.jspecify.annotations.Nullable;

/** Turns the JVM's threshold notifications into the MIB's. */
final class LowMemory implements AutoCloseable {
    final NotificationType<MemoryNotificationInfo> usage;
    final NotificationType<MemoryNotificationInfo> afterCollection;

    private final NotificationEmitter memory = (NotificationEmitter) ManagementFactory.getMemoryMXBean();
    private @Nullable NotificationListener listener;
    private boolean closed;

    LowMemory(PoolTable pools) {
        usage = declare(pools, 1, "jvmLowMemoryPoolUsageNotif", "jvmMemPool");
        afterCollection = declare(pools, 2, "jvmLowMemoryPoolCollectNotif", "jvmMemPoolCollect");
    }

    private static NotificationType<MemoryNotificationInfo> declare(
            PoolTable pools, int arc, String name, String prefix) {
        return NotificationType.<MemoryNotificationInfo>of(JvmMib.ROOT.append(2, 2, 1, 0, arc), name)
                .index("jvmMemPoolIndex", Conventions.POSITION, event -> pools.indexOf(event.getPoolName()))
                .object("jvmMemPoolName", Conventions.NAME, MemoryNotificationInfo::getPoolName)
                .object(
                        prefix + "Used",
                        Conventions.COUNT,
                        event -> event.getUsage().getUsed())
                .object(prefix + "ThreshdCount", Conventions.COUNT, MemoryNotificationInfo::getCount);
    }

    synchronized void reportTo(Agent agent) {
        stopListening();
        if (closed) {
            return;
        }
        listener = (notification, none) -> agent.send(
                notification.getType().equals(MemoryNotificationInfo.MEMORY_THRESHOLD_EXCEEDED)
                        ? usage
                        : afterCollection,
                MemoryNotificationInfo.from((CompositeData) notification.getUserData()));
        memory.addNotificationListener(listener, null, null);
    }

    @Override
    public synchronized void close() {
        closed = true;
        stopListening();
    }

    private void stopListening() {
        try {
            if (listener != null) {
                memory.removeNotificationListener(listener);
                listener = null;
            }
        } catch (ListenerNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
