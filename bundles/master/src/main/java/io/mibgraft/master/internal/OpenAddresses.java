package io.mibgraft.master.internal;

import io.mibgraft.common.threads.Deadline;
import io.mibgraft.master.internal.agentx.Subagents;
import io.mibgraft.master.internal.snmp.ManagerSockets;
import io.mibgraft.master.internal.snmp.SocketBinding;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.ConnectionLimits;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The addresses that the master has open. Its methods block, and run off the strand. */
final class OpenAddresses {
    private static final Logger LOG = LoggerFactory.getLogger(OpenAddresses.class);

    /** An AgentX address is opened anew if its transport, its permissions or its limits change. */
    private record Agentx(
            Address address, Transport transport, SocketPermissions permissions, ConnectionLimits limits) {
        @Override
        public String toString() {
            return address.toString();
        }
    }

    private final Strand strand;
    private final ManagerSockets sockets;
    private final Subagents subagents;
    private final Map<Object, Transport.Acceptor> open = new LinkedHashMap<>();
    private final Set<Address> unserved = new HashSet<>();
    private Map<String, Transport> transports = Map.of();

    OpenAddresses(Strand strand, ManagerSockets sockets, Subagents subagents) {
        this.strand = strand;
        this.sockets = sockets;
        this.subagents = subagents;
    }

    void setTransports(Map<String, Transport> byScheme) {
        transports = byScheme;
    }

    /** Opens what is wanted and closes the rest. If one address fails, all are put back as they were. */
    void change(Configuration configuration, ConnectionLimits limits) throws IOException {
        List<Object> wanted = new ArrayList<>(SocketBinding.of(configuration.addresses()));
        for (Address address : configuration.agentxAddresses()) {
            Transport transport = transports.get(address.scheme());
            if (transport != null) {
                unserved.remove(address);
                wanted.add(new Agentx(address, transport, configuration.permissions(), limits));
            } else if (unserved.add(address)) {
                LOG.warn("Not listening for subagents on {}: no transport serves that scheme at present", address);
            }
        }
        List<Object> before = List.copyOf(open.keySet());
        try {
            moveTo(wanted, address -> address instanceof Agentx && !configuration.namesAgentxAddress());
        } catch (IOException e) {
            moveTo(before, address -> true);
            throw e;
        }
    }

    private void moveTo(List<Object> wanted, Predicate<Object> optional) throws IOException {
        List<Transport.Acceptor> closing = new ArrayList<>();
        open.entrySet().removeIf(entry -> !wanted.contains(entry.getKey()) && closing.add(entry.getValue()));
        close(closing);
        for (Object address : wanted) {
            String who = address instanceof Agentx ? "subagents" : "managers";
            try {
                if (!open.containsKey(address)) {
                    open.put(
                            address,
                            address instanceof Agentx agentx
                                    ? listen(agentx)
                                    : sockets.listen((SocketBinding) address));
                    LOG.info("Listening for {} on {}", who, address);
                }
            } catch (IOException e) {
                String message = "cannot listen for " + who + " on " + address + ": " + e.getMessage();
                if (!optional.test(address) && !(e instanceof SocketPermissions.UnknownOwner)) {
                    throw new IOException(message + remedy(address, String.valueOf(e.getMessage())), e);
                }
                LOG.warn("The master {}", message);
            }
        }
    }

    private static String remedy(Object address, String cause) {
        if (cause.contains("in use")) {
            return "; stop what has it, or choose another";
        }
        boolean privileged = address instanceof SocketBinding binding
                && !binding.bound().isUnix()
                && binding.bound().port() < 1024;
        return privileged && cause.contains("denied")
                ? "; a port under 1024 needs CAP_NET_BIND_SERVICE, as in etc/mibgraft.service"
                : "";
    }

    private Transport.Acceptor listen(Agentx agentx) throws IOException {
        Address address = agentx.address();
        boolean unix = address.scheme().equals(Address.UNIX);
        if (unix) {
            agentx.permissions().checkOwner();
            agentx.permissions().prepare(Path.of(address.target()));
        }
        Transport.Acceptor acceptor = resultOf(CompletableFuture.supplyAsync(
                        () -> agentx.transport().listen(address, strand, agentx.limits(), subagents), strand)
                .thenCompose(stage -> stage));
        try {
            if (unix) {
                agentx.permissions().protect(Path.of(address.target()));
            }
            return acceptor;
        } catch (IOException e) {
            close(List.of(acceptor));
            throw e;
        }
    }

    /** The JDK frees a closed socket's address at the next select, so this waits for one more turn of the loop. */
    private void close(List<Transport.Acceptor> acceptors) {
        if (!acceptors.isEmpty()) {
            CompletableFuture<Void> freed = new CompletableFuture<>();
            strand.execute(() -> {
                acceptors.forEach(Transport.Acceptor::close);
                strand.schedule(Duration.ofMillis(10), () -> freed.complete(null));
            });
            Deadline.await(Duration.ofSeconds(5), freed);
        }
    }

    private static <T> T resultOf(CompletableFuture<T> result) throws IOException {
        try {
            return result.join();
        } catch (CompletionException e) {
            throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
        }
    }

    void close() {
        close(List.copyOf(open.values()));
        open.clear();
        sockets.close();
    }
}
