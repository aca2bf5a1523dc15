package io.mibgraft.alarms.internal;

import io.mibgraft.alarms.internal.logs.ContainerLog;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notifier;
import io.mibgraft.api.runtime.SubagentRuntime;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/**
 * What the alarms need of Karaf, the library or the Java agent.
 *
 * @param publisher serves a provider, and returns what withdraws it
 * @param base where relative paths start
 * @param stateFile where the active alarms are kept, unless the settings name a place
 * @param containerLog empty outside Karaf
 */
public record AlarmHost(
        SubagentRuntime runtime,
        Notifier notifier,
        Function<MibProvider, Runnable> publisher,
        Path base,
        Optional<Path> stateFile,
        Optional<ContainerLog> containerLog) {}
