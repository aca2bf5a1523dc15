package io.mibgraft.jmx.internal.mapping;

/** A value that cannot be served as its mapping says. The message gives the value, the cause and the remedy. */
final class UnfitValue extends Exception {
    /** The key to change. */
    final String key;

    /** The same for all values that have the same trouble. */
    final String cause;

    UnfitValue(String key, Object value, String cause) {
        super(shown(value) + " " + cause, null, false, false);
        this.key = key;
        this.cause = cause;
    }

    private static String shown(Object value) {
        String text = String.valueOf(value);
        return text.length() > 60 ? text.substring(0, 60) + "..." : text;
    }
}
