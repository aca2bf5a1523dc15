package io.mibgraft.jmx.internal.rmi;

import javax.management.JMException;

/** The server has answered with an exception. Only its class name and its message are read. */
public final class RemoteFailure extends JMException {
    private final String className;

    RemoteFailure(String className, String message) {
        super(className + ": " + message.substring(0, Math.min(200, message.length())));
        this.className = className;
    }

    public boolean is(Class<? extends Exception> type) {
        return className.equals(type.getName());
    }

    /** Tells whether the remote object has gone, or its JMX connection has been closed. */
    boolean endsConnection() {
        return className.matches("java\\.rmi\\.NoSuchObjectException|java\\.io\\.IOException");
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // In a log, the server's class stands in place of this one.
    public String toString() {
        return String.valueOf(getMessage());
    }
}
