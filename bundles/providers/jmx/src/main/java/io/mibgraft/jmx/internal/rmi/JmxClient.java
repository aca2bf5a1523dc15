package io.mibgraft.jmx.internal.rmi;

import io.mibgraft.jmx.internal.rmi.RmiSocket.Operation;
import io.mibgraft.jmx.internal.rmi.RmiSocket.Reply;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.rmi.MarshalledObject;
import java.rmi.dgc.Lease;
import java.rmi.dgc.VMID;
import java.rmi.server.ObjID;
import java.time.Duration;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.management.Attribute;
import javax.management.MBeanAttributeInfo;
import javax.management.Notification;
import javax.management.ObjectName;
import javax.management.remote.TargetedNotification;
import javax.management.remote.rmi.RMIConnection;
import javax.management.remote.rmi.RMIServer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One connection to a JMX server. Any thread may call it. After an {@link IOException} it is of no more use. */
public final class JmxClient implements AutoCloseable {
    private static final Operation LOOKUP = new Operation(2, 4905912898345647071L, List.of(String.class), true);
    private static final Operation DIRTY =
            new Operation(1, -669196253586618813L, List.of(ObjID[].class, long.class, Lease.class), true);
    private static final Map<String, Operation> OPERATIONS = new ConcurrentHashMap<>();
    private static final Duration LEASE = Duration.ofMinutes(10);
    private static final int NOTIFICATIONS_AT_ONCE = 200;
    private static final int MAX_STEPS = 1000;

    private final RmiSocket socket;
    private final ObjID connection;
    private final VMID own = new VMID();
    private long leases;
    private long nextNotification = -1;

    private JmxClient(RmiSocket socket, ObjID connection) {
        this.socket = socket;
        this.connection = connection;
    }

    /** Takes a user and a password, or an empty list. A refused login is a {@link RemoteFailure} that is a SecurityException. */
    public static JmxClient open(JmxUrl url, List<String> login, Optional<SSLContext> tls, Duration timeout)
            throws IOException, RemoteFailure {
        RemoteReference server = url.port() == 0 ? decode(url.name()) : lookUp(url, tls, timeout);
        if (server.tls() && tls.isEmpty()) {
            throw new IOException("it wants TLS; set tls = true");
        }
        RmiSocket socket = new RmiSocket(url.host(), server.port(), tls, timeout);
        try {
            Object credentials = login.isEmpty() ? null : login.toArray(String[]::new);
            RemoteReference made = referenceIn(socket.call(
                            server.id(),
                            Operation.of(RMIServer.class, "newClient"),
                            ReplyStream.NOTHING,
                            Void.class,
                            credentials)
                    .seen());
            JmxClient client = new JmxClient(socket, made.id());
            client.keepAlive();
            return client;
        } catch (IOException | RemoteFailure e) {
            socket.close();
            throw e;
        }
    }

    private static RemoteReference decode(String base64) throws IOException {
        try (ReplyStream stub =
                new ReplyStream(new ByteArrayInputStream(Base64.getDecoder().decode(base64)))) {
            stub.readValue();
            return referenceIn(stub.seen);
        } catch (IllegalArgumentException e) {
            throw new IOException("the stub in the URL is no Base64", e);
        }
    }

    /** A registry often has no TLS where its server has. It only tells a port on the same host, which TLS then verifies. */
    private static RemoteReference lookUp(JmxUrl url, Optional<SSLContext> tls, Duration timeout)
            throws IOException, RemoteFailure {
        try (RmiSocket registry = new RmiSocket(url.host(), url.port(), tls, timeout)) {
            return referenceIn(
                    registry.call(new ObjID(ObjID.REGISTRY_ID), LOOKUP, ReplyStream.NOTHING, Void.class, url.name())
                            .seen());
        } catch (IOException e) {
            if (tls.isEmpty() || e instanceof SocketTimeoutException) {
                throw e;
            }
            try {
                return lookUp(url, Optional.empty(), timeout);
            } catch (IOException plainToo) {
                e.addSuppressed(plainToo);
                throw e;
            }
        }
    }

    private static RemoteReference referenceIn(List<Object> seen) throws IOException {
        return seen.stream()
                .filter(RemoteReference.class::isInstance)
                .map(RemoteReference.class::cast)
                .filter(found -> found.port() > 0 && found.port() <= 0xFFFF)
                .findFirst()
                .orElseThrow(() -> new IOException("what it offers under that name is no JMX server"));
    }

    private Reply call(String name, Pattern allowed, Class<?> wanted, @Nullable Object... arguments)
            throws IOException, RemoteFailure {
        return socket.call(
                connection,
                OPERATIONS.computeIfAbsent(name, first -> Operation.of(RMIConnection.class, name)),
                allowed,
                wanted,
                arguments);
    }

    /** Keeps the server from collecting the connection, and from closing it as idle. Call it from one thread at a time. */
    public void keepAlive() throws IOException, RemoteFailure {
        socket.call(
                new ObjID(ObjID.DGC_ID),
                DIRTY,
                ReplyStream.NOTHING,
                Void.class,
                new ObjID[] {connection},
                ++leases,
                new Lease(own, LEASE.toMillis()));
        call("getDefaultDomain", ReplyStream.NOTHING, Void.class, (Object) null);
    }

    public Set<ObjectName> names(ObjectName pattern) throws IOException, RemoteFailure {
        return call("queryNames", ReplyStream.NAMES, ObjectName.class, pattern, null, null)
                .whole()
                .all(ObjectName.class)
                .stream()
                .filter(pattern::apply)
                .collect(Collectors.toSet());
    }

    public List<MBeanAttributeInfo> attributesOf(ObjectName mbean) throws IOException, RemoteFailure {
        return call("getMBeanInfo", ReplyStream.VALUES, MBeanAttributeInfo.class, mbean, null)
                .all(MBeanAttributeInfo.class);
    }

    /** Leaves out an attribute whose getter fails, or whose value has a class that is not read. */
    public Map<String, @Nullable Object> read(ObjectName mbean, Collection<String> attributes)
            throws IOException, RemoteFailure {
        Reply reply = call(
                "getAttributes", ReplyStream.VALUES, Attribute.class, mbean, attributes.toArray(String[]::new), null);
        Map<String, @Nullable Object> values = new HashMap<>();
        reply.all(Attribute.class).forEach(attribute -> values.put(attribute.getName(), attribute.getValue()));
        values.keySet().retainAll(attributes);
        if (reply.broken().isPresent() && attributes.size() > 1) {
            for (String attribute : attributes) {
                if (!values.containsKey(attribute)) {
                    values.putAll(read(mbean, List.of(attribute)));
                }
            }
        }
        return values;
    }

    public void write(ObjectName mbean, Attribute attribute) throws IOException, RemoteFailure {
        call("setAttribute", ReplyStream.NOTHING, Void.class, mbean, new MarshalledObject<>(attribute), null);
    }

    public @Nullable Object invoke(ObjectName mbean, String operation, Object[] arguments, String[] signature)
            throws IOException, RemoteFailure {
        Reply reply = call(
                        "invoke",
                        ReplyStream.VALUES,
                        Void.class,
                        mbean,
                        operation,
                        new MarshalledObject<>(arguments),
                        signature,
                        null)
                .whole();
        if (!reply.skipped().isEmpty()) {
            throw new RemoteFailure("its reply cannot be read", "it has the classes " + reply.skipped());
        }
        return reply.value();
    }

    /** Has the server keep an MBean's notifications for {@link #fetch}, and returns the number that they will carry. */
    public int subscribe(ObjectName mbean) throws IOException, RemoteFailure {
        Reply reply = call(
                "addNotificationListeners",
                ReplyStream.VALUES,
                Integer.class,
                new ObjectName[] {mbean},
                new MarshalledObject<?>[] {new MarshalledObject<>(null)},
                null);
        return reply.all(Integer.class).stream()
                .findFirst()
                .orElseThrow(() -> new IOException("it has given the listener no number"));
    }

    /**
     * Passes on the notifications since the last call, without waiting for any. Call it from one thread at a time.
     *
     * @return why notifications may have been lost, if so
     */
    public Optional<String> fetch(BiConsumer<Integer, Notification> listener) throws IOException, RemoteFailure {
        Reply batch = fetch(NOTIFICATIONS_AT_ONCE);
        if (batch.broken().isEmpty()) {
            return pass(batch, listener);
        }
        // One that cannot be serialized breaks its whole batch, so this finds it, and steps over it.
        for (int i = 0; i < MAX_STEPS; i++) {
            Reply one = fetch(1);
            if (one.broken().isPresent()) {
                nextNotification++;
            } else {
                var unused = pass(one, listener);
                if (one.all(TargetedNotification.class).isEmpty()) {
                    break;
                }
            }
        }
        return Optional.of("one could not be read: " + batch.broken().get());
    }

    private Reply fetch(int count) throws IOException, RemoteFailure {
        return call("fetchNotifications", ReplyStream.VALUES, TargetedNotification.class, nextNotification, count, 0L);
    }

    private Optional<String> pass(Reply reply, BiConsumer<Integer, Notification> listener) throws IOException {
        ReplyStream.NotificationRange range = reply.all(ReplyStream.NotificationRange.class).stream()
                .findFirst()
                .orElseThrow(() -> new IOException("its notifications have no numbers"));
        reply.all(TargetedNotification.class)
                .forEach(each -> listener.accept(each.getListenerID(), each.getNotification()));
        boolean overrun = nextNotification >= 0 && range.earliest() > nextNotification;
        nextNotification = range.next();
        if (overrun) {
            return Optional.of("its buffer has run over; raise jmx.remote.x.notification.buffer.size there");
        }
        return reply.skipped().isEmpty()
                ? Optional.empty()
                : Optional.of("these classes are not read from another JVM: " + reply.skipped());
    }

    /** Tells the server, which may take until the deadline. */
    public void logOut() {
        try (socket) {
            call("close", ReplyStream.NOTHING, Void.class);
        } catch (IOException | RemoteFailure e) {
            LoggerFactory.getLogger(JmxClient.class).trace("The server closes it later, as idle", e);
        }
    }

    @Override
    public void close() {
        socket.close();
    }
}
