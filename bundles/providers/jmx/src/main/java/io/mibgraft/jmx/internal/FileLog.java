package io.mibgraft.jmx.internal;

import io.mibgraft.common.log.Printable;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs what is wrong with one version of a mapping file. Each thing is said once, however often it is polled. */
final class FileLog {
    private static final Logger LOG = LoggerFactory.getLogger(FileLog.class);

    private final String file;
    private final Set<String> said = ConcurrentHashMap.newKeySet();

    FileLog(String name) {
        this.file = Printable.of("etc/io.mibgraft.jmx-" + name + ".cfg");
    }

    /** Other MBeans with the same kind of trouble at the same key are not logged. */
    void noInstance(String key, String kind, ObjectName mbean, String causeAndRemedy) {
        if (said.add(key + " " + kind)) {
            LOG.warn("{}: {}: no instance for {}: {}", file, key, Printable.of(mbean), Printable.of(causeAndRemedy));
        }
    }

    void leftOut(String fault) {
        if (said.add("left out " + fault)) {
            LOG.error("{} is applied without one object: {}", file, Printable.of(fault));
        }
    }

    void waits(String what) {
        if (said.add(what)) {
            LOG.info("{}: {}", file, Printable.of(what));
        }
    }

    void notApplied(@Nullable String fault, boolean hasEarlier) {
        if (said.add("not applied " + fault)) {
            LOG.error(
                    "{} is not applied{}: {}",
                    file,
                    hasEarlier ? ", and the last good mapping stays" : "",
                    Printable.of(fault));
        }
    }
}
