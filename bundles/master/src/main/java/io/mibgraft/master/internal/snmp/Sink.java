package io.mibgraft.master.internal.snmp;

import io.mibgraft.codec.Codec;
import io.mibgraft.common.log.Throttle;
import io.mibgraft.common.queues.Backlog;
import io.mibgraft.master.internal.mib.SnmpMib;
import io.mibgraft.smi.VarBind;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One receiver of notifications. It has a thread and a bounded queue of its own, so a dead one holds up no other. */
final class Sink {
    private static final Logger LOG = LoggerFactory.getLogger(Sink.class);

    private final SinkSettings settings;
    private final SnmpMib counters;
    private final Throttle failures = Throttle.ofWarnings(LOG);
    private final Backlog backlog = new Backlog();
    private final ThreadPoolExecutor sender;
    private @Nullable SinkSession session;

    Sink(SinkSettings settings, SnmpMib counters) {
        this.settings = settings;
        this.counters = counters;
        this.sender =
                new ThreadPoolExecutor(
                        1,
                        1,
                        0,
                        TimeUnit.SECONDS,
                        new LinkedBlockingQueue<>(),
                        new DefaultThreadFactory("mibgraft-sink", true)) {
                    @Override
                    protected void terminated() {
                        disconnect();
                    }
                };
    }

    void send(Gate gate, String context, List<VarBind> varBinds, int limit) {
        int size = varBinds.stream().mapToInt(Codec::sizeOf).sum();
        if (!backlog.admit(size, limit)) {
            failures.log("A notification to " + settings + " is dropped: too many wait already; see maxNotifications");
            return;
        }
        sender.execute(() -> {
            try {
                deliver(gate, context, varBinds);
            } finally {
                backlog.release(size);
            }
        });
    }

    private void deliver(Gate gate, String context, List<VarBind> varBinds) {
        try {
            if (session != null && !session.gate.equals(gate)) {
                disconnect();
            }
            session = session == null ? new SinkSession(settings, gate) : session;
            if (!session.mayBeSent(context, varBinds)) {
                failures.log("A notification is withheld from " + settings
                        + ": it is outside the NOTIFY view of its access line");
                return;
            }
            counters.count(SnmpMib.Counter.OUT_PKTS);
            counters.count(SnmpMib.Counter.OUT_TRAPS);
            session.send(context, varBinds);
        } catch (IOException | RuntimeException e) {
            failures.log("A notification to " + settings + " is lost: " + e.getMessage());
            disconnect();
        }
    }

    private void disconnect() {
        try {
            if (session != null) {
                session.close();
            }
        } catch (IOException e) {
            LOG.debug("Closing the socket for {} failed", settings, e);
        }
        session = null;
    }

    /** Sends what is queued, for a short while, and then stops. */
    void close() {
        sender.shutdown();
        CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS).execute(sender::shutdownNow);
    }
}
