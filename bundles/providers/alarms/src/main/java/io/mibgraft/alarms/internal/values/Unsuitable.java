package io.mibgraft.alarms.internal.values;

/** A rule cannot be checked for now: an object is not served, or is of another kind than the rule takes it for. */
final class Unsuitable extends RuntimeException {
    final boolean notServed;

    Unsuitable(String reason, boolean notServed) {
        super(reason, null, false, false);
        this.notServed = notServed;
    }

    Unsuitable(String reason) {
        this(reason, false);
    }
}
