package io.mibgraft.master.internal.mib;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The snmp group of SNMPv2-MIB (RFC 3418), with the older counters that pollers still ask for. */
public final class SnmpMib {
    /** The counters, at their arcs. */
    public enum Counter {
        IN_PKTS(1),
        OUT_PKTS(2),
        IN_BAD_VERSIONS(3),
        IN_BAD_COMMUNITY_NAMES(4),
        IN_BAD_COMMUNITY_USES(5),
        IN_ASN_PARSE_ERRS(6),
        IN_GET_REQUESTS(15),
        IN_GET_NEXTS(16),
        IN_SET_REQUESTS(17),
        OUT_GET_RESPONSES(28),
        OUT_TRAPS(29),
        SILENT_DROPS(31),
        PROXY_DROPS(32);

        final int arc;

        Counter(int arc) {
            this.arc = arc;
        }
    }

    private static final Oid ROOT = Oid.MIB_2.append(11);

    private final Map<Counter, LongAdder> counts = new EnumMap<>(Counter.class);
    private final Supplier<Optional<Boolean>> configuredAuthenTraps;
    private final BooleanSupplier snmpdsAuthenTraps;
    private final WrittenValues written;

    /** What snmpd has stored holds until a manager writes another value. */
    public SnmpMib(
            Supplier<Optional<Boolean>> configuredAuthenTraps,
            BooleanSupplier snmpdsAuthenTraps,
            WrittenValues written) {
        this.snmpdsAuthenTraps = snmpdsAuthenTraps;
        this.written = written;
        this.configuredAuthenTraps = configuredAuthenTraps;
        EnumSet.allOf(Counter.class).forEach(counter -> counts.put(counter, new LongAdder()));
    }

    /** Any thread may count. */
    public void count(Counter counter) {
        requireNonNull(counts.get(counter)).increment();
    }

    public boolean sendsAuthenTraps() {
        return configuredAuthenTraps
                .get()
                .or(() -> written.get("authtrapenable").map(Boolean::valueOf))
                .orElseGet(snmpdsAuthenTraps::getAsBoolean);
    }

    public Mib mib() {
        MibBuilder module = Mib.module("SNMPv2-MIB", ROOT);
        Syntax.enumeration(Counter.class, counter -> counter.arc).labels().forEach((arc, label) -> {
            LongAdder count = counts.get(Arrays.stream(Counter.values())
                    .filter(counter -> counter.arc == arc)
                    .findFirst()
                    .orElseThrow());
            module.scalar(
                    arc,
                    "snmp" + label.substring(0, 1).toUpperCase(Locale.ROOT) + label.substring(1),
                    Syntax.COUNTER32,
                    () -> count);
        });
        return module.scalar(
                        30,
                        "snmpEnableAuthenTraps",
                        Syntax.TRUTH_VALUE,
                        this::sendsAuthenTraps,
                        on -> written.put(
                                "authtrapenable", on.toString(), String.valueOf(snmpdsAuthenTraps.getAsBoolean())),
                        on -> {
                            if (configuredAuthenTraps.get().isPresent()) {
                                throw new SnmpException(
                                        ErrorStatus.NOT_WRITABLE, "authtrapenable is set in the configuration");
                            }
                        })
                .build();
    }
}
