package io.mibgraft.subagent.internal.serving;

import io.mibgraft.api.serving.ModuleTree;
import io.mibgraft.common.log.LogThrottle;
import io.mibgraft.common.log.Printable;
import io.mibgraft.smi.Oid;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a provider's failure once, and again when it ends. Pollers repeat themselves; the log should not. */
final class FailureLog {
    private static final Logger LOG = LoggerFactory.getLogger(ServedProvider.class);
    private static final long QUIET_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final String provider;
    private final LogThrottle warnings = LogThrottle.ofWarnings(LOG);
    private ModuleTree.@Nullable Position failing;
    private long loggedAt;
    private long count;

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

    void failed(ModuleTree.Position position, Throwable cause) {

        count++;
        if (failing != null && (failing.equals(position) || System.nanoTime() - loggedAt < QUIET_NANOS)) {
            return;
        }
        boolean late = cause instanceof TimeoutException;
        if (warnings.log(
                provider + " gives genErr at " + position + ": " + (late ? cause.getMessage() : cause),
                late ? null : Printable.trace(cause))) {
            failing = position;
            loggedAt = System.nanoTime();
        }
    }

    /** Hears of the names that were read for a Get, or after a name. */
    void succeeded(@Nullable Oid after, List<Oid> names) {
        ModuleTree.Position failed = failing;
        if (failed != null
                && (failed.after()
                        ? failed.name().equals(after)
                        : names.stream().anyMatch(failed.name()::contains))) {
            failing = null;
            LOG.info("{} answers at {} again", provider, failed.name());
        }
    }
}
