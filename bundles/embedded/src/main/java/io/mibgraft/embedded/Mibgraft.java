package io.mibgraft.embedded;

import io.mibgraft.api.Alarms;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notifier;
import io.mibgraft.api.runtime.AlarmRuntime;
import io.mibgraft.api.runtime.MasterMXBean;
import io.mibgraft.api.runtime.SubagentMXBean;
import io.mibgraft.embedded.internal.Assembly;
import io.mibgraft.embedded.internal.Choices;
import io.mibgraft.subagent.internal.provider.Placement;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * Serves providers from any JVM, through the host's snmpd or through a master of its own. Any thread may call it, and
 * several can run in one JVM.
 *
 * <pre>{@code
 * try (Mibgraft agent = Mibgraft.subagent("/var/agentx/master")) {
 *     agent.publish(new QueueMib());
 *     ...
 * }
 * }</pre>
 */
public final class Mibgraft implements AutoCloseable {
    /** A provider that is being served. */
    public interface Publication extends AutoCloseable {
        /** Withdraws the provider. */
        @Override
        void close();
    }

    /** Chooses what to start. What is chosen here comes before the files in {@link #etc}. */
    public static final class Builder {
        private final Choices choices = new Choices();

        private Builder() {}

        /** Connects to the master at an AgentX address: a path, {@code tcp:HOST:PORT} or {@code tls:HOST:PORT}. This is the default, at {@code /var/agentx/master}. */
        public Builder subagent(String agentxAddress) {
            choices.subagent(agentxAddress);
            return this;
        }

        /** Runs a master of its own, on a file in snmpd.conf's format. Edits to the file apply by themselves. */
        public Builder master(Path file) {
            choices.master(file);
            return this;
        }

        /** Reads the {@code io.mibgraft.*.cfg} files in a folder as Karaf does, JMX mappings included, and again when they change. */
        public Builder etc(Path folder) {
            choices.etc(folder);
            return this;
        }

        /** Keeps the master's SNMPv3 engine ID and count of starts in this file. By default it is beside snmpd.conf, with {@code .engine} added to that name. */
        public Builder stateFile(Path file) {
            choices.stateFile(file);
            return this;
        }

        /** Puts the notifications and the providers that name no context into this one. */
        public Builder context(String name) {
            choices.context(name);
            return this;
        }

        /** Serves JVM-MANAGEMENT-MIB. */
        public Builder jvmMib() {
            choices.jvmMib();
            return this;
        }

        /**
         * Starts, without waiting for another program's master.
         *
         * @throws IllegalArgumentException with the cause, if an address, a file or a setting cannot be used
         */
        public Mibgraft start() {
            try {
                Class.forName(
                        "io.netty.channel.socket.nio.NioDomainSocketChannel", false, Mibgraft.class.getClassLoader());
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException(
                        "Mibgraft needs Netty 4.1.110 or later; raise the application's version of it", e);
            }
            Assembly assembly = new Assembly(choices);
            try {
                assembly.start().ifPresent(reason -> {
                    throw new IllegalArgumentException(reason);
                });
                return new Mibgraft(assembly);
            } catch (RuntimeException e) {
                assembly.close();
                throw e;
            }
        }
    }

    private final Assembly assembly;

    private Mibgraft(Assembly assembly) {
        this.assembly = assembly;
    }

    /** Starts a subagent; see {@link Builder#subagent} and {@link Builder#start}. */
    public static Mibgraft subagent(String address) {
        return builder().subagent(address).start();
    }

    /** Starts a master; see {@link Builder#master} and {@link Builder#start}. */
    public static Mibgraft master(Path snmpdConf) {
        return builder().master(snmpdConf).start();
    }

    /** Returns a builder for all other choices. */
    public static Builder builder() {
        return new Builder();
    }

    /** Serves a provider, as soon as there is a session. */
    public Publication publish(MibProvider provider) {
        return publish(provider, Map.of());
    }

    /**
     * Serves a provider with the properties that its service would have in Karaf, such as {@link MibProvider#CONTEXT}.
     *
     * @throws IllegalArgumentException if a property is faulty
     * @throws IllegalStateException if this has been closed
     */
    public Publication publish(MibProvider provider, Map<String, ?> properties) {
        if (assembly.isClosed()) {
            throw new IllegalStateException("this Mibgraft has been closed");
        }
        Placement.of(properties);
        return assembly.publish(
                provider, Map.copyOf(properties), provider.getClass().getName())::run;
    }

    /** Returns a sender of notifications that belong to no provider. */
    public Notifier notifier() {
        return assembly.subagent().notifier();
    }

    /**
     * Returns what raises and clears the application's own alarms.
     *
     * @throws IllegalStateException if this has been closed
     */
    public Alarms alarms() {
        return assembly.alarms();
    }

    /** Returns a live view of the alarm rules and the active alarms, once there is a rule or {@link #alarms} has been called. */
    public Optional<AlarmRuntime> alarmStatus() {
        return assembly.alarmView();
    }

    /** Returns a live view of the session and the providers. */
    public SubagentMXBean status() {
        return assembly.subagent().runtime();
    }

    /** Returns a live view of the master's subagents and sinks, if this runs a master. */
    public Optional<MasterMXBean> masterStatus() {
        return assembly.masterView();
    }

    /** Withdraws all providers, and gives back every socket, MBean and thread. It may wait a few seconds for a SET or a sink. */
    @Override
    public void close() {
        assembly.close();
    }
}
