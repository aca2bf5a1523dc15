package io.mibgraft.javaagent.engine;

import org.slf4j.helpers.MarkerIgnoringBase;
import org.slf4j.helpers.MessageFormatter;

/** One logger of the {@link AgentLog}. A proxy would be shorter, but making it costs the application megabytes. */
final class AgentLogger extends MarkerIgnoringBase {
    private final AgentLog log;

    /** Netty warns of things that do not concern us, such as a host without a hardware address. */
    private final boolean library;

    AgentLogger(AgentLog log, String name) {
        this.log = log;
        this.name = name;
        library = name.startsWith("io.mibgraft.shaded.");
    }

    @Override
    public boolean isErrorEnabled() {
        return true;
    }

    @Override
    public void error(String message) {
        error(message, new Object[0]);
    }

    @Override
    public void error(String message, Throwable failure) {
        error(message, new Object[] {failure});
    }

    @Override
    public void error(String format, Object value) {
        error(format, new Object[] {value});
    }

    @Override
    public void error(String format, Object first, Object second) {
        error(format, new Object[] {first, second});
    }

    @Override
    public void error(String format, Object... values) {
        if (isErrorEnabled()) {
            log.log("ERROR", MessageFormatter.arrayFormat(format, values));
        }
    }

    @Override
    public boolean isWarnEnabled() {
        return !library;
    }

    @Override
    public void warn(String message) {
        warn(message, new Object[0]);
    }

    @Override
    public void warn(String message, Throwable failure) {
        warn(message, new Object[] {failure});
    }

    @Override
    public void warn(String format, Object value) {
        warn(format, new Object[] {value});
    }

    @Override
    public void warn(String format, Object first, Object second) {
        warn(format, new Object[] {first, second});
    }

    @Override
    public void warn(String format, Object... values) {
        if (isWarnEnabled()) {
            log.log("WARN", MessageFormatter.arrayFormat(format, values));
        }
    }

    @Override
    public boolean isInfoEnabled() {
        return !library && log.takesNotices();
    }

    @Override
    public void info(String message) {
        info(message, new Object[0]);
    }

    @Override
    public void info(String message, Throwable failure) {
        info(message, new Object[] {failure});
    }

    @Override
    public void info(String format, Object value) {
        info(format, new Object[] {value});
    }

    @Override
    public void info(String format, Object first, Object second) {
        info(format, new Object[] {first, second});
    }

    @Override
    public void info(String format, Object... values) {
        if (isInfoEnabled()) {
            log.log("INFO", MessageFormatter.arrayFormat(format, values));
        }
    }

    @Override
    public boolean isDebugEnabled() {
        return false;
    }

    @Override
    public void debug(String message) {}

    @Override
    public void debug(String message, Throwable failure) {}

    @Override
    public void debug(String format, Object value) {}

    @Override
    public void debug(String format, Object first, Object second) {}

    @Override
    public void debug(String format, Object... values) {}

    @Override
    public boolean isTraceEnabled() {
        return false;
    }

    @Override
    public void trace(String message) {}

    @Override
    public void trace(String message, Throwable failure) {}

    @Override
    public void trace(String format, Object value) {}

    @Override
    public void trace(String format, Object first, Object second) {}

    @Override
    public void trace(String format, Object... values) {}
}
