package io.mibgraft.host.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.host.internal.linux.NetworkDevice;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** IF-MIB's ifTable and ifXTable, and EtherLike-MIB's dot3StatsTable. What Linux does not count is left out. */
public final class InterfaceObjects {
    private static final int ETHERNET = 6;
    private static final int LOOPBACK = 24;

    /** IANAifType by the kernel's hardware type. */
    private static final Map<Long, Integer> TYPES = Map.of(
            1L, ETHERNET, 772L, LOOPBACK, 32L, 199, 256L, 28, 512L, 23, 768L, 131, 769L, 131, 776L, 131, 778L, 131);

    private static final Syntax<Integer> TYPE = Syntax.INTEGER32.withLabels(Map.of(
            1,
            "other",
            ETHERNET,
            "ethernetCsmacd",
            23,
            "ppp",
            LOOPBACK,
            "softwareLoopback",
            28,
            "slip",
            131,
            "tunnel",
            199,
            "infiniband"));
    private static final Syntax<Boolean> STATUS =
            HostSmi.labels(1, "up", "down").map(up -> up ? 1 : 2, number -> number == 1);

    private InterfaceObjects() {}

    public static Mib interfaces(Supplier<List<NetworkDevice>> devices) {
        return HostSmi.part("IF-MIB", Oid.MIB_2, "2", "31.1.1")
                .group(
                        2,
                        "interfaces",
                        group -> group.scalar(
                                        1,
                                        "ifNumber",
                                        Syntax.INTEGER32,
                                        () -> devices.get().size())
                                .table(2, "ifTable", devices, InterfaceObjects::ifTable))
                .under(
                        Oid.MIB_2.append(31, 1),
                        group -> group.table(1, "ifXTable", devices, InterfaceObjects::ifXTable))
                .build();
    }

    private static void ifTable(TableBuilder<NetworkDevice> table) {
        table.index(1, "ifIndex", HostSmi.INDEX, NetworkDevice::index)
                .readable()
                .column(2, "ifDescr", Syntax.DISPLAY_STRING, NetworkDevice::name)
                .column(3, "ifType", TYPE, InterfaceObjects::type)
                .column(4, "ifMtu", Syntax.INTEGER32, device -> HostSmi.ifItFits(device.number("mtu")))
                .column(5, "ifSpeed", Syntax.GAUGE32, device -> megabits(device) * 1_000_000)
                .column(
                        6,
                        "ifPhysAddress",
                        Syntax.OCTET_STRING.named("PhysAddress").withDisplayHint("1x:"),
                        NetworkDevice::address)
                .column(7, "ifAdminStatus", STATUS, NetworkDevice::isEnabled)
                .column(8, "ifOperStatus", STATUS, NetworkDevice::isRunning)
                .column(
                        10,
                        "ifInOctets",
                        Syntax.COUNTER32,
                        device -> device.in().bytes())
                .column(11, "ifInUcastPkts", Syntax.COUNTER32, NetworkDevice::unicastsIn)
                .column(12, "ifInNUcastPkts", Syntax.COUNTER32, NetworkDevice::multicastsIn)
                .column(
                        13,
                        "ifInDiscards",
                        Syntax.COUNTER32,
                        device -> device.in().drops())
                .column(
                        14,
                        "ifInErrors",
                        Syntax.COUNTER32,
                        device -> device.in().errors())
                .column(
                        16,
                        "ifOutOctets",
                        Syntax.COUNTER32,
                        device -> device.out().bytes())
                .column(
                        17,
                        "ifOutUcastPkts",
                        Syntax.COUNTER32,
                        device -> device.out().packets())
                .column(
                        19,
                        "ifOutDiscards",
                        Syntax.COUNTER32,
                        device -> device.out().drops())
                .column(
                        20,
                        "ifOutErrors",
                        Syntax.COUNTER32,
                        device -> device.out().errors())
                .column(22, "ifSpecific", Syntax.OBJECT_IDENTIFIER, device -> Oid.ZERO_DOT_ZERO);
    }

    private static void ifXTable(TableBuilder<NetworkDevice> table) {
        table.index("ifIndex", HostSmi.INDEX, NetworkDevice::index)
                .column(1, "ifName", Syntax.DISPLAY_STRING, NetworkDevice::name)
                .column(2, "ifInMulticastPkts", Syntax.COUNTER32, NetworkDevice::multicastsIn)
                .column(
                        6,
                        "ifHCInOctets",
                        Syntax.COUNTER64,
                        device -> device.in().bytes())
                .column(7, "ifHCInUcastPkts", Syntax.COUNTER64, NetworkDevice::unicastsIn)
                .column(8, "ifHCInMulticastPkts", Syntax.COUNTER64, NetworkDevice::multicastsIn)
                .column(
                        10,
                        "ifHCOutOctets",
                        Syntax.COUNTER64,
                        device -> device.out().bytes())
                .column(
                        11,
                        "ifHCOutUcastPkts",
                        Syntax.COUNTER64,
                        device -> device.out().packets())
                .column(15, "ifHighSpeed", Syntax.GAUGE32, InterfaceObjects::megabits)
                .column(16, "ifPromiscuousMode", Syntax.TRUTH_VALUE, NetworkDevice::isPromiscuous)
                .column(
                        17,
                        "ifConnectorPresent",
                        Syntax.TRUTH_VALUE,
                        device -> HostSmi.ifKnown(type(device), type -> type != LOOPBACK))
                .column(18, "ifAlias", Syntax.displayString(0, 64), device -> device.text("ifalias"));
    }

    public static Mib ethernet(Supplier<List<NetworkDevice>> devices) {
        Supplier<List<NetworkDevice>> ports = () -> devices.get().stream()
                .filter(device -> Objects.equals(type(device), ETHERNET)
                        && (device.hasHardware() || device.text("duplex") != null))
                .toList();
        return HostSmi.part("EtherLike-MIB", Oid.MIB_2.append(10, 7), "2")
                .table(
                        2,
                        "dot3StatsTable",
                        ports,
                        table -> table.index(1, "dot3StatsIndex", HostSmi.INDEX, NetworkDevice::index)
                                .readable()
                                .column(
                                        3,
                                        "dot3StatsFCSErrors",
                                        Syntax.COUNTER32,
                                        device -> device.number("statistics/rx_crc_errors"))
                                .column(
                                        19,
                                        "dot3StatsDuplexStatus",
                                        HostSmi.labels(1, "unknown", "halfDuplex", "fullDuplex"),
                                        InterfaceObjects::duplex))
                .build();
    }

    private static @Nullable Integer type(NetworkDevice device) {
        return HostSmi.ifKnown(device.number("type"), type -> TYPES.getOrDefault(type, 1));
    }

    /** An unknown speed is 0. The loopback has the 10 Mbit/s that snmpd gives it. */
    private static long megabits(NetworkDevice device) {
        Long speed = device.number("speed");
        if (speed == null) {
            return Objects.equals(type(device), LOOPBACK) ? 10 : 0;
        }
        return Math.max(0, speed.intValue());
    }

    private static int duplex(NetworkDevice device) {
        return switch (Objects.toString(device.text("duplex"), "")) {
            case "half" -> 2;
            case "full" -> 3;
            default -> 1;
        };
    }
}
