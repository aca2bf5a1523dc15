package io.mibgraft.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sends log records where {@code -L} says. The logging configuration writes each to standard error between the bytes 1 and
 * 2, its level first; this stands in for standard error, and passes all else through.
 */
final class Logs extends OutputStream {
    private static final int RECORD_START = 1;
    private static final int RECORD_END = 2;
    private static final Map<String, Integer> PRIORITIES = Map.of("FATAL", 2, "ERROR", 3, "WARN", 4, "INFO", 6);

    private record OpenTarget(LogTarget target, PrintStream out) {}

    private final List<OpenTarget> targets = new ArrayList<>();
    private final List<LogFile> files = new ArrayList<>();
    private PrintStream standardError = System.err;
    private final boolean bare;
    private @Nullable ByteArrayOutputStream record;

    private Logs(boolean bare) {
        this.bare = bare;
    }

    /** Without {@code -L}, standard error gets warnings, and whatever a tracing option has asked for. */
    static Logs open(Options options) throws LaunchException {
        List<LogTarget> wanted = options.logTargets();
        if (wanted.isEmpty()) {
            boolean tracing = Stream.of('a', 'd', 'D', 'V').anyMatch(options::has);
            wanted = List.of(new LogTarget('e', 0, tracing ? 7 : 4, ""));
        }
        Logs logs = new Logs(options.has('q'));
        for (LogTarget target : wanted) {
            logs.targets.add(new OpenTarget(target, logs.streamOf(target, options.has('A'))));
        }
        return logs;
    }

    private PrintStream streamOf(LogTarget target, boolean append) throws LaunchException {
        try {
            return switch (target.kind()) {
                case 'e' -> System.err;
                case 'o' -> System.out;
                case 'f' -> {
                    LogFile file = new LogFile(Path.of(target.where()), append);
                    files.add(file);
                    yield new PrintStream(file, true, UTF_8);
                }
                case 's' -> new PrintStream(syslog(target.where()).getOutputStream(), true, UTF_8);
                default -> new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
            };
        } catch (IOException e) {
            throw new LaunchException(
                    "cannot log to " + (target.kind() == 's' ? "syslog without logger(1): " : "") + e.getMessage(), e);
        }
    }

    /** The system log takes datagrams on a Unix socket, which a JVM cannot send. */
    private static Process syslog(String facility) throws IOException {
        return new ProcessBuilder("logger", "--prio-prefix", "-t", "mibgraft", "-p", facility + ".info")
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    synchronized void reopenFiles() {
        for (LogFile file : files) {
            try {
                file.reopen();
            } catch (IOException e) {
                route("ERROR Cannot reopen the log: " + e.getMessage());
            }
        }
    }

    void install() {
        System.setProperty("mibgraft.log.launcher", "ALL");
        System.setErr(new PrintStream(this, true, UTF_8));
    }

    /** Stops all output to standard output and standard error. Karaf prints a stack trace there if it is stopped during its boot. */
    synchronized void mute() {
        standardError = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        targets.removeIf(open -> open.target().kind() == 'e' || open.target().kind() == 'o');
    }

    @Override
    public synchronized void write(int octet) {
        if (record == null && octet == RECORD_START) {
            record = new ByteArrayOutputStream();
        } else if (record == null) {
            standardError.write(octet);
        } else if (octet == RECORD_END) {
            route(record.toString(UTF_8));
            record = null;
        } else {
            record.write(octet);
        }
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        for (int i = offset; i < offset + length; i++) {
            write(bytes[i] & 0xFF);
        }
    }

    private void route(String text) {
        String[] levelAndMessage = text.stripTrailing().split(" ", 2);
        String message = levelAndMessage[levelAndMessage.length - 1];
        int priority = PRIORITIES.getOrDefault(levelAndMessage[0], 7);
        for (OpenTarget open : targets) {
            if (!open.target().takes(priority)) {
                continue;
            }
            if (open.target().kind() == 's') {
                message.lines().forEach(line -> open.out().println("<" + priority + ">" + line));
            } else {
                open.out()
                        .println(
                                bare
                                        ? message
                                        : "%tFT%<tT,%<tL %-5s %s"
                                                .formatted(System.currentTimeMillis(), levelAndMessage[0], message));
            }
        }
    }
}
