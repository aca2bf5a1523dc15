package io.mibgraft.subagent.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.common.log.Printable;
import io.mibgraft.common.settings.BuiltInModules;
import io.mibgraft.common.settings.EmptiedFiles;
import io.mibgraft.common.settings.SettingsFile;
import io.mibgraft.common.settings.StartReport;
import io.mibgraft.subagent.internal.provider.Placement;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a {@link Subagent} by the keys of its settings file. Providers that name no context follow the key {@code context}. */
public final class ConfiguredSubagent implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ConfiguredSubagent.class);

    private record Offer(MibProvider provider, Map<String, ?> properties, String origin) {}

    public final Subagent subagent = new Subagent();
    private final Map<Object, Offer> offers = new ConcurrentHashMap<>();
    private final Map<Object, Subagent.Published> published = new ConcurrentHashMap<>();

    private final EmptiedFiles emptied = new EmptiedFiles(this, EmptiedFiles.GRACE);

    /** Null until the settings have been read. */
    private volatile @Nullable String defaultContext;

    /** Applies the first settings. If they are faulty, no session opens until they are changed; the report is made before that is logged. */
    public void start(Map<String, ?> properties, Consumer<StartReport> report) {
        Optional<String> failure = apply(properties).map(cause -> "the subagent's settings: " + cause);
        report.accept(new StartReport(SubagentConfig.PID, failure, ""));
        failure.ifPresent(cause -> {
            LOG.error("No session opens until etc/{}.cfg is mended; {}", SubagentConfig.PID, cause);
            subagent.blame("mend etc/" + SubagentConfig.PID + ".cfg; " + cause);
            moveTo("");
        });
    }

    /** The defaults name another master and context, so they do not apply while the file is being saved. */
    public synchronized void configure(Map<String, ?> properties) {
        if (SettingsFile.isEmpty(properties)) {
            emptied.emptied(SubagentConfig.PID, () -> change(properties));
        } else {
            emptied.changed(SubagentConfig.PID);
            change(properties);
        }
    }

    private void change(Map<String, ?> properties) {
        apply(properties)
                .ifPresent(failure ->
                        LOG.error("etc/{}.cfg is not applied, and nothing changes: {}", SubagentConfig.PID, failure));
    }

    public void configure(SubagentSettings settings) {
        subagent.configure(settings);
        moveTo(settings.context());
    }

    /** Returns why the settings are faulty, if they are. */
    private Optional<String> apply(Map<String, ?> properties) {
        try {
            configure(SubagentSettings.of(properties));
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private void moveTo(String context) {
        if (!context.equals(defaultContext)) {
            defaultContext = context;
            offers.keySet().forEach(this::publish);
        }
    }

    /** Serves a provider in place of any with the same key. The origin, such as its bundle's name, is for messages. */
    public void offer(Object key, MibProvider provider, Map<String, ?> properties, String origin) {
        offers.put(key, new Offer(provider, properties, origin));
        publish(key);
    }

    /** Serves a provider, and returns what withdraws it. */
    public Runnable serve(MibProvider provider, Map<String, ?> properties, String origin) {
        Object key = new Object();
        offer(key, provider, properties, origin);
        return () -> withdraw(key);
    }

    public void withdraw(Object key) {
        offers.remove(key);
        publish(key);
    }

    /** Publishes, replaces or withdraws one provider, to match what is offered now. Changes to the same key run one at a time. */
    private void publish(Object key) {
        published.compute(key, (same, earlier) -> {
            if (earlier != null) {
                earlier.withdraw();
            }
            Offer offer = offers.get(key);
            String context = defaultContext;
            if (offer == null
                    || context == null
                    || BuiltInModules.isOff(offer.origin().replaceFirst("^io\\.mibgraft\\.", ""))) {
                return null;
            }
            try {
                return subagent.publish(
                        offer.provider(), Placement.of(offer.properties()).orIn(context), offer.origin());
            } catch (IllegalArgumentException e) {
                LOG.error("A provider of {} is not served: {}", offer.origin(), Printable.of(e.getMessage()));
                return null;
            }
        });
    }

    @Override
    public void close() {
        synchronized (this) {
            emptied.cancel();
        }
        subagent.close();
    }
}
