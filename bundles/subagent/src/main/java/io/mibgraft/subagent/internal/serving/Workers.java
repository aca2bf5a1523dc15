package io.mibgraft.subagent.internal.serving;

import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.common.threads.DaemonThreads;
import io.mibgraft.common.threads.Deadline;
import io.mibgraft.transport.Strand;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.slf4j.LoggerFactory;

/** The threads that run provider code. There is at most one for each provider that is busy. */
public final class Workers {
    final Strand strand;
    final ExecutorService threads = Executors.newCachedThreadPool(DaemonThreads.named("mibgraft-provider"));

    final LogThrottle refusals = LogThrottle.ofNotices(LoggerFactory.getLogger(SetPhases.class));
    final LogThrottle failures = LogThrottle.ofWarnings(LoggerFactory.getLogger(SetPhases.class));
    volatile int maxWaiting = 1024;
    private volatile Duration timeout = Duration.ofSeconds(4);

    public Workers(Strand strand) {
        this.strand = strand;
    }

    /** Returns how long providers have for one request. */
    public Duration timeout() {
        return timeout;
    }

    public void setTimeout(Duration timeout) {
        this.timeout = timeout;
    }

    /** Sets how many requests may wait for one provider. */
    public void setMaxWaiting(int requests) {
        maxWaiting = requests;
    }

    /** Interrupts whatever still runs after the deadline. */
    public void close() {
        threads.shutdown();
        var unused = Deadline.after(timeout, threads::shutdownNow);
    }
}
