package io.mibgraft.transport.internal;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.CodecException;
import io.mibgraft.codec.Pdu;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.ConnectionLimits;
import io.mibgraft.transport.PendingRequests;
import io.mibgraft.transport.Strand;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A {@link Connection} over a stream of bytes. A subclass moves the bytes. */
abstract class StreamConnection implements Connection {
    static final Logger LOG = LoggerFactory.getLogger(StreamConnection.class);

    final Strand strand;
    final ConnectionLimits limits;
    final PduFrames frames;
    private final Codec codec;
    private final Listener listener;
    private final PendingRequests outstanding;
    private final LogThrottle faults;
    private @Nullable String closeCause;

    StreamConnection(Strand strand, Codec codec, ConnectionLimits limits, Listener listener, LogThrottle faults) {
        this.strand = strand;
        this.codec = codec;
        this.limits = limits;
        this.listener = listener;
        this.faults = faults;
        frames = new PduFrames(codec.limitedTo(limits.pduBytes()));
        outstanding = new PendingRequests(strand);
    }

    /** Tells whether more than the limit waits to be written. */
    abstract boolean isFull();

    /** Writes or queues bytes. After a failed write, what the peer has sent is still read to its end. */
    abstract void write(byte[] bytes);

    /** Closes the socket, and calls {@link #ended} in a later task. */
    abstract void closeSocket();

    @Override
    public void send(Pdu pdu) {
        if (closeCause != null) {
            return;
        }
        if (isFull()) {
            close("the peer does not read: over " + limits.writeQueueBytes()
                    + " bytes wait to be written; see maxWriteQueue");
            return;
        }
        byte[] bytes = codec.encode(pdu);
        if (LOG.isTraceEnabled()) {
            LOG.trace("Sending {}\n{}", pdu, Codec.hex(bytes));
        }
        write(bytes);
    }

    @Override
    public CompletionStage<Pdu> request(Pdu pdu, Duration timeout) {
        return outstanding.request(pdu, timeout, this::send);
    }

    @Override
    public void close(String cause) {
        if (closeCause == null) {
            closeCause = cause;
            closeSocket();
        }
    }

    /** Hears why the socket is closing by itself. The first cause counts. */
    void closing(String cause) {
        closeCause = Objects.requireNonNullElse(closeCause, cause);
    }

    /** Takes what {@link PduFrames#next} has given. */
    void take(Object message) {
        if (closeCause != null) {
            return;
        }
        if (message instanceof Pdu pdu) {
            LOG.trace("Received {}", pdu);
            if (!outstanding.answer(pdu)) {
                listener.received(this, pdu);
            }
        } else if (message instanceof CodecException.Malformed malformed) {
            faults.log("The peer sent a " + malformed.getMessage());
            malformed.replyTo().ifPresent(header -> send(new Pdu(header, Body.Response.of(AgentxError.PARSE_ERROR))));
        } else if (message instanceof CodecException fatal) {
            close(fatal.getMessage() + (fatal instanceof CodecException.TooLarge ? "; see maxPduSize" : ""));
        }
    }

    void failed(Throwable failure) {
        if (!(failure instanceof IOException)) {
            LOG.error("Handling a PDU failed", failure);
        }
        close(Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
    }

    /** Hears that the socket is closed. */
    void ended() {
        String cause = Objects.requireNonNullElse(closeCause, "the peer closed the connection");
        closeCause = cause;
        LOG.debug("A connection has ended: {}", cause);
        listener.closed(this, cause);
        outstanding.fail(cause);
    }
}
