package io.mibgraft.testkit;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.Notification;
import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Pdu;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.VarBind;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.ConnectionLimits;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** A master without a socket. It grants every request, and keeps the notifications. */
final class MemoryMaster implements Transport, Connection {
    private record Peer(Strand strand, Listener listener) {}

    private final CompletableFuture<Peer> opened = new CompletableFuture<>();
    private final Deque<Notification> notifications = new ArrayDeque<>();
    private CompletableFuture<Notification> awaited = CompletableFuture.failedFuture(new IllegalStateException());
    private @Nullable Peer peer;
    private final long startedAt = System.nanoTime();
    private int lastIndex;

    @Override
    public CompletionStage<Connection> connect(
            Address address, Strand strand, ConnectionLimits limits, Listener listener) {
        peer = new Peer(strand, listener);
        return CompletableFuture.completedFuture(this);
    }

    @Override
    public CompletionStage<Acceptor> listen(
            Address address, Strand strand, ConnectionLimits limits, Listener listener) {
        return CompletableFuture.failedFuture(new IOException("the test kit takes no other subagents"));
    }

    CompletionStage<Notification> nextNotification() {
        CompletableFuture<Notification> next = new CompletableFuture<>();
        CompletionStage<Peer> ready = opened;
        ready.thenAccept(subagent -> subagent.strand().execute(() -> {
            awaited = next;
            deliver();
        }));
        return next;
    }

    private void deliver() {
        if (!notifications.isEmpty() && awaited.complete(notifications.element())) {
            notifications.remove();
        }
    }

    @Override
    public void send(Pdu pdu) {} // only the Close comes this way

    @Override
    public CompletionStage<Pdu> request(Pdu pdu, Duration timeout) {
        Peer subagent = requireNonNull(peer);
        return CompletableFuture.supplyAsync(
                () -> {
                    opened.complete(subagent);
                    return new Pdu(pdu.header(), answer(pdu.body()));
                },
                subagent.strand());
    }

    private Body.Response answer(Body request) {
        if (request instanceof Body.Notify notify) {
            notifications.add(notificationOf(notify));
            deliver();
        } else if (request instanceof Body.IndexAllocate allocate
                && allocate.choice() != Body.IndexAllocate.Choice.SPECIFIC) {
            VarBind wanted = allocate.varBinds().get(0);
            lastIndex++;
            return switch (wanted.value().type()) {
                case INTEGER -> Body.Response.of(List.of(new VarBind(wanted.name(), new Value.Integer32(lastIndex))));
                case GAUGE32 -> Body.Response.of(List.of(new VarBind(wanted.name(), new Value.Gauge32(lastIndex))));
                default -> Body.Response.of(AgentxError.INDEX_NONE_AVAILABLE);
            };
        }
        return new Body.Response((System.nanoTime() - startedAt) / 10_000_000, 0, 0, List.of());
    }

    private static Notification notificationOf(Body.Notify notify) {
        Iterator<VarBind> varBinds = notify.varBinds().iterator();
        Value first = varBinds.next().value();
        Notification notification = first.type() == ValueType.TIME_TICKS
                ? Notification.of(
                                Syntax.OBJECT_IDENTIFIER.decode(varBinds.next().value()))
                        .withUptime(Syntax.TIME_TICKS.decode(first))
                : Notification.of(Syntax.OBJECT_IDENTIFIER.decode(first));
        while (varBinds.hasNext()) {
            notification = notification.with(varBinds.next());
        }
        return notify.context().length() == 0
                ? notification
                : notification.inContext(notify.context().text());
    }

    @Override
    public void close(String cause) {
        requireNonNull(peer).listener().closed(this, cause);
    }
}
