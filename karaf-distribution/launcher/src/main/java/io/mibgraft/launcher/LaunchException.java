package io.mibgraft.launcher;

/** Ends the launcher with one line and a non-zero status. */
final class LaunchException extends Exception {
    LaunchException(String message) {
        super(message);
    }

    LaunchException(String message, Throwable cause) {
        super(message, cause);
    }
}
