package io.mibgraft.host.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The roots and syntaxes that the modules share. */
final class HostSmi {
    static final Oid HOST = Oid.MIB_2.append(25);
    static final Oid UCD = Oid.ENTERPRISES.append(2021);

    static final Syntax<Integer> INDEX = Syntax.integer(1, Integer.MAX_VALUE);
    static final Syntax<Boolean> ERROR_FLAG =
            labels(0, "noError", "error").map(error -> error ? 1 : 0, number -> number == 1);

    private HostSmi() {}

    /** Starts a part of HOST-RESOURCES-MIB, which has these branches. */
    static MibBuilder hostResources(String... branches) {
        return part("HOST-RESOURCES-MIB", HOST, branches);
    }

    /** Starts a part of UCD-SNMP-MIB, which has one branch. */
    static MibBuilder ucd(String branch) {
        return part("UCD-SNMP-MIB", UCD, branch);
    }

    /** Starts a part of a module, which registers only these branches of the root. */
    static MibBuilder part(String module, Oid root, String... branches) {
        return Mib.module(module, root)
                .register(Arrays.stream(branches)
                        .map(branch -> Region.subtree(Oid.parse(root + "." + branch)))
                        .toList());
    }

    /** Returns an enumeration whose labels are numbered in a row. */
    static Syntax<Integer> labels(int first, String... labels) {
        return Syntax.INTEGER32.withLabels(
                IntStream.range(0, labels.length).boxed().collect(Collectors.toMap(i -> first + i, i -> labels[i])));
    }

    /** Returns a number as an Integer32, or null if it does not fit. */
    static @Nullable Integer ifItFits(@Nullable Long number) {
        return number == null || number > Integer.MAX_VALUE ? null : number.intValue();
    }

    /** Applies a function to a figure, if there is one. */
    static <T, R> @Nullable R ifKnown(@Nullable T figure, Function<T, @Nullable R> function) {
        return figure == null ? null : function.apply(figure);
    }
}
