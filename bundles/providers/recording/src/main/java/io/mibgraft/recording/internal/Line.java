package io.mibgraft.recording.internal;

/** Text from a file, and the number of the line where it starts. */
record Line(int number, String text) {
    boolean isBlankOrComment() {
        return text.isBlank() || text.stripLeading().startsWith("#");
    }

    /** Returns the line without the CR of a CRLF. */
    Line withoutCr() {
        return text.endsWith("\r") ? new Line(number, text.substring(0, text.length() - 1)) : this;
    }
}
