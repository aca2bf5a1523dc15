package io.mibgraft.jvm.mib;

import io.mibgraft.smi.Syntax;

/** The syntaxes that the groups share. */
final class Conventions {
    private enum Verbosity {
        SILENT,
        VERBOSE
    }

    private enum Support {
        UNSUPPORTED,
        SUPPORTED
    }

    private enum Validity {
        INVALID,
        VALID
    }

    /** The MXBeans say -1 for "not known", which the MIB shows as 0. */
    static final Syntax<Long> COUNT = Syntax.COUNTER64.map(count -> Math.max(0, count), Conventions::nonNegative);

    static final Syntax<String> NAME = Syntax.utf8String(0, 1023);
    static final Syntax<Integer> POSITION = Syntax.integer(0, Integer.MAX_VALUE);
    static final Syntax<Boolean> VERBOSE = flag(Verbosity.SILENT, Verbosity.VERBOSE);
    static final Syntax<Boolean> SUPPORTED = flag(Support.UNSUPPORTED, Support.SUPPORTED);
    static final Syntax<Boolean> VALID = flag(Validity.INVALID, Validity.VALID);

    private Conventions() {}

    private static <E extends Enum<E>> Syntax<Boolean> flag(E no, E yes) {
        return Syntax.enumeration(yes.getDeclaringClass()).map(set -> set ? yes : no, yes::equals);
    }

    private static Long nonNegative(Number count) {
        if (count.longValue() < 0) {
            throw new IllegalArgumentException("expected at most 2^63-1");
        }
        return count.longValue();
    }
}
