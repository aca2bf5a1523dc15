package io.mibgraft.alarms.internal.values;

import io.mibgraft.alarms.internal.active.MibgraftAlarmMib;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibObject;
import io.mibgraft.api.runtime.SubagentMXBean.ProviderStatus;
import io.mibgraft.api.runtime.SubagentRuntime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The objects of this JVM by name, as they were at most a moment ago. Any thread may call it. */
public final class ServedObjects {
    private static final Duration MAX_AGE = Duration.ofMillis(500);

    /** A scalar or a column, in its module. */
    record ServedObject(String context, Mib module, MibObject object) {}

    final SubagentRuntime runtime;
    private Map<String, List<Mib>> modules = Map.of();
    private String ownContext = "";
    private Optional<Duration> listedAt = Optional.empty();

    public ServedObjects(SubagentRuntime runtime) {
        this.runtime = runtime;
    }

    /** Without a context, it looks in that of the alarms' own module. */
    synchronized Optional<ServedObject> find(String name, Optional<String> context, Duration now) {
        if (listedAt.filter(then -> now.minus(then).compareTo(MAX_AGE) < 0).isEmpty()) {
            List<ProviderStatus> providers = runtime.getProviders();
            modules = providers.stream()
                    .map(ProviderStatus::context)
                    .distinct()
                    .collect(Collectors.toMap(each -> each, runtime::mibs));
            ownContext = providers.stream()
                    .filter(provider -> provider.module().equals(MibgraftAlarmMib.MODULE))
                    .map(ProviderStatus::context)
                    .findFirst()
                    .orElse("");
            listedAt = Optional.of(now);
        }
        String place = context.orElse(ownContext);
        String[] parts = name.split("::", 2);
        List<ServedObject> found = modules.getOrDefault(place, List.of()).stream()
                .filter(module -> parts.length == 1 || module.name().equals(parts[0]))
                .flatMap(module -> declarationsOf(module)
                        .object(parts[parts.length - 1])
                        .filter(object -> object.syntax().isPresent())
                        .map(object -> new ServedObject(place, module, object))
                        .stream())
                .toList();
        if (found.stream().map(each -> each.object().oid()).distinct().count() > 1) {
            throw new Unsuitable("several modules declare " + name + "; write MODULE::" + name);
        }
        return found.stream().findFirst();
    }

    /** Tells whether an object that was found earlier is there now. */
    boolean isStillServed(ServedObject earlier, Duration now) {
        try {
            return find(earlier.module().name() + "::" + earlier.object().name(), Optional.of(earlier.context()), now)
                    .isPresent();
        } catch (Unsuitable servedTwice) {
            return true;
        }
    }

    /** Another JVM's standard MIB is served without its declarations. This JVM's own has them. */
    private Mib declarationsOf(Mib module) {
        return !module.objects().isEmpty()
                ? module
                : modules.values().stream()
                        .flatMap(List::stream)
                        .filter(other -> other.name().equals(module.name())
                                && other.root().equals(module.root())
                                && !other.objects().isEmpty())
                        .findFirst()
                        .orElse(module);
    }
}
