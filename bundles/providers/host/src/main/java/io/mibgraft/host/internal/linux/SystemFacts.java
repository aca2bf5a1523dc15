package io.mibgraft.host.internal.linux;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import oshi.util.FileUtil;
import oshi.util.driver.linux.Who;
import oshi.util.driver.linux.proc.Auxv;
import oshi.util.driver.linux.proc.UpTime;

/** What OSHI tells of this host. It says 0 or nothing for what it cannot read. */
public final class SystemFacts {
    private @Nullable Map<Integer, Long> constants;

    public @Nullable Duration uptime() {
        double seconds = UpTime.getSystemUptimeSeconds();
        return seconds == 0 ? null : Duration.ofMillis(Math.round(seconds * 1000));
    }

    /** Returns the number of login sessions, for which OSHI runs {@code who}. */
    public @Nullable Integer sessions() {
        return Files.isExecutable(Path.of("/usr/bin/who")) ? Who.queryWho().size() : null;
    }

    public @Nullable Long pageSize() {
        return constants().get(Auxv.AT_PAGESZ);
    }

    public @Nullable Long ticksPerSecond() {
        return constants().get(Auxv.AT_CLKTCK);
    }

    private synchronized Map<Integer, Long> constants() {
        if (constants == null) {
            boolean narrow = "32".equals(System.getProperty("sun.arch.data.model"));
            constants = Auxv.queryAuxv(narrow ? FileUtil::readIntFromBuffer : FileUtil::readLongFromBuffer);
        }
        return constants;
    }
}
