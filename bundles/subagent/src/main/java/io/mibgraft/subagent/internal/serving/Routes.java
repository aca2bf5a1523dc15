package io.mibgraft.subagent.internal.serving;

import io.mibgraft.codec.registry.Registry;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value.OctetString;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Which provider answers for which names, in each context. The master applies the same rules to the same regions. */
public final class Routes {
    private final Map<OctetString, Registry<ServedProvider>> contexts = new HashMap<>();
    private final Registry<ServedProvider> nothing = new Registry<>();

    /** Adds a region, or returns the provider that has it already at this priority. */
    public Optional<ServedProvider> add(OctetString context, Region region, int priority, ServedProvider provider) {
        return contexts.computeIfAbsent(context, first -> new Registry<>()).add(region, priority, provider);
    }

    public void remove(OctetString context, Region region, int priority, ServedProvider provider) {
        contexts.computeIfPresent(context, (same, registry) -> {
            registry.remove(region, priority, provider);
            return registry.isEmpty() ? null : registry;
        });
    }

    Registry<ServedProvider> in(OctetString context) {
        return contexts.getOrDefault(context, nothing);
    }
}
