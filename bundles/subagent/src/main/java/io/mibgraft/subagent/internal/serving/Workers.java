package io.mibgraft.subagent.internal.serving;

import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;

/** The threads that run provider code. There is at most one for each provider that is busy. */
public final class Workers {
    final Strand strand;
    final ExecutorService threads = Executors.newCachedThreadPool(threadsNamed("mibgraft-provider"));

    private volatile Duration timeout = Duration.ofSeconds(4);

    public Workers(Strand strand) {
        this.strand = strand;
    }

    /** Makes daemon threads that do not keep the class loader of whichever bundle caused them. */
    public static ThreadFactory threadsNamed(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            thread.setContextClassLoader(Workers.class.getClassLoader());
            return thread;
        };
    }

    /** Returns how long providers have for one request. */
    public Duration timeout() {
        return timeout;
    }

    public void setTimeout(Duration timeout) {
        this.timeout = timeout;
    }

    public void close() {
        threads.shutdown();
    }
}
