package io.mibgraft.common.settings;

import io.mibgraft.common.threads.Deadline;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;

/** An empty file may be in the middle of being saved, so it counts only once it has stayed empty for a time. */
public final class EmptiedFiles {
    public static final Duration GRACE = Duration.ofSeconds(4);

    private record Wait(Object mark, Future<?> timer) {}

    private final Object lock;
    private final Duration grace;
    private final Map<String, Wait> waits = new HashMap<>();

    /** Its owner holds the lock for each call, and the tasks run under it too. */
    public EmptiedFiles(Object lock, Duration grace) {
        this.lock = lock;
        this.grace = grace;
    }

    /** Runs a short task after the grace, unless the file has changed by then. */
    public void emptied(String file, Runnable task) {
        changed(file);
        Object mark = new Object();
        waits.put(file, new Wait(mark, Deadline.after(grace, () -> {
            synchronized (lock) {
                Wait current = waits.get(file);
                if (current != null && current.mark().equals(mark)) {
                    waits.remove(file);
                    task.run();
                }
            }
        })));
    }

    /** Hears that a file has gone, or has contents again, even faulty ones. */
    public void changed(String file) {
        Optional.ofNullable(waits.remove(file)).ifPresent(wait -> wait.timer().cancel(false));
    }

    /** Runs none of the tasks that wait. */
    public void cancel() {
        waits.values().forEach(wait -> wait.timer().cancel(false));
        waits.clear();
    }
}
