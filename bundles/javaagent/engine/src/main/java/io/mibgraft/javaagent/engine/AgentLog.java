package io.mibgraft.javaagent.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.common.log.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.Logger;
import org.slf4j.helpers.FormattingTuple;

/**
 * The agent's log: warnings and errors on standard error, or those and the notices in a file. The build makes this class
 * the binding of our copy of SLF4J. A ready-made binding would obey the application's system properties.
 */
public final class AgentLog implements ILoggerFactory {
    private static final AgentLog INSTANCE = new AgentLog();

    /** Not {@code System.err}, which an application may have led into its own logging. */
    private final OutputStream standardError = new FileOutputStream(FileDescriptor.err);

    private volatile Optional<Path> file = Optional.empty();

    private volatile boolean muted;

    private AgentLog() {}

    /** Called by SLF4J. */
    public static AgentLog getSingleton() {
        return INSTANCE;
    }

    /** Called by SLF4J. */
    public ILoggerFactory getLoggerFactory() {
        return this;
    }

    /** What happens while the JVM ends is no fault. */
    void mute() {
        muted = true;
    }

    void writeTo(Optional<Path> chosen) {
        file = chosen;
    }

    @Override
    public Logger getLogger(String name) {
        return new AgentLogger(this, name);
    }

    boolean takesNotices() {
        return file.isPresent();
    }

    void log(String level, FormattingTuple message) {
        if (!muted) {
            write(level, message.getMessage(), message.getThrowable());
        }
    }

    /** The file is opened for each line, so it may be rotated in any way. */
    private synchronized void write(String level, String message, @Nullable Throwable failure) {
        StringWriter trace = new StringWriter();
        if (failure != null) {
            failure.printStackTrace(new PrintWriter(trace));
        }
        Optional<Path> chosen = file;
        if (chosen.isPresent()) {
            try (OutputStream out = new FileOutputStream(chosen.get().toFile(), true)) {
                out.write((lineOf(level, message) + trace).getBytes(UTF_8));
                return;
            } catch (IOException e) {
                file = Optional.empty();
                write("WARN", "The log goes to standard error from now on: cannot write " + e.getMessage(), null);
            }
        }
        try {
            if (!level.equals("INFO")) {
                standardError.write(lineOf(level, failure == null ? message : message + " (" + failure + ")")
                        .getBytes(UTF_8));
            }
        } catch (IOException closed) {
            // There is nowhere left to say it.
        }
    }

    private static String lineOf(String level, String message) {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS) + " mibgraft " + level + " " + Printable.of(message)
                + System.lineSeparator();
    }
}
