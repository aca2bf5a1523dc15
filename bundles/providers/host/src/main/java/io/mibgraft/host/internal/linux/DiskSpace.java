package io.mibgraft.host.internal.linux;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Asks {@link Volumes} under a deadline. Mounts that may need a server have threads apart from the local disks'. */
public final class DiskSpace implements AutoCloseable {
    /** As in snmpd. */
    private static final Duration MAX_AGE = Duration.ofSeconds(5);

    private final Volumes volumes;
    private final TimedReads<Mount, Volumes.Space> local = new TimedReads<>(2, Duration.ofSeconds(1), MAX_AGE);
    private final TimedReads<Mount, Volumes.Space> remote = new TimedReads<>(16, Duration.ofMillis(500), MAX_AGE);
    private final TimedReads<Mount, Volumes.Inodes> inodes = new TimedReads<>(2, Duration.ofSeconds(1), MAX_AGE);

    public DiskSpace(Volumes volumes) {
        this.volumes = volumes;
    }

    /** Asks a mount that may be slow ahead of time, so that the waits for many of them overlap. */
    public void prepare(Mount mount) {
        if (!mount.isLocal()) {
            remote.start(mount, () -> volumes.space(mount.path()));
        }
    }

    public Volumes.@Nullable Space of(Mount mount) {
        return (mount.isLocal() ? local : remote).get(mount, () -> volumes.space(mount.path()));
    }

    public Volumes.@Nullable Inodes inodesOf(Mount mount) {
        return of(mount) == null ? null : inodes.get(mount, () -> volumes.inodes(mount.path()));
    }

    @Override
    public void close() {
        local.close();
        remote.close();
        inodes.close();
    }
}
