package io.mibgraft.transport;

import io.mibgraft.codec.Pdu;
import java.net.InetSocketAddress;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ConsumerType;

/** An ordered stream of PDUs to and from one peer. Every call and every callback is on the connection's strand. */
@ConsumerType
public interface Connection {
    /** Hears what the peer does. */
    @ConsumerType
    interface Listener {
        /** Hears of a connection that a subagent has made. */
        default void accepted(Connection connection) {}

        /** Takes a PDU other than a Response. One that cannot be parsed has been answered already. */
        void received(Connection connection, Pdu pdu);

        /** Called once, whichever side ended the connection. */
        void closed(Connection connection, String cause);
    }

    /** Returns the peer's address, if it is on a network. */
    default Optional<InetSocketAddress> peer() {
        return Optional.empty();
    }

    /** Returns the certificate that the peer has proven, if the connection has TLS. */
    default Optional<X509Certificate> certificate() {
        return Optional.empty();
    }

    /** Queues a PDU. After the connection has ended, it is dropped. */
    void send(Pdu pdu);

    /**
     * Sends a PDU under a fresh packet ID, in place of the one in its header, and gives the Response with that ID. It
     * fails with {@link java.util.concurrent.TimeoutException} after the timeout, and a later Response is dropped. It
     * fails with {@link java.io.IOException} if the connection ends first.
     */
    CompletionStage<Pdu> request(Pdu pdu, Duration timeout);

    /** Writes as much of the queue as the socket takes at once, and ends the connection. */
    void close(String cause);
}
