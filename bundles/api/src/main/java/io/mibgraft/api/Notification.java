package io.mibgraft.api;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.internal.RawNode;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A notification, ready to send. The master decides where it goes, and whether as a trap or an inform. Immutable. */
public final class Notification {
    private static final Oid SYS_UP_TIME = Oid.MIB_2.append(1, 3, 0);
    private static final Oid SNMP_MIB_OBJECTS = Oid.INTERNET.append(6, 3, 1, 1);
    private static final Oid SNMP_TRAP_OID = SNMP_MIB_OBJECTS.append(4, 1, 0);
    private static final Oid SNMP_TRAP_ENTERPRISE = SNMP_MIB_OBJECTS.append(4, 3, 0);
    private static final int ENTERPRISE_SPECIFIC = 6;

    private final Oid trapOid;
    private final List<VarBind> objects;
    private final @Nullable Oid enterprise;
    private final @Nullable Duration uptime;
    private final @Nullable String context;

    private Notification(
            Oid trapOid,
            List<VarBind> objects,
            @Nullable Oid enterprise,
            @Nullable Duration uptime,
            @Nullable String context) {
        this.trapOid = requireNonNull(trapOid, "trapOid").requireEncodable();
        this.objects = objects;
        this.enterprise = enterprise == null ? null : enterprise.requireEncodable();
        this.uptime = uptime;
        this.context = context;
    }

    /** Returns the notification with this snmpTrapOID, and no objects yet. */
    public static Notification of(Oid trapOid) {
        return new Notification(trapOid, List.of(), null, null, null);
    }

    /**
     * Returns the equivalent of an SNMPv1 trap (RFC 3584 §3.1). A standard trap's OID does not show the enterprise, so
     * that goes along as snmpTrapEnterprise.
     */
    public static Notification ofV1Trap(Oid enterprise, int generic, int specific) {
        if (generic < 0 || generic > ENTERPRISE_SPECIFIC) {
            throw new IllegalArgumentException("generic-trap is from 0 to 6, found " + generic);
        }
        if (generic == ENTERPRISE_SPECIFIC) {
            return of(enterprise.append(0, specific));
        }
        return new Notification(SNMP_MIB_OBJECTS.append(5, generic + 1L), List.of(), enterprise, null, null);
    }

    /** Returns how long this JVM has run, for {@link #withUptime}. */
    public static Duration processUptime() {
        return Duration.ofMillis(ManagementFactory.getRuntimeMXBean().getUptime());
    }

    /** Returns this with one more object. */
    public Notification with(VarBind object) {
        if (object.value().type().isException()) {
            throw new IllegalArgumentException("a notification carries values, found " + object);
        }
        List<VarBind> more = Stream.concat(objects.stream(), Stream.of(RawNode.carried(object)))
                .toList();
        return new Notification(trapOid, more, enterprise, uptime, context);
    }

    /** Returns this with one more object, named with its instance. */
    public <T> Notification with(Oid instance, Syntax<T> syntax, T value) {
        return with(new VarBind(instance, syntax.encode(value)));
    }

    /** Returns this with its own sysUpTime, in place of the master's at the time of sending. */
    public Notification withUptime(Duration sysUpTime) {
        return new Notification(trapOid, objects, enterprise, sysUpTime, context);
    }

    /** Returns this in a context, in place of its sender's. The empty name is the default context. */
    public Notification inContext(String name) {
        return new Notification(trapOid, objects, enterprise, uptime, name);
    }

    public Oid trapOid() {
        return trapOid;
    }

    /** Returns the context, if one was chosen. */
    public Optional<String> context() {
        return Optional.ofNullable(context);
    }

    /** Returns all varbinds in the order that they are sent: sysUpTime.0 if given, snmpTrapOID.0, and the objects. */
    public List<VarBind> varBinds() {
        List<VarBind> all = new ArrayList<>();
        if (uptime != null) {
            all.add(new VarBind(SYS_UP_TIME, Syntax.TIME_TICKS.encode(uptime)));
        }
        all.add(new VarBind(SNMP_TRAP_OID, new Value.ObjectIdentifier(trapOid)));
        all.addAll(objects);
        if (enterprise != null) {
            all.add(new VarBind(SNMP_TRAP_ENTERPRISE, new Value.ObjectIdentifier(enterprise)));
        }
        return List.copyOf(all);
    }

    @Override
    public String toString() {
        return varBinds().toString();
    }
}
