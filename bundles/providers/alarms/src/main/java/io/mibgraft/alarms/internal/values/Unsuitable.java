package io.mibgraft.alarms.internal.values;

/** A rule cannot be checked for now: an object is not served, or is of another kind than the rule takes it for. */
final class Unsuitable extends RuntimeException {
    Unsuitable(String reason) {
        super(reason, null, false, false);
    }
}
