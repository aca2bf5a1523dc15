package io.mibgraft.itests.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.access.Communities;
import io.mibgraft.access.OidNames;
import io.mibgraft.access.Vacm;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import io.mibgraft.itests.fixture.LocalMaster;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import io.mibgraft.security.EngineIdentity;
import io.mibgraft.security.Usm;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Gives snmpd and the master the same generated access rules. {@code itests/run differential} tries many more. */
class DifferentialIT {
    private static final int COUNT = Integer.getInteger("differential.count", 48);
    private static final long SEED = Long.getLong("differential.seed", 1);

    private static final List<String> FIXED = List.of(
            "exactEngineID 0x" + Prober.ENGINE_ID,
            "com2sec sentinel 127.0.0.1 sentinel",
            "com2sec6 sentinel ::1 sentinel",
            "group sentinel v2c sentinel",
            "access sentinel \"\" any noauth exact none none none");

    /** Where "What differs from snmpd" has us grant less, though no line is faulty. */
    private static final Pattern STRICTER = Pattern.compile("(?i:view)\\s+(\"|none|\\S+\\s+EXCLUDED|.*excluded.*#)");

    @Test
    void weNeverGrantMoreAndLessOnlyWhereTheManualSaysSo() throws IOException {
        List<String> differences = new ArrayList<>();
        int compared = 0;
        int equal = 0;
        int granting = 0;
        try (Prober prober = new Prober()) {
            for (long seed = SEED; compared < COUNT && seed < SEED + 2L * COUNT; seed++) {
                List<String> lines = Configurations.of(seed);
                try (Snmpd snmpd = new Snmpd();
                        LocalMaster master = new LocalMaster()) {
                    master.configure(fileFor(master.endpoint, lines));
                    Set<String> ours = prober.grantsOf(master.endpoint);
                    if (!snmpd.survives(fileFor(snmpd.endpoint, lines))) {
                        System.out.println("snmpd dies on seed " + seed + ", which does not count");
                        continue;
                    }
                    Set<String> theirs = prober.grantsOf(snmpd.endpoint);
                    compared++;
                    equal += ours.equals(theirs) ? 1 : 0;
                    granting += ours.isEmpty() ? 0 : 1;
                    if (!theirs.containsAll(ours)
                            || (!ours.equals(theirs) && !(Configurations.isSloppy(seed) && mayGrantLess(lines)))) {
                        differences.add("seed %d%n%s%nonly we: %s%nonly snmpd: %s%n"
                                .formatted(
                                        seed, String.join("\n", lines), without(ours, theirs), without(theirs, ours)));
                    }
                }
            }
        }
        System.out.printf(
                "%d configurations from seed %d: %d grant something, %d the same as snmpd, %d differ wrongly%n",
                compared, SEED, granting, equal, differences.size());
        Files.write(Project.ROOT.resolve("itests/target/differential.txt"), differences);
        assertThat(differences).isEmpty();
        assertThat(compared).isEqualTo(COUNT);
        assertThat(granting).isGreaterThan(COUNT / 2);
    }

    private static String[] fileFor(String endpoint, List<String> lines) {
        return Stream.of(FIXED, List.of(Prober.ipv6Beside(endpoint)), lines)
                .flatMap(List::stream)
                .toArray(String[]::new);
    }

    private static List<String> without(Set<String> grants, Set<String> others) {
        return grants.stream().filter(grant -> !others.contains(grant)).limit(4).toList();
    }

    /** A faulty line shuts whatever it may be about. */
    private static boolean mayGrantLess(List<String> lines) {
        List<Directive> directives = lines.stream()
                .flatMap(line -> Directive.parse(line, "").stream())
                .toList();
        List<Fault> faults = new ArrayList<>();
        new Communities().compile(directives, OidNames.BUILT_IN, faults::add);
        new Vacm().compile(directives, OidNames.BUILT_IN, faults::add);
        new Usm()
                .compile(
                        directives,
                        new EngineIdentity.Boot(EngineIdentity.parseId(Prober.ENGINE_ID), 1, System.nanoTime()),
                        faults::add);
        return faults.stream().anyMatch(fault -> !fault.isWarning())
                || lines.stream().anyMatch(line -> STRICTER.matcher(line).find());
    }
}
