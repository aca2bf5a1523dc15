package io.mibgraft.host.internal.linux;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks {@link Volumes} under a deadline. Mounts that may need a server have threads apart from the local disks'. */
public final class DiskSpace implements AutoCloseable {
    /** As in snmpd. */
    private static final Duration MAX_AGE = Duration.ofSeconds(5);

    /** So many mounts are asked for their inodes at once. The command line and what it prints stay small. */
    private static final int MAX_TOGETHER = 100;

    private final Volumes volumes;
    private final TimedReads<Mount, Volumes.Space> local = new TimedReads<>(2, Duration.ofSeconds(1), MAX_AGE);
    private final TimedReads<Mount, Volumes.Space> remote = new TimedReads<>(16, Duration.ofMillis(500), MAX_AGE);
    private final TimedReads<List<String>, List<Volumes.Inodes>> localInodes =
            new TimedReads<>(2, Duration.ofSeconds(1), MAX_AGE);
    private final TimedReads<List<String>, List<Volumes.Inodes>> remoteInodes =
            new TimedReads<>(2, Duration.ofSeconds(1), MAX_AGE);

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

    /** Returns the inodes of a mount. Asking starts a program, so a local one is asked together with its neighbours in a list. */
    public Volumes.@Nullable Inodes inodesOf(List<Mount> listed, int position) {
        Mount mount = listed.get(position);
        if (of(mount) == null) {
            return null;
        } else if (!mount.isLocal()) {
            return alone(mount, remoteInodes);
        }
        int first = position - position % MAX_TOGETHER;
        List<String> paths = new ArrayList<>();
        for (Mount other : listed.subList(first, Math.min(listed.size(), first + MAX_TOGETHER))) {
            if (other.isLocal() && of(other) != null) {
                paths.add(other.path());
            }
        }
        List<Volumes.Inodes> all = localInodes.get(paths, () -> volumes.inodes(paths));
        int place = paths.indexOf(mount.path());
        return all == null || place < 0 ? alone(mount, localInodes) : all.get(place);
    }

    private Volumes.@Nullable Inodes alone(Mount mount, TimedReads<List<String>, List<Volumes.Inodes>> reads) {
        List<String> path = List.of(mount.path());
        List<Volumes.Inodes> inodes = reads.get(path, () -> volumes.inodes(path));
        return inodes == null ? null : inodes.get(0);
    }

    @Override
    public void close() {
        local.close();
        remote.close();
        localInodes.close();
        remoteInodes.close();
    }
}
