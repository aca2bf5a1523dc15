package io.mibgraft.mib.read;

import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Finds the end of a comment. In ASN.1 a second {@code --} ends it, but many authors believe that only the line's end
 * does. So a second one counts only if what follows it looks like SMI.
 */
final class Comments {
    private static final int LOOK_AHEAD = 200;
    private static final Pattern SMI = Pattern.compile("""
            (?x) \\h*+ (?: ::= | [{}]\\h*+(?:\\n|--|$|::=|[\\w-]++\\h*+[(\\d]) | [,;]\\h*+(?:\\n|--|$)
              | \\(\\h*+(?:SIZE\\b|-?\\d++\\h*+\\.\\.)
              | [\\w-]++\\h*+\\(-?\\d++\\)\\h*+(?:[,}\\n]|--|$)
              | (?:SYNTAX|MAX-ACCESS|ACCESS|STATUS|FROM)\\h++[\\w-]++\\h*+(?:[\\n;{(]|--|$|STRING|IDENTIFIER|OF\\b)
              | DESCRIPTION\\h*+["\\n]
              | (?:INDEX|DEFVAL|OBJECTS|AUGMENTS)\\h*+\\{
              | [\\w-]++\\h++(?:OBJECT\\h++IDENTIFIER\\h*+::=|(?:OBJECT|NOTIFICATION|TRAP)-TYPE\\h*+(?:\\n|$)|FROM\\h++[A-Z]))""");

    private final String text;
    private final boolean strict;
    private boolean inDoubt;

    /** If {@code strict}, a second one always counts. */
    Comments(String text, boolean strict) {
        this.text = text;
        this.strict = strict;
    }

    boolean wereInDoubt() {
        return inDoubt;
    }

    /** Returns where the text goes on after the comment that starts at an index. */
    int endOf(int start, Consumer<String> warnings) {
        String oddity = "";
        int index = start;
        boolean open = false;

        while (index < text.length() && text.charAt(index) != '\n') {
            int run = 0;
            for (; index < text.length() && text.charAt(index) == '-'; index++) {
                run++;
            }
            if (run == 0) {
                if (!open && text.charAt(index) > ' ' && oddity.isEmpty()) {
                    inDoubt = true;
                    oddity = "a second -- ends a comment in SMI; the rest of this line is read as comment all the same";
                }
                index++;
                continue;
            }
            open ^= run / 2 % 2 == 1;

            if (!open && run % 2 == 1 && oddity.isEmpty()) {
                oddity = "an odd run of dashes leaves one outside the comment; it is passed over";
            }
            if (!open
                    && oddity.isEmpty()
                    && (strict
                            || SMI.matcher(text)
                                    .region(index, Math.min(text.length(), index + LOOK_AHEAD))
                                    .lookingAt())) {
                return index;
            }
        }
        if (!oddity.isEmpty()) {
            warnings.accept(oddity);
        }
        return index;
    }
}
