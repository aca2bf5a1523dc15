package io.mibgraft.javaagent.engine;

import io.mibgraft.common.threads.DaemonThreads;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.management.MBeanServerFactory;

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
    private static final int LATER_POLL_MILLIS = 2000;
    private static final CompletableFuture<Void> OVER = new CompletableFuture<>();
    private static final CompletableFuture<Void> MBEAN_SERVER = new CompletableFuture<>();

    static {
        DaemonThreads.named("mibgraft-wait").newThread(ApplicationStart::watch).start();
    }

    private ApplicationStart() {}

    /** Completes once the application has made an MBean server, or has run for so long that it is past its start. */
    static CompletableFuture<Void> over() {
        return OVER;
    }

    /** Completes once somebody has made an MBean server, which may be never. */
    static CompletableFuture<Void> mbeanServer() {
        return MBEAN_SERVER;
    }

    private static void watch() {
        while (MBeanServerFactory.findMBeanServer(null).isEmpty()) {
            if (ManagementFactory.getRuntimeMXBean().getUptime() >= PATIENCE.toMillis()) {
                OVER.complete(null);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(OVER.isDone() ? LATER_POLL_MILLIS : POLL_MILLIS));
        }
        OVER.complete(null);
        MBEAN_SERVER.complete(null);
    }
}
