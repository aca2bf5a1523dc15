package io.mibgraft.subagent.internal.serving;

import io.mibgraft.settings.Printable;
import io.mibgraft.smi.Oid;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a provider's failure once, and again when it ends. Pollers repeat themselves; the log should not. */
final class FailureLog {
    private static final Logger LOG = LoggerFactory.getLogger(Provider.class);
    private static final long QUIET_NANOS = TimeUnit.MINUTES.toNanos(1);

    private static final int LOGGED_IN_A_MINUTE = 10;

    private final String provider;
    private @Nullable Oid failing;
    private long loggedAt;
    private long count;
    private int logged;

    FailureLog(String provider) {
        this.provider = provider;
    }

    long count() {
        return count;
    }

    /** Counts a failure that is logged elsewhere. */
    void counted() {
        count++;
    }

    void failed(Oid name, Throwable cause) {
        count++;
        if (failing != null && (failing.equals(name) || System.nanoTime() - loggedAt < QUIET_NANOS)) {
            return;
        }
        logged = System.nanoTime() - loggedAt < QUIET_NANOS ? logged + 1 : 1;
        if (logged > LOGGED_IN_A_MINUTE) {
            return; // a getter that fails every other time
        }
        failing = name;
        loggedAt = System.nanoTime();
        if (cause instanceof TimeoutException) {
            LOG.warn("{} gives genErr at {}: {}", provider, name, Printable.of(cause.getMessage()));
        } else {
            LOG.warn("{} gives genErr at {}: {}", provider, name, Printable.of(cause), Printable.trace(cause));
        }
    }

    void succeeded(Oid name) {
        if (name.equals(failing)) {
            failing = null;
            LOG.info("{} answers at {} again", provider, name);
        }
    }
}
