package io.mibgraft.jmx.internal.remote;

import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.common.log.Printable;
import io.mibgraft.jmx.internal.mbeans.JvmAway;
import io.mibgraft.jmx.internal.mbeans.MBeans;
import io.mibgraft.jmx.internal.mbeans.TaskQueue;
import io.mibgraft.jmx.internal.rmi.JmxClient;
import io.mibgraft.jmx.internal.rmi.RemoteFailure;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import javax.management.Attribute;
import javax.management.InstanceNotFoundException;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.Notification;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Another JVM. It connects by itself, and again after any failure. Meanwhile, each call throws {@link JvmAway} at once. */
public final class RemoteTarget implements MBeans, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RemoteTarget.class);
    private static final Duration TICK = Duration.ofSeconds(1);
    private static final int TICKS_PER_CHECK = 5;
    private static final Duration LONGEST_DELAY = Duration.ofSeconds(8);

    /** Quick retries with a wrong password could get the user locked out. */
    private static final Duration AFTER_REFUSAL = Duration.ofMinutes(1);

    enum TargetState {
        CONNECTING,
        CONNECTED,
        FAILED
    }

    private interface ClientCall<T> {
        T on(JmxClient client) throws IOException, RemoteFailure;
    }

    final String name;
    public final TargetSettings settings;
    final AtomicLong connections = new AtomicLong();
    final AtomicLong calls = new AtomicLong();
    volatile TargetState state = TargetState.CONNECTING;
    volatile String lastError = "";

    private final TaskQueue connecting = TaskQueue.connecting();
    private final TaskQueue polling = TaskQueue.reading(this);
    private final List<Consumer<ObjectName>> watchers = new CopyOnWriteArrayList<>();
    private final RemoteNotifications notifications;
    private final LogThrottle log = LogThrottle.ofWarnings(LOG);
    private final CompletableFuture<Void> tried = new CompletableFuture<>();
    private final SlowMBeans slow = new SlowMBeans();
    private volatile @Nullable JmxClient client;

    /** The MBean that has just missed its deadline. If the JVM takes a new connection at once, only that MBean is slow. */
    private @Nullable ObjectName suspect;

    private Future<?> timer = CompletableFuture.completedFuture(null);
    private Duration delay = TICK;
    private boolean closed;

    public RemoteTarget(String name, TargetSettings settings) {
        this.name = name;
        this.settings = settings;
        this.notifications = new RemoteNotifications(name);
        connecting.execute(this::connect);
    }

    /** Waits for the first attempt to connect, and throws its failure. */
    public RemoteTarget connected() throws IOException {
        tried.join();
        if (client == null) {
            close();
            throw new IOException("cannot read " + settings + ": " + lastError);
        }
        return this;
    }

    private void connect() {
        try {
            opened(settings.connect());
        } catch (IOException | RemoteFailure | RuntimeException e) {
            synchronized (this) {
                suspect = null;
            }
            failed(
                    e instanceof UnknownHostException
                            ? "there is no host " + settings.url().host()
                            : Objects.toString(e.getMessage(), e.toString()),
                    e instanceof RemoteFailure refusal && refusal.is(SecurityException.class));
        } catch (LinkageError e) {
            failed("this JVM lacks the module java.management.rmi (" + e + ")", true);
        } finally {
            tried.complete(null);
        }
    }

    private void opened(JmxClient made) {
        synchronized (this) {
            if (closed) {
                connecting.execute(made::logOut);
                return;
            }
            if (suspect != null) {
                log.log("The JMX target " + name + " is well, but its MBean " + suspect
                        + " is slow, and has no instances for "
                        + slow.add(suspect).toSeconds() + " s");
                suspect = null;
            }
            client = made;
            state = TargetState.CONNECTED;
            connections.incrementAndGet();
        }
        LOG.info("The JMX target {} is connected", Printable.of(name));
        polling.execute(() -> tick(made, 0));
        tellWatchers();
    }

    private synchronized void failed(String cause, boolean refused) {
        if (closed) {
            return;
        } else if (state != TargetState.FAILED || !cause.equals(lastError)) {
            log.log("The JMX target " + name + " at " + settings + " is away, will keep trying: " + cause);
        }
        lastError = cause;
        state = TargetState.FAILED;
        timer.cancel(false);
        timer = connecting.schedule(refused ? AFTER_REFUSAL : suspect != null ? Duration.ZERO : delay, this::connect);
        delay = Collections.min(List.of(delay.multipliedBy(2), LONGEST_DELAY));
    }

    private void lost(JmxClient old, String cause, @Nullable ObjectName late) {
        synchronized (this) {
            if (!old.equals(client)) {
                return;
            }
            client = null;
            old.close();
            suspect = late;
            failed(cause, false);
        }
        tellWatchers();
    }

    /** Another JVM does not announce its MBeans to us, so the watchers are told at each check to look for themselves. */
    private void tick(JmxClient current, int number) {
        try {
            if (number == TICKS_PER_CHECK) {
                current.keepAlive();
                tellWatchers();
            }
            notifications.poll(current);
        } catch (IOException | RemoteFailure | RuntimeException e) {
            lost(current, Objects.toString(e.getMessage(), e.toString()), null);
        }
        synchronized (this) {
            if (current.equals(client)) {
                delay = number == TICKS_PER_CHECK ? TICK : delay;
                timer = polling.schedule(TICK, () -> tick(current, number % TICKS_PER_CHECK + 1));
            }
        }
    }

    private void tellWatchers() {
        watchers.forEach(watcher -> watcher.accept(ObjectName.WILDCARD));
    }

    /** Returns a number for the present connection, or 0 while there is none. */
    long connection() {
        return client == null ? 0 : connections.get();
    }

    private <T> T ask(ObjectName mbean, ClientCall<T> call) throws RemoteFailure {
        JmxClient current = client;
        if (current == null) {
            throw new JvmAway(lastError);
        }
        try {
            calls.incrementAndGet();
            return call.on(current);
        } catch (IOException e) {
            lost(
                    current,
                    e.getMessage() + ", while it was asked for " + mbean,
                    e instanceof SocketTimeoutException && !mbean.isPattern() ? mbean : null);
            throw new JvmAway(lastError);
        }
    }

    @Override
    public Set<ObjectName> names(ObjectName pattern) {
        try {
            return ask(pattern, current -> current.names(pattern));
        } catch (RemoteFailure e) {
            lastError = "it does not list " + pattern + ": " + e;
            log.log("The JMX target " + name + ": " + lastError);
            throw new JvmAway(lastError);
        }
    }

    @Override
    public List<MBeanAttributeInfo> attributesOf(ObjectName mbean) throws RemoteFailure {
        return ask(mbean, current -> current.attributesOf(mbean));
    }

    @Override
    public AttributeValues valuesOf(ObjectName mbean, Set<String> wanted) {
        return new AttributeValues() {
            private @Nullable Map<String, @Nullable Object> values;
            private @Nullable RemoteFailure failure;
            private long readThrough;

            @Override
            public @Nullable Object get(String attribute) throws JMException {
                if (slow.contains(mbean)) {
                    throw new JvmAway(mbean + " is slow");
                } else if (readThrough == 0 || readThrough != connection()) {
                    read();
                }
                if (failure != null && !failure.is(InstanceNotFoundException.class)) {
                    throw failure;
                } else if (values != null && !values.containsKey(attribute)) {
                    throw new JMException(
                            "the JVM has not given it: its getter fails, or its class is not one that is read from another JVM");
                }
                return values == null ? null : values.get(attribute);
            }

            private void read() {
                long current = connection();
                values = null;
                failure = null;
                try {
                    values = ask(mbean, through -> through.read(mbean, wanted));
                    slow.answered(mbean);
                } catch (RemoteFailure e) {
                    failure = e;
                }
                readThrough = current;
            }
        };
    }

    @Override
    public void write(ObjectName mbean, String attribute, @Nullable Object value) throws RemoteFailure {
        ask(mbean, current -> {
            current.write(mbean, new Attribute(attribute, value));
            return true;
        });
    }

    @Nullable
    Object invoke(ObjectName mbean, String operation, Object[] arguments, String[] signature) throws RemoteFailure {
        return ask(mbean, current -> Optional.ofNullable(current.invoke(mbean, operation, arguments, signature)))
                .orElse(null);
    }

    @Override
    public int deadlockedThreads() throws JMException {
        return invoke(
                                new ObjectName(ManagementFactory.THREAD_MXBEAN_NAME),
                                "findDeadlockedThreads",
                                new Object[0],
                                new String[0])
                        instanceof long[] threads
                ? threads.length
                : 0;
    }

    @Override
    public Runnable watch(Consumer<ObjectName> listener) {
        watchers.add(listener);
        return () -> watchers.remove(listener);
    }

    @Override
    public Runnable listen(ObjectName pattern, Consumer<Notification> listener) {
        return notifications.listen(pattern, listener);
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    @Override
    public synchronized void close() {
        closed = true;
        connecting.ownerClosed();
        polling.ownerClosed();
        timer.cancel(false);
        Optional.ofNullable(client).ifPresent(last -> connecting.execute(last::logOut));
        client = null;
    }
}
