package io.mibgraft.subagent.internal.serving;

import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The threads that run provider code. There is at most one for each provider that is busy. */
public final class Workers {
    final Strand strand;
    final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "mibgraft-provider");
        thread.setDaemon(true);
        thread.setContextClassLoader(Workers.class.getClassLoader());
        return thread;
    });

    private Duration timeout = Duration.ofSeconds(4);

    public Workers(Strand strand) {
        this.strand = strand;
    }

    /** Returns how long providers have for one request. */
    Duration timeout() {
        return timeout;
    }

    public void setTimeout(Duration timeout) {
        this.timeout = timeout;
    }

    public void close() {
        threads.shutdown();
    }
}
