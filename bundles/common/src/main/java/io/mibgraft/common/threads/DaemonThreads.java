package io.mibgraft.common.threads;

import java.util.concurrent.ThreadFactory;

/** Makes threads that keep neither the JVM nor the caller's class loader alive. */
public final class DaemonThreads {
    private DaemonThreads() {}

    public static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            thread.setContextClassLoader(DaemonThreads.class.getClassLoader());
            return thread;
        };
    }
}
