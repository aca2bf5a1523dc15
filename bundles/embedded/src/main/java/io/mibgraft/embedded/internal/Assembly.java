package io.mibgraft.embedded.internal;

import io.mibgraft.access.Vacm;
import io.mibgraft.api.Alarms;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.runtime.AlarmRuntime;
import io.mibgraft.api.runtime.MasterMXBean;
import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.api.runtime.SubagentMXBean;
import io.mibgraft.codec.Codec;
import io.mibgraft.common.jmx.PlatformMBean;
import io.mibgraft.common.threads.DaemonThreads;
import io.mibgraft.common.threads.Deadline;
import io.mibgraft.jvm.mib.JvmMib;
import io.mibgraft.master.internal.Master;
import io.mibgraft.master.internal.MasterConfig;
import io.mibgraft.master.internal.MasterRunner;
import io.mibgraft.mib.internal.MibFolders;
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
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Joins the engine's parts and hands them their settings, as the components do in Karaf. */
public final class Assembly implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Assembly.class);
    private static final AtomicInteger INSTANCES = new AtomicInteger();
    private static final int CLOSE_SECONDS = 15;

    private final Choices choices;
    private final EtcFolder etc;
    private final String instance = ",instance=" + INSTANCES.incrementAndGet();
    private final ConfiguredSubagent configured;
    private final Tls tls;
    private final MibFolders names;
    private final FileProviders providers;
    private final Map<Transport, String[]> transports = new LinkedHashMap<>();

    /** The first to be closed is on top. */
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

    private @Nullable MasterRunner master;
    private volatile Optional<MasterMXBean> masterView = Optional.empty();
    private volatile Optional<String> masterFailure = Optional.empty();
    private volatile boolean closed;

    /** Throws {@link IllegalArgumentException} with the cause, if a folder or a file cannot be used. */
    public Assembly(Choices chosen) {
        choices = chosen.checked();
        etc = new EtcFolder(choices.etc);
        configured = new ConfiguredSubagent();
        tls = new Tls(choices.etc.orElse(Path.of("")));
        names = new MibFolders(choices.base(), choices.base());
        providers = new FileProviders(etc, choices, names, configured);
    }

    /**
     * Starts everything, and returns why the master has not started, if so. It then tries again until it is closed.
     *
     * @throws IllegalArgumentException with the cause, if an address or a setting cannot be used
     */
    public synchronized Optional<String> start() {
        parts.push(tls);
        Codec codec = new Codec();
        addTransport(new UnixTransport(codec), Address.UNIX);
        addTransport(new TcpTransport(codec), "tcp", "tcp6");
        addTransport(new UdpTransport(codec), "udp", "udp6");
        addTransport(new TlsTransport(codec, tls), "tls", "tls6");
        SubagentSettings settings = SubagentSettings.of(choices.overSubagentFile(file(SubagentConfig.PID)));
        settings.session().address().ifPresent(this::checkScheme);
        tls.configure(file(Tls.PID));
        names.configure(file(MibFolders.PID));
        CompletableFuture<Void> running = new CompletableFuture<>();
        Optional<String> failure = choices.hasMaster() ? startMaster(running) : Optional.empty();
        if (failure.isEmpty()) {
            serve(settings);
        } else {
            var unused = running.thenRunAsync(() -> serve(settings), DaemonThreads.onDemand("mibgraft-start"));
        }
        return failure;
    }

    private synchronized void serve(SubagentSettings settings) {
        if (closed) {
            return;
        }
        configured.configure(settings);
        parts.push(this::closeSubagent);
        parts.push(register("Subagent", SubagentMXBean.class, subagent().runtime())::run);
        if (choices.jvmMib) {
            JvmMib jvm = new JvmMib();
            parts.push(jvm);
            publish(jvm, Map.of(), "io.mibgraft.jvm");
        }
        parts.push(providers);
        providers.start();
        etc.watch(this::apply);
    }

    private <T> Runnable register(String type, Class<T> face, T view) {
        return choices.guest ? () -> {} : PlatformMBean.register(type + instance, face, view);
    }

    private void addTransport(Transport transport, String... schemes) {
        parts.push((AutoCloseable) transport);
        transports.put(transport, schemes);
        subagent().addTransport(transport, schemes);
    }

    private void checkScheme(Address address) {
        if (!choices.hasMaster()
                && transports.values().stream().flatMap(Arrays::stream).noneMatch(address.scheme()::equals)) {
            throw new IllegalArgumentException(
                    "address: expected a path, or tcp:, udp: or tls: before the host, found " + address);
        }
    }

    /** Waits for the master's first attempt, and returns why that has failed. */
    private Optional<String> startMaster(CompletableFuture<Void> running) {
        CompletableFuture<Optional<String>> firstAttempt = new CompletableFuture<>();
        MasterRunner runner =
                new MasterRunner(choices.base(), choices.etc.orElse(Path.of("")), new MasterRunner.MasterListener() {
                    private Runnable withdrawal = () -> {};

                    @Override
                    public void started(Master started) {
                        subagent().addTransport(started.embedded(), Address.EMBEDDED.scheme());
                        Runnable mbean = register("Master", MasterMXBean.class, started.view());
                        withdrawal = () -> {
                            mbean.run();
                            subagent().removeTransport(started.embedded());
                        };
                        masterView = Optional.of(started.view());
                        masterFailure = Optional.empty();
                        firstAttempt.complete(masterFailure);
                        running.complete(null);
                    }

                    @Override
                    public void failed(String reason) {
                        masterFailure = Optional.of(reason);
                        if (!firstAttempt.complete(masterFailure)) {
                            LOG.error("The master is not running, and will try again: {}", reason);
                        }
                    }

                    @Override
                    public void stopped() {
                        withdrawal.run();
                        withdrawal = () -> {};
                        masterView = Optional.empty();
                        firstAttempt.complete(Optional.empty());
                    }
                });
        master = runner;
        parts.push(runner);
        transports.forEach(runner::addTransport);
        List.of(choices.communities, new Vacm(), new Certificates(), tls).forEach(runner::addSecurityService);
        if (choices.hasSnmpv3()) {
            List.of(new Usm(), new EngineIdentity()).forEach(runner::addSecurityService);
        }
        runner.addNames(names);
        runner.start(choices.overMasterFile(file(MasterConfig.PID)));
        return Deadline.within(Duration.ofMinutes(1), firstAttempt)
                .exceptionally(late -> Optional.of("the master has not started within a minute"))
                .join();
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
            default -> providers.apply(pid);
        }
    }

    /** Serves a provider, and returns what withdraws it. */
    public Runnable publish(MibProvider provider, Map<String, ?> properties, String origin) {
        return configured.serve(provider, properties, origin);
    }

    public Subagent subagent() {
        return configured.subagent;
    }

    public Alarms alarms() {
        return providers.alarms.api();
    }

    /** It is empty until there is a rule, or the API has been used. */
    public Optional<AlarmRuntime> alarmView() {
        return providers.alarms.runtime();
    }

    public MibNames names() {
        return names;
    }

    public Optional<MasterMXBean> masterView() {
        return masterView;
    }

    /** Returns why the master's last attempt to start has failed, unless it runs. */
    public Optional<String> masterFailure() {
        return masterFailure;
    }

    public boolean isClosed() {
        return closed;
    }

    /** Waits until the master has been told, so that the JVM may end right after. */
    private void closeSubagent() {
        configured.close();
        Deadline.await(Duration.ofSeconds(CLOSE_SECONDS), subagent().closed());
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            etc.close();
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
