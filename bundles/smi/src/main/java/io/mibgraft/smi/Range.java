package io.mibgraft.smi;

/** The values or sizes from {@code min} to {@code max}, both included. */
public record Range(long min, long max) {
    public Range {
        if (min > max) {
            throw new IllegalArgumentException("the range " + min + ".." + max + " is empty");
        }
    }

    /** Tells whether a number lies in the range. */
    public boolean contains(long number) {
        return number >= min && number <= max;
    }

    @Override
    public String toString() {
        return min == max ? Long.toString(min) : min + ".." + max;
    }
}
