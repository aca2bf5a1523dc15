package io.mibgraft.common.log;

import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes text from a peer or a provider safe for a log or a terminal. */
public final class Printable {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069]");

    private Printable() {}

    /** Returns an object's text with each control character as an escape such as {@code \x1b}. */
    public static String of(@Nullable Object text) {
        return CONTROL.matcher(String.valueOf(text))
                .replaceAll(found -> "\\\\x%02x".formatted((int) found.group().charAt(0)));
    }

    /** Returns an exception for its stack trace, or null if printing it would put control characters into the log. */
    public static @Nullable Throwable trace(@Nullable Throwable failure) {
        boolean clean = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .noneMatch(each -> CONTROL.matcher(each.toString()).find());
        return clean ? failure : null;
    }
}
