package io.mibgraft.common.log;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Messages that a peer can cause at will. In any minute, only so many different ones are logged, each once. */
public final class LogThrottle {
    private static final long MINUTE_NANOS = TimeUnit.MINUTES.toNanos(1);
    private static final int MAX_LENGTH = 1000;
    private static final Pattern PORT = Pattern.compile(":\\d+");

    private final BiConsumer<String, @Nullable Throwable> log;
    private final int perMinute;
    private final Set<String> logged = new HashSet<>();
    private long minuteStart = System.nanoTime();
    private long leftOut;

    private LogThrottle(BiConsumer<String, @Nullable Throwable> log, int perMinute) {
        this.log = log;
        this.perMinute = perMinute;
    }

    /** Returns a throttle for ten warnings a minute. */
    public static LogThrottle ofWarnings(Logger log) {
        return new LogThrottle(log::warn, 10);
    }

    /** Returns a throttle for one warning a minute. */
    public static LogThrottle ofOneWarning(Logger log) {
        return new LogThrottle(log::warn, 1);
    }

    /** Returns a throttle for a hundred notices a minute. */
    public static LogThrottle ofNotices(Logger log) {
        return new LogThrottle(log::info, 100);
    }

    /** Messages that differ only in a peer's port count as the same. */
    public void log(String message) {
        log(message, null);
    }

    /** The same, with a stack trace. It tells whether the message was logged. */
    public synchronized boolean log(String message, @Nullable Throwable trace) {
        if (System.nanoTime() - minuteStart > MINUTE_NANOS) {
            minuteStart = System.nanoTime();
            logged.clear();
        }
        String text = message.length() > MAX_LENGTH ? message.substring(0, MAX_LENGTH) + "..." : message;
        if (logged.size() >= perMinute || !logged.add(PORT.matcher(text).replaceAll(""))) {
            leftOut++;
            return false;
        }
        log.accept(
                Printable.of(text) + (leftOut == 0 ? "" : " (after " + leftOut + " messages that were not logged)"),
                trace);
        leftOut = 0;
        return true;
    }
}
