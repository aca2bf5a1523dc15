package io.mibgraft.exec.internal.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One running script. When it ends, for any reason, so does all that it has started. */
public final class ScriptProcess {
    /** The most bytes in a script's output, or in one line of a persistent script. */
    public static final int MAX_OUTPUT = 100 << 10;

    private static final List<String> NEW_SESSION = Stream.of("/usr/bin/setsid", "/bin/setsid")
            .filter(file -> new File(file).canExecute())
            .limit(1)
            .toList();

    /** How long a child such as tee may go on passing the output on, after the script itself has ended. */
    private static final long GRACE_MILLIS = 250;

    private final CountDownLatch outputEnded = new CountDownLatch(1);
    private final Offspring offspring = new Offspring();
    private final Process process;
    private boolean killed;

    ScriptProcess(List<String> command, boolean withErrors) throws IOException {
        List<String> words = new ArrayList<>(NEW_SESSION);
        words.add(new File(command.get(0)).getAbsolutePath());
        words.addAll(command.subList(1, command.size()));
        ProcessBuilder builder = new ProcessBuilder(words)
                .redirectErrorStream(withErrors)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put(Offspring.VARIABLE, offspring.mark);
        process = builder.start();
    }

    /** Returns why a program cannot be started. As in snmpd, PATH is not searched. */
    public static Optional<String> obstacle(String program) {
        File file = new File(program);
        if (file.isFile() && file.canExecute()) {
            return Optional.empty();
        }
        return Optional.of(program + (file.exists() ? ": Permission denied" : ": No such file or directory"));
    }

    /** Waits for the script's end, and kills what it has left, which might hold its output open. */
    void supervise() {
        try {
            process.waitFor();
            var unused = outputEnded.await(GRACE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            kill();
        }
    }

    /** Gives the script an empty input, and returns all its output. */
    public ScriptOutput finish() throws IOException, InterruptedException {
        process.getOutputStream().close();
        try (InputStream output = process.getInputStream()) {
            byte[] bytes;
            // Without the stream's lock held, the JDK closes the pipe as soon as the script itself ends.
            synchronized (output) {
                bytes = output.readNBytes(MAX_OUTPUT + 1);
            }
            outputEnded.countDown();
            if (bytes.length > MAX_OUTPUT) {
                throw flood();
            }
            return new ScriptOutput(new String(bytes, ISO_8859_1), process.waitFor());
        }
    }

    public void write(String text) throws IOException {
        process.getOutputStream().write(text.getBytes(ISO_8859_1));
        process.getOutputStream().flush();
    }

    /** Returns a whole line, without its end. */
    public String readLine() throws IOException {
        InputStream output = process.getInputStream();
        StringBuilder line = new StringBuilder();
        for (int next = output.read(); next != '\n'; next = output.read()) {
            if (next < 0) {
                throw new IOException("it has ended without a whole answer");
            } else if (line.length() == MAX_OUTPUT) {
                throw flood();
            }
            line.append((char) next);
        }
        return line.toString();
    }

    private static IOException flood() {
        return new IOException("it has printed more than " + MAX_OUTPUT + " bytes");
    }

    /** Kills once only: later, the script's process ID may be another's. */
    synchronized void kill() {
        if (!killed) {
            killed = true;
            List<ProcessHandle> descendants =
                    process.isAlive() ? process.descendants().toList() : List.of();
            process.toHandle().destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
            offspring.kill(process.pid());
        }
    }

    /** Waits until the script has gone. One that belongs to another user cannot be killed. */
    void awaitEnd() throws InterruptedException {
        process.waitFor();
    }
}
