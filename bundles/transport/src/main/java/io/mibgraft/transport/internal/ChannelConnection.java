package io.mibgraft.transport.internal;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.CodecException;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.codec.PduType;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.Limits;
import io.mibgraft.transport.Strand;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.WriteBufferWaterMark;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A {@link Connection} over a Netty channel. Netty's outbound buffer is its write queue. */
final class ChannelConnection extends ChannelInboundHandlerAdapter implements Connection {
    private static final Logger LOG = LoggerFactory.getLogger(ChannelConnection.class);

    private record Outstanding(CompletableFuture<Pdu> response, Strand.Timer deadline) {}

    private final Channel channel;
    private final Strand strand;
    private final Codec codec;
    private final Limits limits;
    private final Listener listener;
    private final Map<Integer, Outstanding> outstanding = new LinkedHashMap<>();
    private int lastPacketId;
    private boolean reportedMalformed;
    private @Nullable String closeCause;

    private ChannelConnection(Channel channel, Strand strand, Codec codec, Limits limits, Listener listener) {
        this.channel = channel;
        this.strand = strand;
        this.codec = codec;
        this.limits = limits;
        this.listener = listener;
    }

    static void install(Channel channel, Strand strand, Codec codec, Limits limits, Listener listener) {
        channel.config()
                .setWriteBufferWaterMark(new WriteBufferWaterMark(limits.writeQueueBytes(), limits.writeQueueBytes()));
        channel.pipeline()
                .addLast(new PduDecoder(codec.limitedTo(limits.pduBytes())))
                .addLast(new ChannelConnection(channel, strand, codec, limits, listener));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The void promise sends a failure to exceptionCaught.
    public void send(Pdu pdu) {
        if (closeCause != null) {
            return;
        }
        if (!channel.isWritable() && channel.isActive()) {
            close("the peer does not read: over " + limits.writeQueueBytes() + " bytes wait to be written");
            return;
        }
        byte[] bytes = codec.encode(pdu);
        if (LOG.isTraceEnabled()) {
            LOG.trace("Sending {}\n{}", pdu, Codec.hex(bytes));
        }
        channel.writeAndFlush(Unpooled.wrappedBuffer(bytes), channel.voidPromise());
    }

    @Override
    public CompletionStage<Pdu> request(Pdu pdu, Duration timeout) {
        if (closeCause != null) {
            return CompletableFuture.failedFuture(new IOException(closeCause));
        }
        int packetId = ++lastPacketId;
        CompletableFuture<Pdu> response = new CompletableFuture<>();
        outstanding.put(packetId, new Outstanding(response, strand.schedule(timeout, () -> {
            outstanding.remove(packetId);
            response.completeExceptionally(new TimeoutException(
                    "no answer to " + pdu.body().type() + " within " + timeout.toMillis() + " ms"));
        })));
        Header header = pdu.header();
        send(new Pdu(new Header(header.sessionId(), header.transactionId(), packetId, header.order()), pdu.body()));
        return response;
    }

    @Override
    public void close(String cause) {
        if (closeCause == null) {
            closeCause = cause;
            channel.close().addListener(closed -> LOG.debug("Closed {}: {}", channel, cause));
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (closeCause != null) {
            return;
        }
        if (message instanceof Pdu pdu) {
            received(pdu);
        } else if (message instanceof CodecException.Malformed malformed) {
            refuse(malformed);
        } else if (message instanceof CodecException fatal) {
            close(String.valueOf(fatal.getMessage()));
        }
    }

    private void received(Pdu pdu) {
        LOG.trace("Received {}", pdu);
        if (pdu.body().type() != PduType.RESPONSE) {
            listener.received(this, pdu);
            return;
        }
        Outstanding request = outstanding.remove(pdu.header().packetId());
        if (request != null) {
            request.deadline().cancel();
            request.response().complete(pdu);
        }
    }

    private void refuse(CodecException.Malformed malformed) {
        if (!reportedMalformed) {
            reportedMalformed = true;
            LOG.warn("The peer sent a {}. More of them on this connection are not logged.", malformed.getMessage());
        }
        malformed.replyTo().ifPresent(header -> send(new Pdu(header, Body.Response.of(AgentxError.PARSE_ERROR))));
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
        if (!(failure instanceof IOException)) {
            LOG.error("Handling a PDU failed", failure);
        }
        close(Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        if (closeCause == null) {
            closeCause = "the peer closed the connection";
        }
        listener.closed(this, closeCause);
        for (Outstanding request : List.copyOf(outstanding.values())) {
            request.deadline().cancel();
            request.response().completeExceptionally(new IOException(closeCause));
        }
        outstanding.clear();
    }
}
