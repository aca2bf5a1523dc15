package io.mibgraft.jmx.internal;

import io.mibgraft.api.Agent;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.common.log.Printable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.NotificationListener;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves one {@link Mapping}, and passes its MBeans' notifications on. */
final class JmxProvider implements MibProvider, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(JmxProvider.class);

    final Mapping mapping;

    private final MBeanServer server;
    private final Set<ObjectName> subscribed = new HashSet<>();
    private final NotificationListener listener = (event, source) -> forward(event, (ObjectName) source);
    private volatile @Nullable Agent agent;

    JmxProvider(MBeanServer server, Mapping mapping) {
        this.server = server;
        this.mapping = mapping;
    }

    void subscribeToAll() {
        mapping.forwards.forEach(
                forward -> server.queryNames(forward.mbeans(), null).forEach(this::subscribe));
    }

    @Override
    public Mib mib() {
        return mapping.mib;
    }

    @Override
    public void started(Agent handle) {
        agent = handle;
    }

    boolean listensTo(ObjectName mbean) {
        return mapping.forwards.stream().anyMatch(forward -> forward.mbeans().apply(mbean));
    }

    /** Listens to the MBean that has this name now, if any has. */
    synchronized void subscribe(ObjectName mbean) {
        unsubscribe(mbean);
        if (server.isRegistered(mbean)) {
            try {
                server.addNotificationListener(mbean, listener, null, mbean);
                subscribed.add(mbean);
            } catch (JMException | RuntimeException e) {
                LOG.warn("{} gets no notifications from {}: {}", mapping.mib, Printable.of(mbean), Printable.of(e));
            }
        }
    }

    private void unsubscribe(ObjectName mbean) {
        try {
            if (subscribed.remove(mbean)) {
                server.removeNotificationListener(mbean, listener);
            }
        } catch (JMException | RuntimeException gone) {
            LOG.trace("An MBean went before its listener", gone);
        }
    }

    private void forward(javax.management.Notification event, ObjectName source) {
        Agent handle = agent;
        for (Mapping.Forward forward : mapping.forwards) {
            if (handle != null
                    && forward.mbeans().apply(source)
                    && event.getType().startsWith(forward.typePrefix())) {
                handle.send(forward.type(), event);
            }
        }
    }

    @Override
    public synchronized void close() {
        List.copyOf(subscribed).forEach(this::unsubscribe);
    }
}
