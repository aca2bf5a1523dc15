package io.mibgraft.common.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Attaches to a process only if that is safe. The JDK begins by sending it SIGQUIT, which ends anything but a JVM. */
public final class JvmProcess {
    private static final int SIGQUIT = 3;

    private final long pid;
    private final Path proc;

    private JvmProcess(long pid) {
        this.pid = pid;
        this.proc = Path.of("/proc/" + pid);
    }

    /** The exception says why the process cannot be attached to. */
    public static VirtualMachine attach(long pid) throws IOException {
        new JvmProcess(pid).check();
        try {
            return VirtualMachine.attach("" + pid);
        } catch (AttachNotSupportedException e) {
            throw new IOException("process " + pid + " cannot be attached to: " + e.getMessage(), e);
        }
    }

    private void check() throws IOException {
        ProcessHandle process = ProcessHandle.of(pid).orElseThrow(() -> new IOException("there is no process " + pid));
        if (Files.exists(proc.resolve("status"))) {
            checkOnLinux();
        } else if (!process.info().user().equals(ProcessHandle.current().info().user())
                || VirtualMachine.list().stream().noneMatch(jvm -> jvm.id().equals("" + pid))) {
            throw new IOException("process " + pid + " is no JVM of this user");
        }
    }

    /** Returns the text of all places where the JVM's options may stand, files of options included. */
    private String options() throws IOException {
        String given = read(proc.resolve("cmdline")) + read(proc.resolve("environ"));
        StringBuilder all = new StringBuilder(given);
        Matcher named = Pattern.compile("(?:[\\x00= ]@|-XX:Flags=|-XX:VMOptionsFile=)([ -~]+)")
                .matcher(given);
        while (named.find()) {
            Path file = named.group(1).startsWith("/")
                    ? Path.of(proc + "/root" + named.group(1))
                    : proc.resolve("cwd").resolve(named.group(1));
            if (Files.isRegularFile(file) && Files.isReadable(file) && Files.size(file) < 1 << 20) {
                all.append(read(file).replaceAll("(?m)^\\s*#.*", ""));
            }
        }
        return all.toString();
    }

    private void checkOnLinux() throws IOException {
        if (!status(proc, "Uid").equals(status(Path.of("/proc/self"), "Uid"))) {
            throw new IOException("process " + pid + " belongs to another user; run this as that user");
        } else if (!status(proc, "Tgid").equals("" + pid)) {
            throw new IOException(pid + " is a thread of process " + status(proc, "Tgid") + "; give that number");
        } else if (!read(proc.resolve("maps")).contains("/libjvm.so")) {
            throw new IOException("process " + pid + " is no JVM");
        } else if (status(proc, "State").startsWith("T")) {
            throw new IOException("process " + pid + " is stopped");
        } else if (options().contains("+DisableAttachMechanism")) {
            throw new IOException(
                    "process " + pid + " runs with -XX:+DisableAttachMechanism; restart it with -javaagent");
        }
        boolean catchesQuit = new BigInteger(status(proc, "SigCgt"), 16).testBit(SIGQUIT - 1);
        if (!catchesQuit
                && !Files.exists(proc.resolve(
                        "root/tmp/.java_pid" + status(proc, "NSpid").replaceFirst(".*\\s", "")))) {
            throw new IOException(
                    "process " + pid + " is not ready to be attached to; if it has just started, try again");
        }
    }

    private static String status(Path process, String key) throws IOException {
        return read(process.resolve("status"))
                .lines()
                .filter(line -> line.startsWith(key + ":"))
                .map(line -> line.substring(key.length() + 1).strip())
                .findFirst()
                .orElse("");
    }

    private static String read(Path file) throws IOException {
        return new String(Files.readAllBytes(file), ISO_8859_1);
    }
}
