package io.mibgraft.embedded;

import static java.util.Objects.requireNonNull;

import io.mibgraft.access.Communities;
import io.mibgraft.access.Vacm;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.runtime.MasterMXBean;
import io.mibgraft.api.runtime.SubagentMXBean;
import io.mibgraft.codec.Codec;
import io.mibgraft.common.jmx.PlatformMBean;
import io.mibgraft.jmx.internal.LiveMapping;
import io.mibgraft.jvm.internal.JvmMib;
import io.mibgraft.master.internal.Master;
import io.mibgraft.master.internal.MasterConfig;
import io.mibgraft.master.internal.MasterRunner;
import io.mibgraft.mib.internal.MibFolders;
import io.mibgraft.recording.internal.Recordings;
import io.mibgraft.security.Certificates;
import io.mibgraft.security.EngineIdentity;
import io.mibgraft.security.Usm;
import io.mibgraft.security.tls.Tls;
import io.mibgraft.subagent.internal.ConfiguredSubagent;
import io.mibgraft.subagent.internal.Subagent;
import io.mibgraft.subagent.internal.SubagentConfig;
import io.mibgraft.subagent.internal.SubagentSettings;
import io.mibgraft.transport.Address;
import io.mibgraft.transport.Transport;
import io.mibgraft.transport.internal.TcpTransport;
import io.mibgraft.transport.internal.TlsTransport;
import io.mibgraft.transport.internal.UdpTransport;
import io.mibgraft.transport.internal.UnixTransport;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import javax.management.JMException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Joins the engine's parts and hands them their settings, as the components do in Karaf. */
final class Assembly implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Mibgraft.class);
    private static final AtomicInteger INSTANCES = new AtomicInteger();
    private static final int CLOSE_SECONDS = 15;

    private final Choices choices;
    private final EtcFolder etc;
    private final String instance = ",instance=" + INSTANCES.incrementAndGet();
    private final ConfiguredSubagent configured;
    private final Tls tls;
    private final MibFolders names;
    private final Map<Transport, String[]> transports = new LinkedHashMap<>();
    private final Map<String, LiveMapping> mappings = new HashMap<>();

    /** The first to be closed is on top. */
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

    private @Nullable MasterRunner master;
    private @Nullable Recordings recordings;
    private volatile Optional<MasterMXBean> masterView = Optional.empty();
    private volatile boolean closed;

    Assembly(Choices choices) {
        this.choices = choices;
        etc = new EtcFolder(choices.etc());
        configured = new ConfiguredSubagent();
        tls = new Tls(choices.etc().orElse(Path.of("")));
        names = new MibFolders(choices.base(), choices.base());
    }

    synchronized void start() {
        parts.push(tls);
        Codec codec = new Codec();
        addTransport(new UnixTransport(codec), Address.UNIX);
        addTransport(new TcpTransport(codec), "tcp", "tcp6");
        addTransport(new UdpTransport(codec), "udp", "udp6");
        addTransport(new TlsTransport(codec, tls), "tls", "tls6");
        Map<String, Object> settings = choices.overSubagentFile(file(SubagentConfig.PID));
        SubagentSettings.of(settings).session().address().ifPresent(this::checkScheme);
        tls.configure(file(Tls.PID));
        names.configure(file(MibFolders.PID));
        if (choices.snmpdConf().isPresent()) {
            startMaster();
        }
        configured.start(settings, checkedAbove -> {});
        parts.push(this::closeSubagent);
        parts.push(PlatformMBean.register(
                "Subagent" + instance, SubagentMXBean.class, subagent().runtime())::run);
        if (choices.jvmMib()) {
            JvmMib jvm = new JvmMib();
            parts.push(jvm);
            publish(jvm, Map.of(), "io.mibgraft.jvm");
        }
        etc.pids().forEach(this::applyToProviders);
        etc.watch(this::apply);
    }

    private void addTransport(Transport transport, String... schemes) {
        parts.push((AutoCloseable) transport);
        transports.put(transport, schemes);
        subagent().addTransport(transport, schemes);
    }

    private void checkScheme(Address address) {
        if (choices.snmpdConf().isEmpty()
                && transports.values().stream().flatMap(Arrays::stream).noneMatch(address.scheme()::equals)) {
            throw new IllegalArgumentException(
                    "address: expected a path, or tcp:, udp: or tls: before the host, found " + address);
        }
    }

    private void startMaster() {
        CompletableFuture<Optional<String>> failure = new CompletableFuture<>();
        MasterRunner runner =
                new MasterRunner(choices.base(), choices.etc().orElse(Path.of("")), new MasterRunner.MasterListener() {
                    private Runnable withdrawal = () -> {};

                    @Override
                    public void started(Master started) {
                        subagent().addTransport(started.embedded(), Address.EMBEDDED.scheme());
                        Runnable mbean =
                                PlatformMBean.register("Master" + instance, MasterMXBean.class, started.view());
                        withdrawal = () -> {
                            mbean.run();
                            subagent().removeTransport(started.embedded());
                        };
                        masterView = Optional.of(started.view());
                        failure.complete(Optional.empty());
                    }

                    @Override
                    public void failed(String reason) {
                        if (!failure.complete(Optional.of(reason))) {
                            LOG.error("The master is not running, and will try again: {}", reason);
                        }
                    }

                    @Override
                    public void stopped() {
                        withdrawal.run();
                        withdrawal = () -> {};
                        masterView = Optional.empty();
                        failure.complete(Optional.empty());
                    }
                });
        master = runner;
        parts.push(runner);
        transports.forEach(runner::addTransport);
        List.of(new Communities(), new Vacm(), new Usm(), new EngineIdentity(), new Certificates(), tls)
                .forEach(runner::addSecurityService);
        runner.addNames(names);
        runner.start(choices.overMasterFile(file(MasterConfig.PID)));
        failure.completeOnTimeout(Optional.of("the master has not started within a minute"), 1, TimeUnit.MINUTES)
                .join()
                .ifPresent(reason -> {
                    throw new IllegalArgumentException(reason);
                });
    }

    private Map<String, String> file(String pid) {
        return etc.get(pid).orElse(Map.of());
    }

    private synchronized void apply(String pid) {
        if (closed) {
            return;
        }
        switch (pid) {
            case SubagentConfig.PID -> configured.configure(choices.overSubagentFile(file(pid)));
            case MasterConfig.PID ->
                Optional.ofNullable(master).ifPresent(runner -> runner.configure(choices.overMasterFile(file(pid))));
            case Tls.PID -> tls.configure(file(pid));
            case MibFolders.PID -> {
                names.configure(file(pid));
                Optional.ofNullable(master).ifPresent(runner -> runner.addNames(names));
            }
            default -> applyToProviders(pid);
        }
    }

    /** These providers run for as long as they have a file. */
    private void applyToProviders(String pid) {
        boolean present = etc.get(pid).isPresent();
        if (pid.matches("io\\.mibgraft\\.jmx([-~].+)?") && present) {
            mappings.computeIfAbsent(pid, first -> newMapping()).update(pid, file(pid));
        } else if (mappings.containsKey(pid)) {
            close(requireNonNull(mappings.remove(pid)));
        } else if (pid.equals(Recordings.PID)) {
            recordings = recordings != null
                    ? recordings
                    : new Recordings(
                            choices.base(),
                            names,
                            (provider, properties) -> publish(provider, properties, "io.mibgraft.recording"));
            if (present) {
                recordings.configure(file(pid));
            } else {
                recordings.close();
            }
        }
    }

    private LiveMapping newMapping() {
        try {
            return new LiveMapping(
                    ManagementFactory.getPlatformMBeanServer(),
                    (provider, properties) -> publish(provider, properties, "io.mibgraft.jmx"));
        } catch (JMException e) {
            throw new IllegalStateException("the MBean server cannot be listened to: " + e, e);
        }
    }

    /** Serves a provider, and returns what withdraws it. */
    Runnable publish(MibProvider provider, Map<String, ?> properties, String origin) {
        Object key = new Object();
        configured.offer(key, provider, properties, origin);
        return () -> configured.withdraw(key);
    }

    Subagent subagent() {
        return configured.subagent;
    }

    Optional<MasterMXBean> masterView() {
        return masterView;
    }

    boolean isClosed() {
        return closed;
    }

    /** Waits until the master has been told, so that the JVM may end right after. */
    private void closeSubagent() {
        configured.close();
        subagent()
                .closed()
                .toCompletableFuture()
                .completeOnTimeout(null, CLOSE_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            etc.close();
            mappings.values().forEach(Assembly::close);
            Optional.ofNullable(recordings).ifPresent(Recordings::close);
            parts.forEach(Assembly::close);
            closeSubagent(); // in case the start has failed
        }
    }

    private static void close(AutoCloseable part) {
        try {
            part.close();
        } catch (Exception e) {
            LOG.warn("Closing {} failed", part, e);
        }
    }
}
