package io.mibgraft.javaagent.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.common.log.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.Logger;
import org.slf4j.helpers.FormattingTuple;
import org.slf4j.helpers.MessageFormatter;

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
        // Netty warns of things that do not concern us, such as a host without a hardware address.
        boolean library = name.startsWith("io.mibgraft.shaded.");
        return (Logger) Proxy.newProxyInstance(
                Logger.class.getClassLoader(),
                new Class<?>[] {Logger.class},
                (self, method, arguments) -> switch (method.getName()) {
                    case "getName", "toString" -> name;
                    case "hashCode" -> System.identityHashCode(self);
                    case "equals" -> self == arguments[0];
                    case "isErrorEnabled" -> true;
                    case "isWarnEnabled" -> !library;
                    case "isInfoEnabled" -> !library && file.isPresent();
                    case "isDebugEnabled", "isTraceEnabled" -> false;
                    case "error" -> log("ERROR", true, arguments);
                    case "warn" -> log("WARN", !library, arguments);
                    case "info" -> log("INFO", !library && file.isPresent(), arguments);
                    default -> null;
                });
    }

    private @Nullable Void log(String level, boolean enabled, Object[] arguments) {
        if (enabled && !muted) {
            Object[] values = arguments.length == 2 && arguments[1] instanceof Object[] many
                    ? many
                    : Arrays.copyOfRange(arguments, 1, arguments.length);
            FormattingTuple message = MessageFormatter.arrayFormat(String.valueOf(arguments[0]), values);
            write(level, message.getMessage(), message.getThrowable());
        }
        return null;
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
