package io.mibgraft.master.internal.snmp;

import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.transport.DatagramServer;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Listens for managers on one UDP port. A reply must come from the address that was asked, and the JDK does not tell
 * which that was. So beside a wildcard, each local address has a socket of its own. Call it on the strand.
 */
final class UdpPort implements Transport.Acceptor {
    private static final Logger LOG = LoggerFactory.getLogger(ManagerSockets.class);
    private static final Duration LOOK_AGAIN = Duration.ofSeconds(5);
    private static final int MAX_SOCKETS = 256;

    /** What the ports have in common. {@code lookups} runs what blocks. */
    record Shared(
            Strand strand, SnmpEngine engine, IntSupplier writeQueueBytes, LogThrottle refusals, Executor lookups) {}

    private final Shared shared;
    private final InetSocketAddress local;
    private final SocketBinding.Reach reach;
    private final DatagramServer main;
    private final Map<InetAddress, DatagramServer> byAddress = new HashMap<>();
    private Strand.Timer nextLook = Strand.Timer.NONE;
    private boolean looking;

    UdpPort(Shared shared, InetSocketAddress local, SocketBinding.Reach reach) throws IOException {
        this.shared = shared;
        this.local = local;
        this.reach = reach;
        this.main = open(local, false);
    }

    /** Opens the sockets beside a wildcard. An address that the user has named must open. */
    void cover(Set<InetAddress> interfaces) throws IOException {
        try {
            for (InetAddress named : reach.named()) {
                add(named);
            }
        } catch (IOException e) {
            close();
            throw e;
        }
        follow(interfaces);
    }

    /** Returns the addresses that have gained a socket. */
    private List<InetAddress> follow(Set<InetAddress> present) {
        byAddress.entrySet().removeIf(socket -> {
            InetAddress address = socket.getKey();
            boolean gone =
                    !present.contains(address) && !reach.named().contains(address) && !address.isLoopbackAddress();
            if (gone) {
                socket.getValue().close();
            }
            return gone;
        });
        List<InetAddress> added = new ArrayList<>();
        for (InetAddress address : present) {
            try {
                if (reach.has(address) && !byAddress.containsKey(address) && byAddress.size() < MAX_SOCKETS) {
                    add(address);
                    added.add(address);
                }
            } catch (IOException e) {
                LOG.debug("{} has no socket of its own yet: {}", address, e.getMessage());
            }
        }
        nextLook.cancel();
        nextLook = shared.strand().schedule(LOOK_AGAIN, () -> look(Optional::empty, socket -> {}));
        return added;
    }

    /** The port is shared only for the moment of binding, so that no other program can take part of it. */
    private void add(InetAddress address) throws IOException {
        main.socket().setOption(StandardSocketOptions.SO_REUSEADDR, true);
        try {
            byAddress.put(address, open(new InetSocketAddress(address, local.getPort()), true));
        } finally {
            main.socket().setOption(StandardSocketOptions.SO_REUSEADDR, false);
        }
    }

    /** Looks for new addresses, and then gives the socket that a datagram to the wildcard was most likely meant for. */
    private void look(Supplier<Optional<InetAddress>> asked, Consumer<DatagramServer> then) {
        if (looking) {
            then.accept(main);
            return;
        }
        looking = true;
        shared.lookups().execute(() -> {
            Set<InetAddress> present = new HashSet<>(LocalAddresses.ofInterfaces());
            Optional<InetAddress> known = asked.get();
            known.ifPresent(present::add);
            shared.strand().execute(() -> {
                looking = false;
                if (main.socket().isOpen()) {
                    List<InetAddress> added = follow(present);
                    then.accept(known.or(() -> added.stream()
                                    .filter(only -> added.size() == 1)
                                    .findAny())
                            .map(byAddress::get)
                            .orElse(main));
                }
            });
        });
    }

    private DatagramServer open(InetSocketAddress address, boolean beside) throws IOException {
        DatagramChannel socket;
        try {
            socket = DatagramChannel.open(
                    address.getAddress() instanceof Inet6Address
                            ? StandardProtocolFamily.INET6
                            : StandardProtocolFamily.INET);
        } catch (UnsupportedOperationException e) {
            throw new IOException(e.getMessage(), e);
        }
        try {
            socket.setOption(StandardSocketOptions.SO_REUSEADDR, beside)
                    .bind(address)
                    .setOption(StandardSocketOptions.SO_REUSEADDR, false);
            return new DatagramServer(shared.strand(), socket, receiverOn(address));
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    private DatagramServer.Receiver receiverOn(InetSocketAddress address) {
        return new DatagramServer.Receiver() {
            @Override
            public void received(DatagramServer socket, InetSocketAddress manager, byte[] message) {
                if (!address.getAddress().isAnyLocalAddress()) {
                    serve(socket, manager, message);
                } else if (reach.hasAllLike(manager.getAddress())) {
                    look(
                            () -> LocalAddresses.askedBy(manager, local.getPort()),
                            asked -> serve(canReach(asked, manager) ? asked : main, manager, message));
                }
            }

            @Override
            public void failed(Throwable cause) {
                shared.refusals().log("A datagram on " + address + " is dropped: " + cause);
            }
        };
    }

    private static boolean canReach(DatagramServer socket, InetSocketAddress manager) {
        return socket.address()
                .getAddress()
                .getClass()
                .equals(manager.getAddress().getClass());
    }

    private void serve(DatagramServer socket, InetSocketAddress manager, byte[] message) {
        shared.engine()
                .received(
                        message,
                        new ReturnPath(manager, manager, reply -> send(socket, manager, reply)),
                        Optional.empty());
    }

    /** The socket outlasts a change of the settings, so it takes its limit anew each time. */
    private void send(DatagramServer socket, InetSocketAddress manager, byte[] reply) {
        if (!socket.send(manager, reply, shared.writeQueueBytes().getAsInt())) {
            shared.refusals()
                    .log("An answer to " + manager + " is dropped: too many wait to be sent; see maxWriteQueue");
        }
    }

    @Override
    public void close() {
        nextLook.cancel();
        main.close();
        byAddress.values().forEach(DatagramServer::close);
    }
}
