package io.mibgraft.jmx.internal.mbeans;

import io.mibgraft.common.log.Printable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import javax.management.Attribute;
import javax.management.AttributeNotFoundException;
import javax.management.InstanceNotFoundException;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServer;
import javax.management.MBeanServerDelegate;
import javax.management.MBeanServerNotification;
import javax.management.Notification;
import javax.management.NotificationListener;
import javax.management.ObjectName;
import javax.management.RuntimeMBeanException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The MBeans of a server in this JVM. Each attribute is read by itself, so a slow one costs only those who ask for it. */
public final class ServerMBeans implements MBeans {
    private static final Logger LOG = LoggerFactory.getLogger(ServerMBeans.class);

    private final MBeanServer server;

    public ServerMBeans(MBeanServer server) {
        this.server = server;
    }

    @Override
    public Set<ObjectName> names(ObjectName pattern) {
        return server.queryNames(pattern, null);
    }

    @Override
    public List<MBeanAttributeInfo> attributesOf(ObjectName mbean) throws JMException {
        return List.of(server.getMBeanInfo(mbean).getAttributes());
    }

    @Override
    public AttributeValues valuesOf(ObjectName mbean, Set<String> wanted) {
        return attribute -> {
            try {
                return server.getAttribute(mbean, attribute);
            } catch (InstanceNotFoundException | AttributeNotFoundException absent) {
                return null;
            } catch (RuntimeMBeanException e) {
                if (e.getCause() instanceof UnsupportedOperationException) {
                    return null;
                }
                throw e;
            }
        };
    }

    @Override
    public void write(ObjectName mbean, String attribute, @Nullable Object value) throws JMException {
        server.setAttribute(mbean, new Attribute(attribute, value));
    }

    @Override
    public int deadlockedThreads() {
        return PlatformBeans.deadlocked();
    }

    @Override
    public Runnable watch(Consumer<ObjectName> listener) {
        NotificationListener registrations =
                (event, none) -> listener.accept(((MBeanServerNotification) event).getMBeanName());
        try {
            server.addNotificationListener(MBeanServerDelegate.DELEGATE_NAME, registrations, null, null);
        } catch (InstanceNotFoundException e) {
            throw new IllegalStateException("the MBean server cannot be listened to", e);
        }
        return () -> stopListening(MBeanServerDelegate.DELEGATE_NAME, registrations);
    }

    private void stopListening(ObjectName mbean, NotificationListener listener) {
        try {
            server.removeNotificationListener(mbean, listener);
        } catch (JMException | RuntimeException gone) {
            LOG.trace("An MBean went before its listener", gone);
        }
    }

    @Override
    public Runnable listen(ObjectName pattern, Consumer<Notification> listener) {
        return new PatternListener(pattern, listener)::close;
    }

    /** Follows the MBeans that match a pattern, and never on the thread that registers one. */
    private final class PatternListener {
        private final NotificationListener listener;
        private final Set<ObjectName> subscribed = new HashSet<>();
        private final TaskQueue queue = TaskQueue.reading(ServerMBeans.this);
        private final Runnable endWatch;
        private boolean closed;

        PatternListener(ObjectName pattern, Consumer<Notification> consumer) {
            listener = (event, none) -> consumer.accept(event);
            Set<ObjectName> due = ConcurrentHashMap.newKeySet();
            endWatch = watch(mbean -> {
                if (pattern.apply(mbean) && due.add(mbean)) {
                    queue.execute(() -> {
                        due.remove(mbean);
                        follow(mbean);
                    });
                }
            });
            names(pattern).forEach(this::follow);
        }

        /** Listens to the MBean that has this name now, if any has. */
        private synchronized void follow(ObjectName mbean) {
            if (subscribed.remove(mbean)) {
                stopListening(mbean, listener);
            }
            try {
                if (!closed && server.isRegistered(mbean)) {
                    server.addNotificationListener(mbean, listener, null, null);
                    subscribed.add(mbean);
                }
            } catch (JMException | RuntimeException e) {
                LOG.warn("A mapping gets no notifications from {}: {}", Printable.of(mbean), Printable.of(e));
            }
        }

        synchronized void close() {
            closed = true;
            queue.ownerClosed();
            endWatch.run();
            List.copyOf(subscribed).forEach(this::follow);
        }
    }
}
