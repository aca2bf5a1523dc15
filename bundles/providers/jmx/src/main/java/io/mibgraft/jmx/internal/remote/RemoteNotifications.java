package io.mibgraft.jmx.internal.remote;

import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.jmx.internal.rmi.JmxClient;
import io.mibgraft.jmx.internal.rmi.RemoteFailure;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import javax.management.Notification;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The notifications of another JVM. They are polled, since waiting for them would take a thread for each JVM. */
final class RemoteNotifications {
    private static final Logger LOG = LoggerFactory.getLogger(RemoteNotifications.class);
    private static final int MAX_MBEANS = 10_000;
    private static final int MAX_BATCHES = 10;

    private record Subscriber(ObjectName pattern, Consumer<Notification> listener) {}

    private final String target;
    private final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();
    private final LogThrottle log = LogThrottle.ofOneWarning(LOG);
    private final Set<ObjectName> tried = new HashSet<>();
    private final Map<Integer, ObjectName> sources = new HashMap<>();
    private @Nullable JmxClient client;
    private int received;

    RemoteNotifications(String target) {
        this.target = target;
    }

    Runnable listen(ObjectName pattern, Consumer<Notification> listener) {
        Subscriber subscriber = new Subscriber(pattern, listener);
        subscribers.add(subscriber);
        return () -> subscribers.remove(subscriber);
    }

    /** Subscribes to the MBeans that have appeared, and passes on what has come. Call it from one thread at a time. */
    void poll(JmxClient current) throws IOException, RemoteFailure {
        if (subscribers.isEmpty() && !current.equals(client)) {
            return;
        } else if (!current.equals(client)) {
            client = current;
            tried.clear();
            sources.clear();
            current.fetch(this::pass); // the first call only finds the place to start at
        }
        for (Subscriber subscriber : subscribers) {
            for (ObjectName mbean : current.names(subscriber.pattern())) {
                subscribe(current, mbean);
            }
        }
        for (int batch = 0, before = -1; batch < MAX_BATCHES && received != before; batch++) {
            before = received;
            current.fetch(this::pass)
                    .ifPresent(
                            cause -> log.log("Notifications of the JMX target " + target + " may be lost: " + cause));
        }
    }

    private void subscribe(JmxClient current, ObjectName mbean) throws IOException {
        if (tried.size() >= MAX_MBEANS && !tried.contains(mbean)) {
            log.log("The JMX target " + target + " has had over " + MAX_MBEANS
                    + " MBeans to listen to; further ones are left out");
        } else if (tried.add(mbean)) {
            try {
                sources.put(current.subscribe(mbean), mbean);
            } catch (RemoteFailure e) {
                log.log("The JMX target " + target + " gives no notifications of " + mbean + ": " + e);
            }
        }
    }

    private void pass(Integer number, Notification notification) {
        received++;
        ObjectName source = sources.get(number);
        subscribers.stream()
                .filter(subscriber -> source != null && subscriber.pattern().apply(source))
                .forEach(subscriber -> subscriber.listener().accept(notification));
    }
}
