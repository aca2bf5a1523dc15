package io.mibgraft.javaagent.engine;

import io.mibgraft.common.threads.DaemonThreads;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.management.MBeanServerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Waits until the application has had its turn with JMX and logging. Whoever first asks for the platform's MBean server
 * also starts java.util.logging, and fixes the implementation of both. WildFly and Log4j's bridge break if that is us.
 */
final class ApplicationStart {
    /** JBoss Modules always makes its own server, so it gets as long as it needs. */
    private static final Duration PATIENCE =
            System.getProperty("java.class.path", "").contains("jboss-modules")
                    ? Duration.ofMinutes(10)
                    : Duration.ofSeconds(10);

    private static final int POLL_MILLIS = 200;
    private static @Nullable CompletableFuture<Void> over;

    private ApplicationStart() {}

    /** Completes once the application has made an MBean server, or has run for so long that it is past its start. */
    static synchronized CompletableFuture<Void> over() {
        if (over == null) {
            over = CompletableFuture.runAsync(ApplicationStart::await, DaemonThreads.onDemand("mibgraft-wait"));
        }
        return over;
    }

    private static void await() {
        while (MBeanServerFactory.findMBeanServer(null).isEmpty()
                && ManagementFactory.getRuntimeMXBean().getUptime() < PATIENCE.toMillis()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
    }
}
