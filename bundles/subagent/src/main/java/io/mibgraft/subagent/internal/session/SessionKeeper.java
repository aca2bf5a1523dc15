package io.mibgraft.subagent.internal.session;

import io.mibgraft.codec.Pdu;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one session open: chooses the transport, connects, and starts again with backoff whenever it ends. */
public final class SessionKeeper {
    private static final Logger LOG = LoggerFactory.getLogger(SessionKeeper.class);
    private static final Duration FIRST_DELAY = Duration.ofMillis(100);
    private static final Duration LONGEST_DELAY = Duration.ofSeconds(1);

    /** After a shorter session, the next is logged only once it has lasted this long, so that a faulty master cannot fill the log. */
    private static final Duration STEADY = Duration.ofSeconds(10);

    /** At start-up the transport's bundle may be a moment behind, which is no fault. */
    private static final Duration TRANSPORT_GRACE = Duration.ofSeconds(3);

    /** How the session is doing. */
    public record SessionState(
            Address address, boolean open, int id, Duration openFor, String lastError, long opened) {}

    private final List<BiConsumer<String, Pdu>> taps = new CopyOnWriteArrayList<>();
    private LogThrottle failures = LogThrottle.ofWarnings(LOG);
    private String lastError = "";
    private boolean flapping;
    private Strand.Timer announcement = Strand.Timer.NONE;
    private long sessionsOpened;
    final MasterClock clock;

    private final Strand strand;
    private final RequestHandler server;
    private final List<OpenSession.SessionListener> clients;
    private final Map<Transport, List<String>> transports = new LinkedHashMap<>();
    private @Nullable SessionSettings settings;
    private @Nullable SessionAttempt link;
    private Strand.Timer retry = Strand.Timer.NONE;
    private Duration delay = FIRST_DELAY;
    private String lastFailure = "";
    private Address address = Address.parse(Address.DEFAULT);
    private boolean embeddedSeen;

    public SessionKeeper(
            Strand strand, RequestHandler server, MasterClock clock, List<OpenSession.SessionListener> clients) {
        this.clock = clock;
        this.strand = strand;
        this.server = server;
        this.clients = Stream.concat(Stream.of(server), clients.stream()).toList();
    }

    public void configure(SessionSettings changed) {
        if (!changed.equals(settings)) {
            close();
            settings = changed;
            connect();
        }
    }

    public void addTransport(Transport transport, List<String> schemes) {
        transports.put(transport, schemes);
        Address before = address;
        embeddedSeen |= schemes.contains(Address.EMBEDDED.scheme());
        if (link == null) {
            connect();
        } else if (settings != null && !addressFor(settings).equals(before)) {
            link.shutDown();
        }
    }

    /** The transport closes its own connections, which ends the link. */
    public void removeTransport(Transport transport) {
        transports.remove(transport);
    }

    /** Records why no session is even tried. */
    public void blame(String cause) {
        lastError = cause;
    }

    public SessionState facts() {
        SessionAttempt open = link != null && link.isOpen() ? link : null;
        return new SessionState(
                address,
                open != null,
                open == null ? 0 : open.sessionId(),
                open == null ? Duration.ZERO : open.openFor(),
                lastError,
                sessionsOpened);
    }

    /** Returns those who see each PDU, with its direction. Any thread may change the list. */
    public List<BiConsumer<String, Pdu>> taps() {
        return taps;
    }

    public void reconnect() {
        SessionSettings current = settings;
        close();
        settings = current;
        connect();
    }

    public void close() {
        settings = null;
        retry.cancel();
        if (link != null) {
            link.shutDown();
        }
    }

    /** Once there has been an embedded master, its restart must not send our objects to the host's snmpd. */
    private Address addressFor(SessionSettings current) {
        return current.address().orElse(embeddedSeen ? Address.EMBEDDED : Address.parse(Address.DEFAULT));
    }

    private void connect() {
        retry.cancel();
        SessionSettings current = settings;
        if (current == null) {
            return;
        }
        address = addressFor(current);
        String scheme = address.scheme();
        Optional<Transport> transport = transports.entrySet().stream()
                .filter(entry -> entry.getValue().contains(scheme))
                .map(Map.Entry::getKey)
                .findFirst();
        if (transport.isPresent()) {
            link = new SessionAttempt(strand, current, server, this);
            link.connect(transport.get(), address);
        } else {
            List<String> known =
                    transports.values().stream().flatMap(List::stream).sorted().toList();
            retry = strand.schedule(
                    TRANSPORT_GRACE,
                    () -> report("no transport serves the scheme " + scheme + "; those present are " + known));
        }
    }

    void opened(SessionAttempt opened) {
        sessionsOpened++;
        if (flapping) {
            announcement = strand.schedule(STEADY, this::announce);
        } else {
            announce();
        }
        clients.forEach(client -> client.opened(opened));
    }

    private void announce() {
        lastFailure = "";
        failures = LogThrottle.ofWarnings(LOG);
        LOG.info("A session is open with the AgentX master at {}", address);
    }

    void ended(String cause, boolean timedOut, Duration wasOpenFor) {
        link = null;
        announcement.cancel();
        clients.forEach(client -> client.lost(timedOut));
        if (settings != null) {
            report(cause);
            if (wasOpenFor.compareTo(LONGEST_DELAY) > 0) {
                delay = FIRST_DELAY;
            }
            flapping = wasOpenFor.isZero() ? flapping : wasOpenFor.compareTo(STEADY) < 0;
            retry = strand.schedule(delay, this::connect);
            delay = Collections.min(List.of(delay.multipliedBy(2), LONGEST_DELAY));
        }
    }

    private void report(String cause) {
        lastError = cause;
        String failure = address + ", will keep trying: " + cause;
        if (!failure.equals(lastFailure)) {
            lastFailure = failure;
            failures.log("No session with the AgentX master at " + failure);
        }
    }
}
