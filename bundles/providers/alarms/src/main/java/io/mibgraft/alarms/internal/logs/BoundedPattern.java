package io.mibgraft.alarms.internal.logs;

import java.util.regex.Pattern;

/** A regular expression that gives up on a line after a fixed number of steps. */
final class BoundedPattern {
    private static final int MAX_STEPS = 2_000_000;

    /** The pattern needs too many steps, or too deep a stack, for a line. */
    static final class TooSlow extends RuntimeException {
        TooSlow() {
            super(null, null, false, false);
        }
    }

    private final Pattern pattern;

    BoundedPattern(String text) {
        // These add nothing to a search, and make it take quadratic time.
        pattern = Pattern.compile(text.replaceFirst("^\\.\\*(?![?+*{])", "").replaceFirst("(?<!\\\\)\\.\\*$", ""));
    }

    boolean isFoundIn(String line) {
        try {
            return pattern.matcher(new CountedText(line)).find();
        } catch (StackOverflowError e) {
            throw new TooSlow();
        }
    }

    private static final class CountedText implements CharSequence {
        private final String text;
        private int steps;

        CountedText(String text) {
            this.text = text;
        }

        @Override
        public char charAt(int index) {
            if (++steps > MAX_STEPS) {
                throw new TooSlow();
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
