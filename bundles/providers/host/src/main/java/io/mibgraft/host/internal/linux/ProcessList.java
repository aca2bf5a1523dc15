package io.mibgraft.host.internal.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.common.secrets.Secrets;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The processes in {@code /proc}. */
public final class ProcessList implements AutoCloseable {
    private static final int MAX_COMMAND_BYTES = 4096;
    private static final long FLAG_KERNEL_THREAD = 0x200000;

    /** What {@code /proc/PID/stat} says. */
    public record RunningProcess(int pid, String name, char state, boolean inKernel, long ticks, long residentPages) {}

    private final KernelFiles files;

    /** A command line is read from the process's memory, which is locked while it waits for a page from a hung mount. */
    private final TimedReads<String, List<String>> commands =
            new TimedReads<>(8, Duration.ofMillis(250), Duration.ofSeconds(1));

    public ProcessList(KernelFiles files) {
        this.files = files;
    }

    /** Tells whether other users' processes can be seen. The mount option {@code hidepid} hides them. */
    public boolean isComplete() {
        return files.text("proc/1/stat") != null;
    }

    public List<Integer> pids() {
        String[] names = files.root().resolve("proc").toFile().list();
        return Stream.ofNullable(names)
                .flatMap(Arrays::stream)
                .filter(name -> Character.isDigit(name.charAt(0)))
                .map(Integer::valueOf)
                .toList();
    }

    public List<RunningProcess> read() {
        List<RunningProcess> processes = new ArrayList<>();
        for (int pid : pids()) {
            String stat = Objects.toString(files.text("proc/" + pid + "/stat"), "");
            int nameEnd = stat.lastIndexOf(')'); // The name may have brackets and spaces of its own.
            List<String> fields = KernelFiles.words(stat.substring(nameEnd + 1), 22);
            if (nameEnd > 0 && fields.size() == 22) {
                processes.add(new RunningProcess(
                        pid,
                        stat.substring(stat.indexOf('(') + 1, nameEnd),
                        fields.get(0).charAt(0),
                        (Long.parseLong(fields.get(6)) & FLAG_KERNEL_THREAD) != 0,
                        Long.parseLong(fields.get(11)) + Long.parseLong(fields.get(12)),
                        Long.parseLong(fields.get(21))));
            }
        }
        return processes;
    }

    /** Returns the program and its arguments, with secrets hidden. */
    public @Nullable List<String> commandOf(int pid) {
        return commands.get("Process " + pid, () -> readCommand(pid));
    }

    private List<String> readCommand(int pid) throws IOException {
        byte[] bytes = files.start("proc/" + pid + "/cmdline", MAX_COMMAND_BYTES);
        if (bytes == null) {
            throw new IOException("it has ended");
        }
        // A URL's password is known by the @ after it, which the limit may have cut off.
        String text = new String(bytes, UTF_8) + (bytes.length == MAX_COMMAND_BYTES ? "@" : "");
        return Secrets.maskCommand(Arrays.stream(text.split("\0", -1))
                .filter(word -> !word.isEmpty())
                .toList());
    }

    @Override
    public void close() {
        commands.close();
    }
}
