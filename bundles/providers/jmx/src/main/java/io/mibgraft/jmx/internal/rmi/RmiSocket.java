package io.mibgraft.jmx.internal.rmi;

import static java.util.Objects.requireNonNull;

import io.mibgraft.common.threads.Deadline;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.OutputStream;
import java.io.UTFDataFormatException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.rmi.server.ObjID;
import java.rmi.server.UID;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Calls to the remote objects at one port, one at a time and each with a deadline (Java RMI Specification, chapter 10). */
final class RmiSocket implements AutoCloseable {
    private static final byte[] GREETING = {'J', 'R', 'M', 'I', 0, 2, 0x4B};
    private static final int ACKNOWLEDGED = 0x4E;
    private static final int CALL = 0x50;
    private static final int RETURN = 0x51;
    private static final int NORMAL = 1;

    /**
     * What is called.
     *
     * @param number -1, or in the older style the method's place in its interface
     */
    record Operation(int number, long hash, List<Class<?>> parameters, boolean returnsValue) {
        static Operation of(Class<?> face, String name) {
            Method method = Arrays.stream(face.getMethods())
                    .filter(each -> each.getName().equals(name))
                    .findFirst()
                    .orElseThrow();
            try {
                ByteArrayOutputStream signature = new ByteArrayOutputStream();
                new DataOutputStream(signature)
                        .writeUTF(name
                                + MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                                        .toMethodDescriptorString());
                long hash = ByteBuffer.wrap(MessageDigest.getInstance("SHA-1").digest(signature.toByteArray()))
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .getLong();
                return new Operation(
                        -1, hash, List.of(method.getParameterTypes()), method.getReturnType() != void.class);
            } catch (IOException | NoSuchAlgorithmException e) {
                throw new IllegalStateException("every JDK has SHA-1", e);
            }
        }
    }

    /**
     * What a call has returned.
     *
     * @param value null if a part of it was skipped
     * @param seen the wanted objects in it
     * @param skipped the classes that were not read
     * @param broken why the end of the reply could not be read, if so
     */
    record Reply(@Nullable Object value, List<Object> seen, Set<String> skipped, Optional<String> broken) {
        <T> List<T> all(Class<T> type) {
            return seen.stream().filter(type::isInstance).map(type::cast).toList();
        }

        Reply whole() throws RemoteFailure {
            if (broken.isPresent()) {
                throw new RemoteFailure("its reply cannot be read", broken.get());
            }
            return this;
        }
    }

    private final String host;
    private final int port;
    private final Optional<SSLContext> tls;
    private final Duration timeout;
    private final Lock turn = new ReentrantLock(true);
    private volatile Socket socket = new Socket();
    private volatile boolean closed;
    private volatile boolean late;
    private InputStream in = InputStream.nullInputStream();
    private OutputStream out = OutputStream.nullOutputStream();

    RmiSocket(String host, int port, Optional<SSLContext> tls, Duration timeout) {
        this.host = host;
        this.port = port;
        this.tls = tls;
        this.timeout = timeout;
    }

    /** After an {@link IOException}, all further calls fail at once. */
    Reply call(ObjID object, Operation operation, Pattern allowed, Class<?> wanted, @Nullable Object... arguments)
            throws IOException, RemoteFailure {
        turn.lock();
        Future<?> deadline = Deadline.after(timeout, () -> {
            late = true;
            close();
        });
        try {
            if (closed) {
                throw new IOException("the connection is closed");
            } else if (!socket.isConnected() || socket.isClosed()) {
                connect();
            }
            send(object, operation, arguments);
            return receive(operation, allowed, wanted);
        } catch (IOException e) {
            close();
            throw late
                    ? new SocketTimeoutException(
                            host + ":" + port + " has not answered within " + timeout.toMillis() + " ms")
                    : e;
        } finally {
            deadline.cancel(false);
            turn.unlock();
        }
    }

    private void connect() throws IOException {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getByName(host), port);
        Socket link = new Socket(Proxy.NO_PROXY);
        socket = link;
        if (closed) {
            link.close();
        }
        link.connect(address);
        link.setTcpNoDelay(true);
        if (tls.isPresent()) {
            SSLSocket secured = (SSLSocket) tls.get().getSocketFactory().createSocket(link, host, port, true);
            SSLParameters parameters = secured.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            parameters.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
            secured.setSSLParameters(parameters);
            try {
                secured.startHandshake();
            } catch (IOException e) {
                throw new IOException("its TLS handshake has failed: " + e.getMessage(), e);
            }
            link = secured;
        }
        in = new BufferedInputStream(link.getInputStream());
        out = new BufferedOutputStream(link.getOutputStream());
        out.write(GREETING);
        out.flush();
        if (in.read() != ACKNOWLEDGED) {
            throw new IOException(
                    host + ":" + port + " does not speak RMI" + (tls.isPresent() ? "" : ", or wants tls = true"));
        }
        DataInputStream answer = new DataInputStream(in);
        String ownHost = answer.readUTF();
        answer.readInt();
        DataOutputStream endpoint = new DataOutputStream(out);
        endpoint.writeUTF(ownHost);
        endpoint.writeInt(0);
    }

    private void send(ObjID object, Operation operation, @Nullable Object[] arguments) throws IOException {
        out.write(CALL);
        ObjectOutputStream call = new ObjectOutputStream(out) {
            /** RMI reads a code base after each class. */
            @Override
            protected void annotateClass(Class<?> type) throws IOException {
                writeObject(null);
            }
        };
        object.write(call);
        call.writeInt(operation.number());
        call.writeLong(operation.hash());
        for (int i = 0; i < arguments.length; i++) {
            if (operation.parameters().get(i) == long.class) {
                call.writeLong((Long) requireNonNull(arguments[i]));
            } else if (operation.parameters().get(i) == int.class) {
                call.writeInt((Integer) requireNonNull(arguments[i]));
            } else {
                call.writeObject(arguments[i]);
            }
        }
        call.flush();
    }

    private Reply receive(Operation operation, Pattern allowed, Class<?> wanted) throws IOException, RemoteFailure {
        if (in.read() != RETURN) {
            throw new IOException(host + ":" + port + " has closed the connection");
        }
        ReplyStream reply = new ReplyStream(in);
        boolean normal = reply.readByte() == NORMAL;
        UID.read(reply);
        reply.accept(normal ? allowed : ReplyStream.NOTHING, normal ? wanted : String.class);
        Object value = null;
        Optional<String> broken = Optional.empty();
        try {
            value = normal && !operation.returnsValue() ? null : reply.readValue();
        } catch (ObjectStreamException | UTFDataFormatException e) {
            broken = Optional.of(String.valueOf(e.getMessage()));
        }
        if (broken.isPresent() || !normal) {
            socket.close(); // where the next reply would start is unknown
        }
        if (!normal) {
            RemoteFailure failure = new RemoteFailure(
                    reply.skipped.stream().findFirst().orElse("an exception"),
                    reply.seen.stream().findFirst().map(Object::toString).orElse("no message"));
            if (failure.endsConnection()) {
                throw new IOException("the JVM has ended the connection: " + failure);
            }
            throw failure;
        }
        return new Reply(value, reply.seen, reply.skipped, broken);
    }

    @Override
    public void close() {
        closed = true;
        try {
            socket.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(RmiSocket.class).trace("It is of no more use anyway", e);
        }
    }
}
