package io.mibgraft.master.internal.snmp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.access.Communities;
import io.mibgraft.access.Principal;
import io.mibgraft.access.View;
import io.mibgraft.api.runtime.MasterMXBean;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.common.queues.QueueLimit;
import io.mibgraft.common.threads.Deadline;
import io.mibgraft.master.internal.mib.SnmpMib;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.VarBind;
import io.mibgraft.transport.NioChannels;
import io.netty.channel.DefaultSelectStrategyFactory;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.snmp4j.PDU;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.smi.OID;

/** One receiver of notifications. It has a thread and a bounded queue of its own, so a dead one holds up no other. */
@SuppressWarnings("FutureReturnValueIgnored") // The tasks handle their own failures.
final class Sink {
    /** How long a sink that has been stopped goes on sending. */
    static final Duration DRAIN = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(Sink.class);

    /** At most this many notifications are in flight. A receiver's socket buffer holds about as many. */
    private static final int WINDOW = 64;

    private static final int WINDOW_BYTES = 64 << 10;

    /** A report of the receiver's engine ID or clock makes an inform go again at once, at most this many times. */
    private static final int MAX_REPORTS = 4;

    private static final Map<OID, String> REFUSALS = Map.of(
            SnmpConstants.usmStatsUnknownUserNames, "it does not know the user",
            SnmpConstants.usmStatsWrongDigests, "it has another authentication key or protocol",
            SnmpConstants.usmStatsDecryptionErrors, "it has another privacy key or protocol",
            SnmpConstants.usmStatsUnsupportedSecLevels, "its user has no key for that level",
            SnmpConstants.usmStatsUnknownEngineIDs, "it has another engine ID than -e gives");

    private final SinkSettings settings;
    private final SnmpMib counters;
    private final LogThrottle withheld = LogThrottle.ofWarnings(LOG);
    private final QueueLimit backlog = new QueueLimit();
    private final EventLoopGroup group = NioChannels.oneThread("mibgraft-sink", DefaultSelectStrategyFactory.INSTANCE);
    private final EventLoop thread = group.next();
    private final SinkLosses losses;
    private final SinkSocket socket;
    private final SinkMessages messages;
    private final Deque<QueuedNotification> queue = new ArrayDeque<>();
    private final Set<QueuedNotification> window = new LinkedHashSet<>();
    private final Map<Integer, QueuedNotification> byId = new HashMap<>();
    private final LongAdder delivered = new LongAdder();
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private int lastId = new SecureRandom().nextInt(Integer.MAX_VALUE);
    private int windowBytes;
    private boolean stopping;

    Sink(SinkSettings settings, SnmpMib counters) {
        this.settings = settings;
        this.counters = counters;
        this.losses = new SinkLosses(settings, thread);
        this.socket = new SinkSocket(settings, thread, this::received);
        this.messages = new SinkMessages(settings);
    }

    void send(AccessRules accessRules, String context, List<VarBind> varBinds, int size, int limit) {
        if (backlog.admit(size, limit)) {
            thread.execute(() -> {
                queue.add(new QueuedNotification(accessRules, context, varBinds, size));
                fillWindow();
            });
        } else {
            losses.add("too many wait already; see maxNotifications");
        }
    }

    private void fillWindow() {
        while (!queue.isEmpty() && window.size() < WINDOW && windowBytes < WINDOW_BYTES) {
            QueuedNotification next = queue.remove();
            window.add(next);
            windowBytes += next.size;
            next.attempt();
        }
        if (stopping && window.isEmpty()) {
            finish();
        }
    }

    private void received(byte[] message) {
        try {
            messages.decode(message)
                    .ifPresent(answer -> Optional.ofNullable(byId.get(answer.id()))
                            .ifPresent(delivery -> delivery.answered(answer)));
        } catch (IOException | RuntimeException e) {
            LOG.debug("An answer from {} cannot be read: {}", settings, e.toString());
        }
    }

    private int nextId() {
        lastId = lastId % Integer.MAX_VALUE + 1;
        return lastId;
    }

    /** One notification on its way. */
    private final class QueuedNotification {
        final int size;
        private final AccessRules accessRules;
        private final String context;
        private final List<VarBind> varBinds;
        private final int requestId = nextId();
        private final List<Integer> ids = new ArrayList<>(0);
        private @Nullable Future<?> timer;
        private String trouble = "it did not acknowledge an inform";
        private int retries;
        private int reports;
        private boolean counted;

        QueuedNotification(AccessRules accessRules, String context, List<VarBind> varBinds, int size) {
            this.accessRules = accessRules;
            this.context = context;
            this.varBinds = varBinds;
            this.size = size;
        }

        void attempt() {
            stopTimer();
            Duration patience = settings.isInform() ? settings.delivery().timeout() : DRAIN.multipliedBy(2);
            try {
                SinkSocket.Route route = socket.route();
                if (ids.isEmpty() && !mayBeSent(route.receiver())) {
                    end();
                    return;
                }
                messages.follow(accessRules);
                int id = settings.version3().isPresent() ? nextId() : requestId;
                ids.add(id);
                byId.put(id, this);
                boolean discovery = messages.needsDiscovery();
                byte[] message = discovery
                        ? SinkMessages.discovery(id)
                        : messages.encode(context, varBinds, route.agent(), requestId, id);
                timer = thread.schedule(this::timedOut, patience.toMillis(), TimeUnit.MILLISECONDS);
                socket.send(route, message, failure -> sent(discovery, failure));
            } catch (IOException | RuntimeException e) {
                lose(causeOf(e));
            }
        }

        private void sent(boolean discovery, @Nullable Throwable failure) {
            if (failure != null) {
                trouble = causeOf(failure);
                if (!settings.isInform()) {
                    lose(trouble);
                }
                return;
            }
            counters.count(SnmpMib.Counter.OUT_PKTS);
            if (!discovery && !counted) {
                counted = true;
                counters.count(SnmpMib.Counter.OUT_TRAPS);
            }
            if (!settings.isInform()) {
                succeed();
            }
        }

        private void timedOut() {
            if (settings.isInform() && retries++ < settings.delivery().retries()) {
                attempt();
                return;
            }
            lose(settings.isInform() ? trouble : "it does not read");
            if (!settings.endpoint().isUdp()) {
                socket.close();
            }
        }

        void answered(SinkMessages.Answer answer) {
            if (answer.report().isEmpty() && answer.pdu().getErrorStatus() != PDU.noError) {
                lose("it answers with an error: " + answer.pdu().getErrorStatusText());
            } else if (answer.report().isEmpty()) {
                succeed();
            } else if (answer.id() == ids.get(ids.size() - 1) || messages.needsDiscovery()) {
                if (reports++ < MAX_REPORTS && messages.learn(answer)) {
                    attempt();
                } else {
                    trouble = REFUSALS.getOrDefault(
                            answer.report().get(),
                            "it reports " + answer.report().get());
                }
            }
        }

        /** Tells whether the receiver's filter and view let it see the notification and all of its objects (RFC 3413 §3.3). */
        private boolean mayBeSent(InetSocketAddress receiver) {
            Oid name = Syntax.OBJECT_IDENTIFIER.decode(varBinds.get(1).value());
            List<Oid> objects = varBinds.stream().skip(2).map(VarBind::name).toList();
            if (!accessRules.vacm().passesFilter(settings.delivery().profile(), name, objects)) {
                return false;
            }
            Principal principal = settings.version3()
                    .map(v3 -> new Principal(Principal.Model.USM, v3.name(), v3.level()))
                    .orElseGet(() -> new Principal(
                            settings.kind() == SinkSettings.PduKind.TRAP_V1 ? Principal.Model.V1 : Principal.Model.V2C,
                            accessRules
                                    .communities()
                                    .match(settings.community().getBytes(UTF_8), receiver)
                                    .map(Communities.Match::securityName)
                                    .orElse(""),
                            Principal.Level.NOAUTH));
            View view = accessRules.vacm().notifyViewOf(principal, context);
            boolean visible = view.contains(name) && objects.stream().allMatch(view::contains);
            if (!visible) {
                withheld.log("A notification is withheld from " + settings
                        + ": it is outside the NOTIFY view of its access line");
            }
            return visible;
        }

        private void succeed() {
            if (end()) {
                delivered.increment();
            }
        }

        void lose(String cause) {
            if (end()) {
                losses.add(cause);
            }
        }

        /** Tells whether it was still on its way. */
        private boolean end() {
            if (!window.remove(this)) {
                return false;
            }
            stopTimer();
            ids.forEach(byId::remove);
            windowBytes -= size;
            backlog.release(size);
            if (!stopped.isDone()) {
                thread.execute(Sink.this::fillWindow);
            }
            return true;
        }

        private void stopTimer() {
            if (timer != null) {
                timer.cancel(false);
            }
        }
    }

    private static String causeOf(Throwable failure) {
        return Objects.requireNonNullElse(failure.getMessage(), "the connection was closed");
    }

    MasterMXBean.SinkStatus status() {
        return new MasterMXBean.SinkStatus(
                settings.toString(),
                settings.isInform(),
                delivered.sum(),
                backlog.count(),
                losses.total(),
                losses.lastCause());
    }

    /** Sends what is queued, for at most {@link #DRAIN}, and logs what is left. Send nothing after this. */
    CompletableFuture<Void> stop() {
        thread.execute(() -> {
            stopping = true;
            thread.schedule(this::finish, DRAIN.toMillis(), TimeUnit.MILLISECONDS);
            fillWindow();
        });
        return Deadline.within(DRAIN.plusSeconds(1), stopped).exceptionally(stuck -> {
            losses.sumUp();
            LOG.warn(
                    "{} notifications to {} are lost: the sink was stopped while its name was being looked up",
                    backlog.count(),
                    settings);
            return null;
        });
    }

    private void finish() {
        if (!stopped.isDone()) {
            window.addAll(queue);
            queue.clear();
            List.copyOf(window).forEach(delivery -> delivery.lose("the sink was stopped before it had taken it"));
            losses.sumUp();
            socket.close();
            stopped.complete(null);
            group.shutdownGracefully(0, 1, TimeUnit.SECONDS);
        }
    }
}
