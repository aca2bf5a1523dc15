package io.mibgraft.master.internal.snmp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.master.internal.agentx.Throttle;
import io.mibgraft.master.internal.mib.SnmpMib;
import io.mibgraft.smi.VarBind;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.snmp4j.CommunityTarget;
import org.snmp4j.MessageDispatcherImpl;
import org.snmp4j.PDU;
import org.snmp4j.Snmp;
import org.snmp4j.TransportMapping;
import org.snmp4j.event.ResponseEvent;
import org.snmp4j.mp.MPv1;
import org.snmp4j.mp.MPv2c;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.smi.Address;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.TcpAddress;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.transport.DefaultTcpTransportMapping;
import org.snmp4j.transport.DefaultUdpTransportMapping;

/** One receiver of notifications. It has a thread and a bounded queue of its own, so a dead one holds up no other. */
final class Sink {
    private static final Logger LOG = LoggerFactory.getLogger(Sink.class);
    private static final int QUEUE = 10_000;

    private final SinkSettings settings;
    private final SnmpMib counters;
    private final Throttle failures = new Throttle(LOG);
    private final ThreadPoolExecutor sender;
    private @Nullable Snmp session;
    private final CommunityTarget<Address> target = new CommunityTarget<>();
    private InetAddress agent = InetAddress.getLoopbackAddress();

    Sink(SinkSettings settings, SnmpMib counters) {
        this.settings = settings;
        this.counters = counters;
        this.sender =
                new ThreadPoolExecutor(
                        1,
                        1,
                        0,
                        TimeUnit.SECONDS,
                        new LinkedBlockingQueue<>(QUEUE),
                        new io.netty.util.concurrent.DefaultThreadFactory("mibgraft-sink", true)) {
                    @Override
                    protected void terminated() {
                        disconnect();
                    }
                };
    }

    void send(List<VarBind> varBinds) {
        try {
            sender.execute(() -> deliver(varBinds));
        } catch (RejectedExecutionException full) {
            failures.warn("A notification to " + settings + " is dropped: " + QUEUE + " wait already");
        }
    }

    private void deliver(List<VarBind> varBinds) {
        try {
            Snmp snmp = session == null ? connect() : session;
            Optional<PDU> pdu = settings.kind() == SinkSettings.Kind.TRAP_V1
                    ? Version1.trapOf(varBinds, agent)
                    : Optional.of(pduOf(varBinds));
            if (pdu.isEmpty()) {
                failures.warn("A notification is not sent to " + settings + ": SNMPv1 cannot carry a Counter64");
                return;
            }
            counters.count(SnmpMib.Counter.OUT_PKTS);
            counters.count(SnmpMib.Counter.OUT_TRAPS);
            ResponseEvent<Address> answer = snmp.send(pdu.get(), target);
            if (settings.kind() == SinkSettings.Kind.INFORM && (answer == null || answer.getResponse() == null)) {
                throw new IOException("it did not acknowledge an inform");
            }
        } catch (IOException | RuntimeException e) {
            failures.warn("A notification to " + settings + " is lost: " + e.getMessage());
            disconnect();
        }
    }

    private PDU pduOf(List<VarBind> varBinds) {
        PDU pdu = new PDU();
        pdu.setType(settings.kind() == SinkSettings.Kind.INFORM ? PDU.INFORM : PDU.TRAP);
        varBinds.forEach(varBind -> pdu.add(Variables.of(varBind)));
        return pdu;
    }

    /** The socket is bound to the address that faces the receiver, so a receiver on loopback opens no port beyond it. */
    private Snmp connect() throws IOException {
        InetSocketAddress receiver = settings.endpoint().resolve();
        try (DatagramSocket route = new DatagramSocket(null)) {
            if (!receiver.getAddress().isLoopbackAddress()) {
                route.connect(receiver);
            }
            agent = route.isConnected() ? route.getLocalAddress() : receiver.getAddress();
        }
        boolean udp = settings.endpoint().isUdp();
        TransportMapping<?> transport =
                udp ? new DefaultUdpTransportMapping(new UdpAddress(agent, 0)) : new DefaultTcpTransportMapping();
        target.setAddress(
                udp
                        ? new UdpAddress(receiver.getAddress(), receiver.getPort())
                        : new TcpAddress(receiver.getAddress(), receiver.getPort()));
        target.setVersion(
                settings.kind() == SinkSettings.Kind.TRAP_V1 ? SnmpConstants.version1 : SnmpConstants.version2c);
        target.setCommunity(new OctetString(settings.community().getBytes(UTF_8)));
        target.setTimeout(1000);
        target.setRetries(5);
        MessageDispatcherImpl dispatcher = new MessageDispatcherImpl();
        dispatcher.addMessageProcessingModel(new MPv1());
        dispatcher.addMessageProcessingModel(new MPv2c());
        Snmp snmp = new Snmp(dispatcher, transport);
        session = snmp;
        snmp.listen();
        return snmp;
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
