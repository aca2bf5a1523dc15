package io.mibgraft.common.threads;

import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Makes threads that keep neither the JVM nor the caller's class loader alive. */
public final class DaemonThreads {
    /** The Java agent's threads stay in its group, even one that an application's thread causes by registering an MBean. */
    private static final @Nullable ThreadGroup GROUP = Optional.ofNullable(
                    Thread.currentThread().getThreadGroup())
            .filter(group -> group.getName().equals("mibgraft"))
            .orElse(null);

    private DaemonThreads() {}

    public static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(GROUP, task, name, 0, false);
            thread.setDaemon(true);
            thread.setContextClassLoader(DaemonThreads.class.getClassLoader());
            return thread;
        };
    }

    /** Returns an executor of one thread, which ends while there is no work. After a shutdown it drops new tasks. */
    public static ExecutorService onDemand(String name) {
        return new ThreadPoolExecutor(
                0,
                1,
                10,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                named(name),
                new ThreadPoolExecutor.DiscardPolicy());
    }
}
