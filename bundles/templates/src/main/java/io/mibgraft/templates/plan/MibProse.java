package io.mibgraft.templates.plan;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of a DESCRIPTION or of UNITS, as people read them. */
public final class MibProse {
    private static final Pattern CODE = Pattern.compile("<U\\+((?:10|[0-9A-F])?[0-9A-F]{4})>");

    private MibProse() {}

    /** Returns one line. A character that an export had to write as its code is itself again. */
    public static String of(String text) {
        return CODE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                .replaceAll("[\\s\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]+", " ")
                .strip();
    }
}
