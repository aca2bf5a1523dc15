package io.mibgraft.exec.internal.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;

/**
 * The processes that one script has started, as Linux lists them. The script leads a session of its own. A process that
 * leaves that session is still known by a variable that it inherits.
 */
final class Offspring {
    static final String VARIABLE = "MIBGRAFT_SCRIPT";

    private static final int MAX_ROUNDS = 100;
    private static final int MAX_READ = 1 << 20;

    /** When the youngest process that was ever seen began, in the kernel's ticks. */
    private static volatile long youngest;

    final String mark = UUID.randomUUID().toString();

    /** No process that began before this is the script's, so its environment need not be read. */
    private final long notBefore = youngest;

    /** Kills them all. One may start another meanwhile, so it looks again until it finds no new one. */
    void kill(long session) {
        Set<Long> killed = new HashSet<>();
        for (int round = 0; round < MAX_ROUNDS; round++) {
            int before = killed.size();
            for (String name : Objects.requireNonNullElse(new File("/proc").list(), new String[0])) {
                if (Character.isDigit(name.charAt(0)) && includes(name, session) && killed.add(Long.valueOf(name))) {
                    ProcessHandle.of(Long.parseLong(name)).ifPresent(ProcessHandle::destroyForcibly);
                }
            }
            if (killed.size() == before) {
                return;
            }
        }
    }

    private boolean includes(String pid, long session) {
        String stat = read(pid, "stat");
        String[] fields = stat.substring(stat.lastIndexOf(')') + 1).split(" ", 22);
        if (fields.length < 22) {
            return false;
        }
        long began = Long.parseLong(fields[20]);
        youngest = Math.max(youngest, began);
        return Long.parseLong(fields[4]) == session
                || (began >= notBefore && read(pid, "environ").contains(VARIABLE + "=" + mark));
    }

    private static String read(String pid, String file) {
        try (InputStream in = new FileInputStream("/proc/" + pid + "/" + file)) {
            return new String(in.readNBytes(MAX_READ), ISO_8859_1);
        } catch (IOException goneOrAnotherUsers) {
            return "";
        }
    }
}
