package io.mibgraft.jmx.internal.mapping;

import io.mibgraft.api.MibProvider;
import io.mibgraft.jmx.internal.mbeans.JvmAway;
import io.mibgraft.jmx.internal.mbeans.MBeans;
import io.mibgraft.jmx.internal.mbeans.TaskQueue;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the last good mapping of one file published, as the file and the MBeans change. Reading MBeans may block, so all
 * is done on a queue of its own, and never on the thread of the caller or of whoever registers an MBean.
 */
public final class LiveMapping implements AutoCloseable {
    private static final Duration LEAST_PAUSE = Duration.ofSeconds(1);

    /** Some MBeans, such as WildFly's, appear without a notification. */
    private static final Duration UNANNOUNCED = Duration.ofSeconds(5);

    /** The pause between two scans of the MBeans is this many times as long as a scan, so scans take at most 2% of a core. */
    private static final int PAUSE_FACTOR = 50;

    /** One saved state of the file. */
    private record Edition(Discovery discovery, Function<MibProvider, Runnable> publisher) {}

    private final MBeans mbeans;
    private final TaskQueue queue;
    private final Runnable endWatch;
    private final AtomicBoolean scanIsDue = new AtomicBoolean();

    /** The patterns whose MBeans cause a new scan when they come or go. During a scan, any MBean does. */
    private volatile Set<ObjectName> watched = Set.of();

    private volatile Duration pause = Duration.ZERO;

    private @Nullable JmxProvider provider;
    private Runnable withdrawal = () -> {};
    private Future<?> nextScan = CompletableFuture.completedFuture(null);
    private @Nullable Edition inForce;

    /** An edit that is not in force, but may be once the MBeans suit it. */
    private @Nullable Edition offered;

    private boolean refused;

    /** The faults that the served mapping has had, and the patterns that it waited for when it was published. */
    private final Set<String> known = new HashSet<>();

    private final Set<ObjectName> awaitedAtFirst = new HashSet<>();

    public LiveMapping(MBeans mbeans) {
        this.mbeans = mbeans;
        queue = TaskQueue.reading(mbeans);
        endWatch = mbeans.watch(this::changed);
    }

    /** Takes the file's present state. The publisher serves a provider, and returns what withdraws it. */
    public void update(MappingText text, Function<MibProvider, Runnable> publisher) {
        queue.execute(() -> {
            offered = new Edition(new Discovery(mbeans, text), publisher);
            refused = false;
            scan();
        });
    }

    private void changed(ObjectName mbean) {
        if (watched.stream().anyMatch(pattern -> mbean.isPattern() || pattern.apply(mbean))
                && scanIsDue.compareAndSet(false, true)) {
            var unused = queue.schedule(Collections.min(List.of(pause, LEAST_PAUSE)), this::scan);
        }
    }

    private void scan() {
        long start = System.nanoTime();
        nextScan.cancel(false);
        scanIsDue.set(false);
        watched = Set.of(ObjectName.WILDCARD);
        Optional.ofNullable(offered).ifPresent(this::tryOffered);
        Optional.ofNullable(inForce).ifPresent(this::refresh);
        List<Discovery> all = Stream.of(offered, inForce)
                .filter(Objects::nonNull)
                .map(Edition::discovery)
                .toList();
        List<Discovery> active = provider == null ? List.of() : all;
        watched = Stream.concat(
                        all.stream().flatMap(each -> each.text.when().stream()),
                        active.stream().flatMap(each -> each.awaited.stream()))
                .collect(Collectors.toSet());
        pause = Duration.ofNanos(PAUSE_FACTOR * (System.nanoTime() - start));
        boolean soon = active.stream().anyMatch(each -> each.needsAnotherScan);
        if (!mbeans.isRemote() && (soon || active.stream().anyMatch(each -> !each.awaited.isEmpty()))) {
            nextScan = queue.schedule(Collections.max(List.of(soon ? LEAST_PAUSE : UNANNOUNCED, pause)), this::scan);
        } else if (soon) {
            watched = Set.of(ObjectName.WILDCARD); // another JVM tells us to look every few seconds
        }
    }

    /** At first, an object that does not suit its MBean is left out and the rest is served. Later, an edit that brings in such a fault is kept out whole. */
    private void tryOffered(Edition edit) {
        if (provider != null) {
            if (read(edit).isEmpty()) {
                offered = null;
                return;
            }
            Optional<String> newFault = edit.discovery().misfits.stream()
                    .filter(fault -> !known.contains(fault))
                    .findFirst();
            newFault.ifPresent(fault -> edit.discovery().text.log().notApplied(fault, true));
            refused |= newFault.isPresent();
            if (newFault.isPresent() || (refused && !awaitedAtFirst.containsAll(edit.discovery().awaited))) {
                return; // or the MBean that showed the fault is only away
            }
        }
        withdraw();
        inForce = edit;
        offered = null;
    }

    private void refresh(Edition edition) {
        Discovery discovery = edition.discovery();
        if (!applies(discovery.text)) {
            withdraw();
            return;
        } else if (provider != null && discovery.awaited.isEmpty() && !discovery.needsAnotherScan) {
            return;
        }
        read(edition).ifPresent(now -> {
            discovery.misfits.forEach(discovery.text.log()::leftOut);
            discovery.reasons.forEach(discovery.text.log()::waits);
            if (provider == null
                    || now.mib.objects().size() > provider.mapping.mib.objects().size()) {
                withdraw();
                awaitedAtFirst.addAll(discovery.awaited);
                provider = new JmxProvider(mbeans, now);
                withdrawal = edition.publisher().apply(provider);
            }
            known.addAll(discovery.misfits);
        });
    }

    private boolean applies(MappingText text) {
        try {
            return text.when().isEmpty()
                    || text.when().stream()
                            .anyMatch(pattern -> !mbeans.names(pattern).isEmpty());
        } catch (JvmAway away) {
            return false;
        }
    }

    private Optional<Mapping> read(Edition edition) {
        try {
            return Optional.of(new Mapping(edition.discovery(), false));
        } catch (RuntimeException e) {
            edition.discovery().text.log().notApplied(e.getMessage(), provider != null);
            return Optional.empty();
        }
    }

    private void withdraw() {
        Optional.ofNullable(provider).ifPresent(JmxProvider::close);
        provider = null;
        known.clear();
        awaitedAtFirst.clear();
        withdrawal.run();
        withdrawal = () -> {};
    }

    @Override
    public void close() {
        queue.ownerClosed();
        endWatch.run();
        queue.execute(() -> {
            offered = null;
            inForce = null;
            nextScan.cancel(false);
            withdraw();
        });
    }
}
