package io.mibgraft.host.internal.linux;

import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.common.threads.DaemonThreads;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads that the kernel may never answer, on a few threads of their own. Each key has one read at a time, and callers wait
 * only until that read's deadline. So a read that hangs costs one wait and one thread, however often it is asked for.
 */
final class TimedReads<K, V> implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TimedReads.class);

    private record Attempt<V>(long start, Future<V> result) {
        long age() {
            return System.nanoTime() - start;
        }
    }

    private final LogThrottle warnings = LogThrottle.ofOneWarning(LOG);
    private final Map<K, Attempt<V>> attempts = new HashMap<>();
    private final Map<Thread, Long> busySince = new ConcurrentHashMap<>();
    private final ThreadPoolExecutor threads;
    private final long patience;
    private final long maxAge;
    private long lastSweep = System.nanoTime();

    TimedReads(int threadCount, Duration patience, Duration maxAge) {
        this.patience = patience.toNanos();
        this.maxAge = maxAge.toNanos();
        threads = new ThreadPoolExecutor(
                threadCount,
                threadCount,
                10,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                DaemonThreads.named("mibgraft-host-read"),
                new ThreadPoolExecutor.DiscardPolicy());
        threads.allowCoreThreadTimeOut(true);
    }

    /** Starts a read, unless one is under way or recent, or every thread hangs. */
    void start(K key, Callable<V> read) {
        attemptAt(key, read);
    }

    private synchronized @Nullable Attempt<V> attemptAt(K key, Callable<V> read) {
        if (System.nanoTime() - lastSweep > maxAge) {
            attempts.values().removeIf(this::isStale);
            lastSweep = System.nanoTime();
        }
        Attempt<V> attempt = attempts.get(key);
        if (attempt == null || isStale(attempt)) {
            if (allHang()) {
                return null;
            }
            attempt = new Attempt<>(System.nanoTime(), threads.submit(() -> run(read)));
            attempts.put(key, attempt);
        }
        return attempt;
    }

    /** Returns the result, or null if the read has failed or is late. */
    @Nullable
    V get(K key, Callable<V> read) {
        Attempt<V> attempt = attemptAt(key, read);
        try {
            return attempt == null ? null : attempt.result().get(patience - attempt.age(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException late) {
            warnings.log(key + " does not answer, and has no values until it does");
        } catch (ExecutionException failure) {
            LOG.debug("{} cannot be read", key, failure);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return null;
    }

    private V run(Callable<V> read) throws Exception {
        busySince.put(Thread.currentThread(), System.nanoTime());
        try {
            return read.call();
        } finally {
            busySince.remove(Thread.currentThread());
        }
    }

    private boolean isStale(Attempt<V> attempt) {
        return attempt.result().isDone() && attempt.age() > maxAge;
    }

    private boolean allHang() {
        return busySince.size() >= threads.getMaximumPoolSize()
                && busySince.values().stream()
                                .filter(since -> System.nanoTime() - since > patience)
                                .count()
                        >= threads.getMaximumPoolSize();
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
