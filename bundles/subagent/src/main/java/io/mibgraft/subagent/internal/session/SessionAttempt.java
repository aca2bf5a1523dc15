package io.mibgraft.subagent.internal.session;

import static java.util.Objects.requireNonNull;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.CloseReason;
import io.mibgraft.codec.Header;
import io.mibgraft.codec.Pdu;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Connection;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One attempt at a session: a connection, the Open, the pings, and the end. It is never reused. */
final class SessionAttempt implements OpenSession, Connection.Listener {

    private final Strand strand;
    private final SessionSettings settings;
    private final RequestHandler server;
    private final SessionKeeper session;
    private @Nullable Connection connection;
    private Strand.Timer ping = Strand.Timer.NONE;
    private int sessionId;
    private long openedAt;
    private boolean open;
    private boolean ended;
    private boolean timedOut;

    SessionAttempt(Strand strand, SessionSettings settings, RequestHandler server, SessionKeeper session) {
        this.strand = strand;
        this.settings = settings;
        this.server = server;
        this.session = session;
    }

    void connect(Transport transport, Address address) {
        transport.connect(address, strand, settings.limits(), this).whenComplete((connected, failure) -> {
            if (failure != null) {
                end(messageOf(failure));
            } else if (ended) {
                connected.close("no longer wanted");
            } else {
                connection = connected;
                // The master should outwait our own deadline for providers; snmpd ignores this, and others heed it.
                int timeout = (int) Math.min(255, settings.providerTimeout().toSeconds() + 2);
                request(new Body.Open(timeout, settings.identifier(), settings.description()), this::opened);
            }
        });
    }

    private void opened(Pdu answer) {
        Body.Response response = (Body.Response) answer.body();
        if (!response.isOk()) {
            end("the master answered Open with " + response.errorName());
            return;
        }
        sessionId = answer.header().sessionId();
        openedAt = strand.nanoTime();
        open = true;
        schedulePing();
        session.opened(this);
    }

    private void schedulePing() {
        if (!settings.pingInterval().isZero()) {
            ping = strand.schedule(
                    settings.pingInterval(), () -> ask(new Body.Ping(OctetString.EMPTY), pong -> schedulePing()));
        }
    }

    @Override
    public void ask(Body request, Consumer<Body.Response> answered) {
        request(request, answer -> {
            Body.Response response = (Body.Response) answer.body();
            if (response.error() == AgentxError.NOT_OPEN.code()) {
                end("the master no longer knows the session");
            } else {
                answered.accept(response);
            }
        });
    }

    private void request(Body body, Consumer<Pdu> answered) {
        Instant askedAt = Instant.now();
        requireNonNull(connection)
                .request(tapped("Sent", pdu(body)), settings.requestTimeout())
                .thenAccept(answer -> {
                    tapped("Received", answer);
                    if (!ended) {
                        setClock(body, (Body.Response) answer.body(), askedAt);
                        answered.accept(answer);
                    }
                })
                .exceptionally(failure -> {
                    timedOut = failure.getCause() instanceof TimeoutException;
                    end(messageOf(failure));
                    return null;
                });
    }

    /** A master that has just started answers Open with 0. In the answer to a Ping, 0 means that it does not tell. */
    private void setClock(Body request, Body.Response response, Instant askedAt) {
        if (response.isOk()
                && (request instanceof Body.Open || (request instanceof Body.Ping && response.sysUpTime() > 0))) {
            session.clock.heard(Duration.ofMillis(10 * response.sysUpTime()), askedAt, Instant.now());
        }
    }

    boolean isOpen() {
        return open;
    }

    int sessionId() {
        return sessionId;
    }

    Duration openFor() {
        return open ? Duration.ofNanos(strand.nanoTime() - openedAt) : Duration.ZERO;
    }

    private Pdu tapped(String direction, Pdu pdu) {
        for (BiConsumer<String, Pdu> tap : session.taps()) {
            tap.accept(direction, pdu);
        }
        return pdu;
    }

    private Pdu pdu(Body body) {
        return new Pdu(new Header(sessionId, 0, 0, ByteOrder.BIG_ENDIAN), body);
    }

    @Override
    public void received(Connection from, Pdu pdu) {
        Consumer<Body.Response> reply = response -> from.send(tapped("Sent", new Pdu(pdu.header(), response)));
        tapped("Received", pdu);
        if (!open || pdu.header().sessionId() != sessionId) {
            if (pdu.body().type().expectsResponse()) {
                reply.accept(Body.Response.of(AgentxError.NOT_OPEN));
            }
        } else if (pdu.body() instanceof Body.Close close) {
            reply.accept(Body.Response.OK);
            end("the master closed the session, reason " + close.reason());
        } else {
            server.serve(pdu, reply);
        }
    }

    @Override
    public void closed(Connection from, String cause) {
        end(cause);
    }

    void shutDown() {
        if (open && connection != null) {
            connection.send(pdu(new Body.Close(CloseReason.SHUTDOWN)));
        }
        end("shutting down");
    }

    private void end(String cause) {
        if (ended) {
            return;
        }
        ended = true;
        Duration wasOpenFor = openFor();
        open = false;
        ping.cancel();
        if (connection != null) {
            connection.close(cause);
        }
        session.ended(cause, timedOut, wasOpenFor);
    }

    private static String messageOf(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        return Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    }
}
