package io.mibgraft.jmx.internal.mapping;

import io.mibgraft.api.Agent;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.jmx.internal.mbeans.MBeans;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Serves one {@link Mapping}, and passes its MBeans' notifications on. */
final class JmxProvider implements MibProvider, AutoCloseable {
    final Mapping mapping;

    private final List<Runnable> subscriptions;
    private volatile @Nullable Agent agent;

    JmxProvider(MBeans mbeans, Mapping mapping) {
        this.mapping = mapping;
        subscriptions = mapping.forwards.stream()
                .map(forward -> mbeans.listen(forward.mbeans(), event -> {
                    Agent handle = agent;
                    if (handle != null && String.valueOf(event.getType()).startsWith(forward.typePrefix())) {
                        handle.send(forward.type(), event);
                    }
                }))
                .toList();
    }

    @Override
    public Mib mib() {
        return mapping.mib;
    }

    @Override
    public void started(Agent handle) {
        agent = handle;
    }

    @Override
    public void close() {
        subscriptions.forEach(Runnable::run);
    }
}
