package io.mibgraft.recording.internal;

import io.mibgraft.smi.Oid;
import java.util.function.Function;
import java.util.regex.Pattern;

/** What the loaded MIB files say of the names in a saved walk. */
record Symbols(Function<String, Oid> names, Function<Oid, String> hints) {
    private static final Pattern NUMERIC = Pattern.compile("(?i)\\.?(\\d|(iso|ccitt|joint-iso-ccitt)(\\.\\d|$)).*|");

    /** Reads an OID in numbers or with names, or throws {@link IllegalArgumentException} with the cause. */
    Oid oid(String text) {
        String name = text.strip();
        if (NUMERIC.matcher(name).matches()) {
            return Literals.oid(name);
        }
        try {
            return Literals.carried(names.apply(name), name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    Literals.shown(name) + " is a symbolic name, and " + e.getMessage()
                            + "; or save the walk with snmpwalk -On",
                    e);
        }
    }

    String hintOf(Oid name) {
        return hints.apply(name);
    }
}
