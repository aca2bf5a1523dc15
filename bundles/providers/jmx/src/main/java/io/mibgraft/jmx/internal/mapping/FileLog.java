package io.mibgraft.jmx.internal.mapping;

import io.mibgraft.common.log.Printable;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs what is wrong with one version of a mapping file. Each thing is said once, however often it is polled. */
public final class FileLog {
    private static final Logger LOG = LoggerFactory.getLogger(FileLog.class);

    private final String file;
    private final boolean preset;
    private final Set<String> said = ConcurrentHashMap.newKeySet();

    private FileLog(String file, boolean preset) {
        this.file = Printable.of(file);
        this.preset = preset;
    }

    public static FileLog ofFile(String file) {
        return new FileLog(MappingText.FILES.pathOf(file), false);
    }

    /** A server's version may lack an attribute, or have no value for it yet. The user has nothing to mend, so these are notices. */
    public static FileLog ofPreset(String name) {
        return new FileLog("The preset " + name, true);
    }

    /** Other MBeans with the same kind of trouble at the same key are not logged. */
    void noInstance(String key, String kind, ObjectName mbean, String causeAndRemedy) {
        if (said.add(key + " " + kind)) {
            Consumer<String> log = preset ? LOG::info : LOG::warn;
            log.accept(file + ": " + key + ": no instance for " + Printable.of(mbean) + ": "
                    + Printable.of(causeAndRemedy));
        }
    }

    /** Tells of a key that does not do what was probably meant. */
    void doubt(String key, String causeAndRemedy) {
        if (!preset && said.add("doubt " + key)) {
            LOG.warn("{}: {}: {}", file, key, Printable.of(causeAndRemedy));
        }
    }

    void leftOut(String fault) {
        if (said.add("left out " + fault)) {
            Consumer<String> log = preset ? LOG::info : LOG::error;
            log.accept(file + " is applied without one object: " + Printable.of(fault));
        }
    }

    void waits(String what) {
        if (said.add(what) && !preset) {
            LOG.info("{}: {}", file, Printable.of(what));
        }
    }

    public void notApplied(@Nullable String fault, boolean hasEarlier) {
        if (said.add("not applied " + fault)) {
            LOG.error(
                    "{} is not applied{}: {}",
                    file,
                    hasEarlier ? ", and the last good mapping stays" : "",
                    Printable.of(fault));
        }
    }
}
