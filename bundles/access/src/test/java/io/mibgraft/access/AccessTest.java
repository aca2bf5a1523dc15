package io.mibgraft.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import io.mibgraft.smi.Oid;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest {
    private final List<Fault> faults = new ArrayList<>();

    /** Returns which of 1.1, 1.2 and 1.3 a community may read, in upper case where it may write too. */
    private String rights(String configuration, String community, String source) throws UnknownHostException {
        AtomicInteger number = new AtomicInteger();
        List<Directive> lines = Arrays.stream(configuration.split(";", -1))
                .flatMap(line -> Directive.parse(line, "a:" + number.incrementAndGet()).stream())
                .toList();
        Vacm.VacmTable vacm = new Vacm().compile(lines, OidNames.BUILT_IN, faults::add);
        return new Communities()
                .compile(lines, OidNames.BUILT_IN, faults::add)
                .match(community.getBytes(UTF_8), new InetSocketAddress(InetAddress.getByName(source), 1))
                .flatMap(match -> vacm.viewsOf(
                        new Principal(Principal.Model.V2C, match.securityName(), Principal.Level.NOAUTH),
                        match.context()))
                .map(views -> IntStream.rangeClosed(1, 3)
                        .filter(arc -> views.read().contains(Oid.of(1, arc)))
                        .mapToObj(arc ->
                                Character.toString((views.write().contains(Oid.of(1, arc)) ? 'A' : 'a') + arc - 1))
                        .collect(Collectors.joining()))
                .orElse("shut");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sysName x                                                          | 192.0.2.1 | shut
            rocommunity c                                                      | 192.0.2.1 | abc
            rocommunity C | 192.0.2.1 | shut
            rocommunity c default SNMPv2-SMI::org | 192.0.2.1 | c
            authcommunity read c 192.0.2.1; rwcommunity c | 192.0.2.1 | abc
            rocommunity \\c 192.0.2.0/24 .1.2. | 192.0.2.1 | b
            rocommunity c 127.0.0/24 -V _all_ | 127.0.0.9 | abc
            com2sec s default c; group g v2c s; access g "" any noauth prefix _all_ _all_ none; access g "" any noauth exact _all_ none none | 192.0.2.1 | abc
            com2sec s default c; group g v2c s; access g "" any noauth exact _all_ _all_ none; setaccess g "" any noauth exact write none | 192.0.2.1 | abc
            rocommunity c                                                      | ::1       | shut
            rwcommunity6 c ::1/128 .1.2                                        | ::1       | B
            rocommunity c 192.0.2.0/25                                         | 192.0.2.200 | shut
            rwcommunity c 192.0.2.0/255.255.255.0 .iso.org; rocommunity c      | 192.0.2.1 | C
            rocommunity c !192.0.2.1; rocommunity c                            | 192.0.2.1 | shut
            rocommunity c default -V v; view v included .1; view v EXCLUDED .1.2 | 192.0.2.1 | ac
            rocommunity c default -V v; view v included .1.9 80                | 192.0.2.1 | abc
            com2sec s default c; group g v1 s; view v included .1; access g "" any noauth exact v v v  | 192.0.2.1 | shut
            com2sec s default c; group g v2c s; view v included .1; access g "" any auth exact v v v   | 192.0.2.1 | shut
            com2sec -Cn lab1 s default c; group g v2c s; view v included .1; access g lab any noauth exact v v v  | 192.0.2.1 | shut
            com2sec -Cn lab1 s default c; group g v2c s; view v included .1; access g lab any noauth prefix v v v; access g lab1 any noauth exact v none none | 192.0.2.1 | abc
            """)
    void rulesGrantWhatTheySay(String configuration, String source, String expected) throws UnknownHostException {
        assertThat(rights(configuration, "c", source)).isEqualTo(expected);
        assertThat(faults).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rocommunity c 192.0.2.0/33                                           | shut
            rocommunity c 192.0.2.1/24                                           | shut
            com2sec s default c; group g v2c s; AUTHGROUP read -s v2c g noauth | shut
            rwcommunity c; override ifSpeed.2 uinteger 1 | abc
            rocommunity c 192.000.002.001 | shut
            rocommunity c 0xc0.0.2.1 | shut
            rocommunity c default -V v; view v included .1 "" | ''
            rocommunity c default ACME-MIB::mgmt | shut
            rocommunity c default IF-MIB::org | shut
            rocommunity c default IF-MIB::1 | shut
            rwcommunity c; override ifSpeed.2 null | shut
            rwcommunity c; vacmView 1 | shut
            rocommunity c 192.2                                                  | shut
            rocommunity c default .1.x                                           | shut
            rocommunity c default -V                                             | shut
            rocommunity $[env:UNSET]; rocommunity c "192.0.2.1"                  | abc
            rocommunity c -V v                                                   | shut
            rocommunity c !192.0.2.300; rwcommunity c                            | shut
            com2sec s "192.0.2.1 c; rwcommunity c                                | shut
            rocommunity c default -V v; view v included .1; view excluded .1.2   | ''
            rocommunity other 300.0.0.0; rocommunity c                           | abc
            rocommunity c default -V v; view v included .1; view v exclued .1.2  | ''
            rocommunity c default -V v; view v included .1; view v excluded .1.2 fg | ''
            com2sec s default c; group g v2c s; view v included .1; access g "" any noauth exact v v v; access g "" v2c noauth exact v | shut
            """)
    void aFaultyRuleIsReportedAndNeverGrantsMore(String configuration, String expected) throws UnknownHostException {
        assertThat(rights(configuration, "c", "192.0.2.1")).isEqualTo(expected);
        assertThat(faults).singleElement().asString().matches("a:\\d: \\w+: .+");
    }

    @Test
    void ourOwnObjectsAreNotServedInAProxysPlace() {
        Vacm.VacmTable vacm = new Vacm()
                .compile(
                        Stream.of("rouser ann noauth", "proxy -v2c -c x localhost:1161 .1.3.6.1.4.1.42.2.145")
                                .map(line -> Directive.parse(line, "a:1").orElseThrow())
                                .toList(),
                        OidNames.BUILT_IN,
                        faults::add);
        View view = vacm.viewsOf(new Principal(Principal.Model.USM, "ann", Principal.Level.NOAUTH), "")
                .orElseThrow()
                .read();
        assertThat(view.contains(Oid.ENTERPRISES.append(42, 2, 145, 3))).isFalse();
        assertThat(view.contains(Oid.ENTERPRISES.append(42, 2, 146))).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"sysName x, true", "group g usm ann, false", "group g usn ann, false"})
    void aSinkGetsEverythingOnlyIfNoGroupLineCanMeanIt(String line, boolean expected) {
        Vacm.VacmTable vacm =
                new Vacm().compile(Directive.parse(line, "a:1").stream().toList(), OidNames.BUILT_IN, faults::add);
        Principal ann = new Principal(Principal.Model.USM, "ann", Principal.Level.NOAUTH);
        assertThat(vacm.notifyViewOf(ann, "").contains(Oid.of(1, 1))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rocommunity c default -V v; view v included .1.9 fc00 | abc | means 00
            rwcommunity c; override .1.2 integer 1 | AC | hidden
            com2sec s default c; group g v2c s; view '' included .1; access g "" any noauth exact '' "" none | abc | quotes
            rwcommunity c; override .1.2 null | AC | hidden
            rwcommunity c; override sysDescr.0 octet_str "mine | ABC | hidden
            rwcommunity c; proxy -v 2c -c .1.3.6.1.2.1.1 127.0.0.1 .1.2.0.0.0.0.0 .1.3.6.1.2.1.1 | ABC | 1.2.0.0.0.0.0 is hidden
            rwcommunity c; proxy -Cn lab -v2c -c x localhost:1161 .1.3.6.1.2.1.1 | ABC | is ignored
            rwcommunity c; proxy -v1 -Cc -c x 127.0.0.1 .1.3 | ABC | is ignored
            rwcommunity c; proxy -v1 -c x 127.0.0.1 ACME-MIB::acme | ABC | is not hidden
            rwcommunity c; injectHandler read_only system | abc | every SET
            rouser u; group g usm u; rocommunity c | abc | a line such as rouser
            """)
    void aRuleThatMaySurpriseIsWarnedOf(String configuration, String expected, String warning)
            throws UnknownHostException {
        assertThat(rights(configuration, "c", "192.0.2.1")).isEqualTo(expected);
        assertThat(faults).singleElement().matches(Fault::isWarning).asString().contains(warning);
    }

    @Property(seed = "3415")
    void skippingMovesOnAndPassesNothingVisible(@ForAll long seed) {
        Random random = new Random(seed);
        Supplier<Oid> oids =
                () -> Oid.of(random.longs(1 + random.nextInt(4), 0, 3).toArray());
        View view = new View(Stream.generate(() -> new View.Family(
                        oids.get(), BitSet.valueOf(new long[] {random.nextInt(16)}), random.nextBoolean()))
                .limit(4)
                .toList());
        Oid start = oids.get();
        Oid target = view.skipFrom(start);
        assertThat(view.contains(start) ? start.equals(target) : target == null || target.compareTo(start) > 0)
                .isTrue();
        assertThat(Stream.generate(oids)
                        .limit(200)
                        .filter(name -> name.compareTo(start) >= 0 && (target == null || name.compareTo(target) < 0)))
                .noneMatch(view::contains);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "authcommunity SeCrEt 127.0.0.1",
                "rocommunity -v SeCrEt 127.0.0.1",
                "rocommunity 127.0.0.1 default SeCrEt",
                "rocommunity 127.0.0.1 SeCrEt.."
            })
    void aMisplacedCommunityStaysOutOfTheLog(String line) throws UnknownHostException {
        rights(line, "c", "192.0.2.1");
        assertThat(faults).singleElement().asString().doesNotContainIgnoringCase("secret");
    }

    @Property(seed = "3415")
    void theIndexFindsTheFirstFamilyThatMatches(@ForAll long seed) {
        Random random = new Random(seed);
        Supplier<Oid> oids =
                () -> Oid.of(random.longs(1 + random.nextInt(8), 0, 6).toArray());
        List<View.Family> families = Stream.generate(() -> new View.Family(
                        oids.get().append(1, 1), BitSet.valueOf(new long[] {random.nextInt(1024)}), true))
                .limit(random.nextInt(100))
                .toList();
        Oid name = oids.get();
        assertThat(new FamilyIndex(families).firstMatch(name))
                .isEqualTo(IntStream.range(0, families.size())
                        .filter(place -> families.get(place).matches(name))
                        .findFirst()
                        .orElse(-1));
    }
}
