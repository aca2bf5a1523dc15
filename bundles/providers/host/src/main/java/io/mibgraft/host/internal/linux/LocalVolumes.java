package io.mibgraft.host.internal.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** This host's file systems. The JDK does not tell the inodes, so the program {@code stat} is asked for those. */
public final class LocalVolumes implements Volumes {
    @Override
    public Space space(String path) throws IOException {
        FileStore store = Files.getFileStore(Path.of(path));
        return new Space(
                store.getBlockSize(), store.getTotalSpace(), store.getUnallocatedSpace(), store.getUsableSpace());
    }

    @Override
    public Inodes inodes(String path) throws IOException, InterruptedException {
        String program = Files.isExecutable(Path.of("/usr/bin/stat")) ? "/usr/bin/stat" : "/bin/stat";
        ProcessBuilder command = new ProcessBuilder(program, "-f", "-c", "%c %d", "--", path)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        command.environment().clear();
        Process stat = command.start();
        try {
            if (stat.waitFor() != 0) {
                throw new IOException(program + " failed on " + path);
            }
            String printed = new String(stat.getInputStream().readNBytes(100), UTF_8).strip();
            List<Long> counts = KernelFiles.counters(KernelFiles.words(printed, 2), 0);
            return new Inodes(counts.get(0), counts.get(1));
        } finally {
            stat.destroyForcibly();
        }
    }
}
