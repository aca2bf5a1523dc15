package io.mibgraft.common.settings;

import io.mibgraft.common.threads.Deadline;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** An empty file may be in the middle of being saved, so it counts only once it has stayed empty for a time. */
public final class EmptiedFiles {
    public static final Duration GRACE = Duration.ofSeconds(4);

    private final Object lock;
    private final Duration grace;
    private final Map<String, Object> marks = new HashMap<>();

    /** Its owner holds the lock for each call, and the tasks run under it too. */
    public EmptiedFiles(Object lock, Duration grace) {
        this.lock = lock;
        this.grace = grace;
    }

    /** Runs a short task after the grace, unless the file has changed by then. */
    public void emptied(String file, Runnable task) {
        Object mark = new Object();
        marks.put(file, mark);
        var unused = Deadline.after(grace, () -> {
            synchronized (lock) {
                if (marks.remove(file, mark)) {
                    task.run();
                }
            }
        });
    }

    /** Hears that a file has gone, or has contents again, even faulty ones. */
    public void changed(String file) {
        marks.remove(file);
    }
}
