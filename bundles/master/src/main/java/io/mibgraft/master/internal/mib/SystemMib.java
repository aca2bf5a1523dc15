package io.mibgraft.master.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.common.host.HostName;
import io.mibgraft.common.host.SystemDescription;
import io.mibgraft.master.internal.agentx.SysOrRows;
import io.mibgraft.master.internal.agentx.Uptime;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value.OctetString;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The system group of SNMPv2-MIB (RFC 3418). */
public final class SystemMib {
    /** What the configuration says. A text that it gives is read-only, as in snmpd. */
    public record SystemSettings(Map<String, String> texts, Oid objectId, int services) {}

    private static final Oid ROOT = Oid.MIB_2.append(1);

    static final List<Oid> SYS_OR_OBJECTS = List.of(ROOT.append(8), ROOT.append(9));

    private final Supplier<SystemSettings> facts;
    private final WrittenValues written;

    public SystemMib(Supplier<SystemSettings> facts, WrittenValues written) {
        this.facts = facts;
        this.written = written;
    }

    public Mib scalars(Uptime uptime) {
        MibBuilder module = Mib.module("SNMPv2-MIB", ROOT)
                .scalar(1, "sysDescr", Syntax.DISPLAY_STRING, () -> text("sysdescr"))
                .scalar(
                        2,
                        "sysObjectID",
                        Syntax.OBJECT_IDENTIFIER,
                        () -> facts.get().objectId())
                .scalar(3, "sysUpTime", Syntax.TIME_TICKS, uptime::now)
                .scalar(
                        7,
                        "sysServices",
                        Syntax.integer(0, 127),
                        () -> facts.get().services());
        Map.of(4, "sysContact", 5, "sysName", 6, "sysLocation").forEach((arc, name) -> {
            String key = name.toLowerCase(Locale.ROOT);
            module.scalar(
                    arc,
                    name,
                    Syntax.UTF8_STRING,
                    () -> text(key),
                    text -> written.put(key, text, unwritten(key)),
                    text -> {
                        if (facts.get().texts().containsKey(key)) {
                            throw new SnmpException(ErrorStatus.NOT_WRITABLE, name + " is set in the configuration");
                        }
                    });
        });
        return module.build();
    }

    private String text(String key) {
        return Optional.ofNullable(facts.get().texts().get(key))
                .or(() -> written.get(key))
                .orElseGet(() -> unwritten(key));
    }

    /** snmpd's state file has what was written to it under the same name, with a p before it. */
    private String unwritten(String key) {
        return Optional.ofNullable(facts.get().texts().get("p" + key)).orElseGet(() -> switch (key) {
            case "sysname" -> HostName.find();
            case "sysdescr" -> SystemDescription.find();
            default -> "";
        });
    }

    static Mib sysOrTable(SysOrRows capabilities, OctetString context) {
        return Mib.module("SNMPv2-MIB", ROOT)
                .scalar(8, "sysORLastChange", Syntax.TIME_TICKS, capabilities::lastChange)
                .table(
                        9,
                        "sysORTable",
                        () -> capabilities.in(context),
                        table -> table.index(1, "sysORIndex", Syntax.INTEGER32, SysOrRows.SysOrRow::index)
                                .column(
                                        2,
                                        "sysORID",
                                        AgentxMib.PEERS_OID,
                                        row -> row.request().id())
                                .column(
                                        3,
                                        "sysORDescr",
                                        Syntax.DISPLAY_STRING,
                                        row -> row.request().description().text())
                                .column(4, "sysORUpTime", Syntax.TIME_TICKS, SysOrRows.SysOrRow::addedAt))
                .build();
    }
}
