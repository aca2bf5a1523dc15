package io.mibgraft.host.internal.linux;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** This host's file systems. The JDK does not tell the inodes, so the program {@code stat} is asked for those. */
public final class LocalVolumes implements Volumes {
    private static final int MAX_STORES = 10_000;

    /** Finding a store reads the whole mount table. A store then asks by its path, so it outlasts a change of the mount. */
    private final Map<String, FileStore> stores = new ConcurrentHashMap<>();

    @Override
    public Space space(String path) throws IOException {
        FileStore store = stores.get(path);
        if (store == null) {
            if (stores.size() >= MAX_STORES) {
                stores.clear();
            }
            store = Files.getFileStore(inUtf8(path));
            stores.put(path, store);
        }
        return new Space(
                store.getBlockSize(), store.getTotalSpace(), store.getUnallocatedSpace(), store.getUsableSpace());
    }

    /** A service often has no locale, and then only a URI can name a path that is not ASCII. */
    private static Path inUtf8(String path) {
        String escaped = HexFormat.of().withPrefix("%").formatHex(path.getBytes(UTF_8));
        return Path.of(URI.create("file://" + escaped.replace("%2f", "/")));
    }

    @Override
    public List<Inodes> inodes(List<String> paths) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(program("stat"), "-f", "-c", "%c %d", "--"));
        String names = String.join("\0", paths);
        // Without a locale, the JDK spoils an argument that is not ASCII. Then xargs passes the bytes on.
        boolean ascii = US_ASCII.newEncoder().canEncode(names);
        if (ascii) {
            words.addAll(paths);
        } else {
            words.addAll(0, List.of(program("xargs"), "-0"));
        }
        ProcessBuilder command = new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.DISCARD);
        command.environment().clear();
        Process stat = command.start();
        try {
            try (OutputStream input = stat.getOutputStream()) {
                if (!ascii) {
                    input.write(names.getBytes(UTF_8));
                }
            }
            if (stat.waitFor() != 0) {
                throw new IOException("stat failed on one of " + paths);
            }
            String printed = new String(stat.getInputStream().readAllBytes(), UTF_8).replace('\n', ' ');
            List<Long> counts = KernelFiles.counters(KernelFiles.words(printed, Integer.MAX_VALUE), 0);
            List<Inodes> inodes = new ArrayList<>();
            for (int i = 0; i < paths.size(); i++) {
                inodes.add(new Inodes(counts.get(2 * i), counts.get(2 * i + 1)));
            }
            return inodes;
        } finally {
            stat.destroyForcibly();
        }
    }

    private static String program(String name) {
        return Files.isExecutable(Path.of("/usr/bin", name)) ? "/usr/bin/" + name : "/bin/" + name;
    }
}
