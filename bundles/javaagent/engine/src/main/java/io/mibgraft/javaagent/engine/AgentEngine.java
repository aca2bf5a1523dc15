package io.mibgraft.javaagent.engine;

import io.mibgraft.access.OidNames;
import io.mibgraft.api.runtime.SubagentMXBean;
import io.mibgraft.api.runtime.SubagentMXBean.ProviderStatus;
import io.mibgraft.common.log.Printable;
import io.mibgraft.common.threads.DaemonThreads;
import io.mibgraft.common.threads.Deadline;
import io.mibgraft.doctor.Checkup;
import io.mibgraft.embedded.internal.Assembly;
import io.mibgraft.embedded.internal.Choices;
import io.mibgraft.javaagent.attach.AttachRequest;
import io.mibgraft.javaagent.legacy.LegacySettings;
import io.mibgraft.security.tls.Tls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one engine in this JVM, however often the agent is named or attached. */
public final class AgentEngine {
    private static final Logger LOG = LoggerFactory.getLogger(AgentEngine.class);
    private static final Duration CONNECTING = Duration.ofSeconds(8);
    private static final Duration LEAVING = Duration.ofMillis(200);
    private static final AgentEngine INSTANCE = new AgentEngine();

    private record Running(AgentOptions options, Assembly assembly) {}

    private volatile @Nullable Running running;
    private boolean hasShutdownHook;
    private String lastFailure = "the agent has not been started in this JVM";

    private AgentEngine() {}

    /** Takes the agent's options, or an at sign and the folder of an {@link AttachRequest}. It runs on a thread of ours. */
    public static void start(String argument) throws IOException, ReflectiveOperationException {
        PrivateLibraries.setUp();
        if (argument.startsWith("@")) {
            AttachRequest.answer(Path.of(argument.substring(1)), INSTANCE::answer);
        } else {
            INSTANCE.startFromFlag(argument);
        }
    }

    private synchronized void startFromFlag(String options) {
        if (running == null) {
            launch(() -> AgentOptions.parse(options, Path.of("")));
        } else {
            LOG.warn("The agent is given twice; only one of them applies");
        }
    }

    private void launch(Supplier<AgentOptions> chosen) {
        Assembly assembly = null;
        try {
            AgentOptions options = chosen.get();
            AgentLog.getSingleton().writeTo(options.log());
            assembly = new Assembly(choicesOf(options));
            assembly.start()
                    .ifPresent(reason -> LOG.error("The master is not running, and will try again: {}", reason));
            running = new Running(options, assembly);
            leaveAtExit();
        } catch (RuntimeException | LinkageError e) {
            lastFailure = e instanceof IllegalArgumentException ? String.valueOf(e.getMessage()) : e.toString();
            LOG.error("SNMP is not served: {}", lastFailure);
            Optional.ofNullable(assembly).ifPresent(Assembly::close);
        }
    }

    /** An ending JVM waits 300 ms for any thread that sits in a selector, so the sockets are closed first. That wait is shorter. */
    private void leaveAtExit() {
        if (!hasShutdownHook) {
            hasShutdownHook = true;
            Runtime.getRuntime()
                    .addShutdownHook(DaemonThreads.named("mibgraft-exit").newThread(() -> {
                        AgentLog.getSingleton().mute();
                        Deadline.await(
                                LEAVING,
                                CompletableFuture.runAsync(
                                        () -> Optional.ofNullable(running)
                                                .ifPresent(
                                                        last -> last.assembly().close()),
                                        DaemonThreads.onDemand("mibgraft-exit")));
                    }));
        }
    }

    private static Choices choicesOf(AgentOptions options) {
        Choices choices = new Choices().jvmMib().asGuest(ApplicationStart::over, ApplicationStart::mbeanServer);
        options.agentx().ifPresent(choices::subagent);
        options.conf().ifPresent(choices::master);
        options.etc().ifPresent(choices::etc);
        if (options.agentx().isPresent() || options.conf().isPresent()) {
            options.context().ifPresent(choices::context);
            if (System.getProperty("com.sun.management.snmp.port") != null) {
                LOG.warn("com.sun.management.snmp.port is ignored, because the agent has the option agentx= or conf=");
            }
        } else {
            LegacySettings legacy = LegacySettings.of(System.getProperties());
            if (!legacy.hasPort()) {
                options.context().ifPresent(choices::context);
            } else {
                legacy.applyTo(choices);
                options.context()
                        .ifPresent(name ->
                                LOG.warn("context= is ignored, because an ACL grants only the default context"));
            }
        }
        if (options.etc()
                .filter(etc -> Files.exists(etc.resolve(Tls.PID + ".cfg")))
                .isPresent()) {
            ApplicationStart.over().join(); // the JDK starts its logging when it reads a certificate
        }
        return choices;
    }

    private synchronized AttachRequest.AgentReply answer(AttachRequest request) {
        List<String> lines = new ArrayList<>();
        if (request.doctor().isEmpty()) {
            boolean others = running != null
                    && !request.options().isEmpty()
                    && !running.options().equals(request.options());
            if (running != null && others && !isServed(running.assembly())) {
                running.assembly().close();
                running = null;
            }
            if (running == null) {
                launch(request::options);
            } else {
                lines.add(
                        others
                                ? "The agent is running already, with other options. Those stay until the JVM restarts."
                                : "The agent is running already.");
            }
        }
        if (running == null) {
            return new AttachRequest.AgentReply(false, List.of("Not served: " + Printable.of(lastFailure)));
        }
        return report(running.assembly(), request, lines);
    }

    private static AttachRequest.AgentReply report(Assembly assembly, AttachRequest request, List<String> lines) {
        if (assembly.masterFailure().isPresent()) {
            lines.add("Not served. The master is not running, and will try again: "
                    + Printable.of(assembly.masterFailure().get()));
            return new AttachRequest.AgentReply(false, lines);
        }
        long start = System.nanoTime();
        while (request.doctor().isEmpty() && !isServed(assembly) && System.nanoTime() - start < CONNECTING.toNanos()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
        SubagentMXBean subagent = assembly.subagent().runtime();
        boolean served = isServed(assembly);
        lines.add(
                served
                        ? "Served, through "
                                + (assembly.masterView().isPresent()
                                        ? "its own master."
                                        : Printable.of(subagent.getStatus().address()) + ".")
                        : "Not served yet. The agent keeps trying.");
        subagent.getProviders()
                .forEach(provider -> lines.add(Printable.of("    " + provider.module()
                        + (provider.context().isEmpty() ? "" : " in the context " + provider.context()) + ": "
                        + provider.state().name().toLowerCase(Locale.ROOT))));
        if (request.doctor().isPresent() || !served) {
            lines.addAll(new Checkup(
                            subagent,
                            assembly.masterView(),
                            new OidNames(assembly.names()::parse),
                            "Give the agent the option:\n    agentx=",
                            "Give a readable copy after the word doctor.")
                    .report(request.doctor().orElse(""), Checkup.waitingRules(assembly.alarmView())));
        }
        return new AttachRequest.AgentReply(served, lines);
    }

    private static boolean isServed(Assembly assembly) {
        return assembly.subagent().runtime().getStatus().connected()
                && assembly.subagent().runtime().getProviders().stream()
                        .filter(provider -> provider.module().equals("JVM-MANAGEMENT-MIB"))
                        .map(ProviderStatus::state)
                        .anyMatch(SubagentMXBean.State.REGISTERED::equals);
    }
}
