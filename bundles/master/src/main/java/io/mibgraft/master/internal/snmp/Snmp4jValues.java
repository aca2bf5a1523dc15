package io.mibgraft.master.internal.snmp;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.VarBind;
import java.util.Arrays;
import org.snmp4j.smi.Counter32;
import org.snmp4j.smi.Counter64;
import org.snmp4j.smi.Gauge32;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.IpAddress;
import org.snmp4j.smi.Null;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.Opaque;
import org.snmp4j.smi.TimeTicks;
import org.snmp4j.smi.Variable;
import org.snmp4j.smi.VariableBinding;

/** Converts between our values and SNMP4J's. What has no counterpart is an {@link IllegalArgumentException}. */
final class Snmp4jValues {
    private Snmp4jValues() {}

    static Oid oidOf(OID oid) {
        int[] arcs = oid.getValue();
        long[] unsigned = new long[arcs.length];
        Arrays.setAll(unsigned, i -> Integer.toUnsignedLong(arcs[i]));
        return Oid.of(unsigned);
    }

    /** BER cannot write an OID of under two arcs, so it is padded with zeros, as Net-SNMP does. It refuses one that would arrive as another. */
    static OID of(Oid oid) {
        int[] arcs = new int[Math.max(2, oid.size())];
        for (int i = 0; i < oid.size(); i++) {
            arcs[i] = (int) oid.arc(i);
        }
        (oid.size() == 1 ? oid.append(0) : oid).requireEncodable();
        return new OID(arcs);
    }

    static VariableBinding of(VarBind varBind) {
        return new VariableBinding(of(varBind.name()), of(varBind.value()));
    }

    private static Variable of(Value value) {
        return switch (value.type()) {
            case INTEGER -> new Integer32(((Value.Integer32) value).value());
            case OCTET_STRING -> new OctetString(((Value.OctetString) value).bytes());
            case OBJECT_IDENTIFIER -> of(((Value.ObjectIdentifier) value).value());
            case IP_ADDRESS -> new IpAddress(((Value.IpAddress) value).octets().bytes());
            case COUNTER32 -> new Counter32(((Value.Counter32) value).value());
            case GAUGE32 -> new Gauge32(((Value.Gauge32) value).value());
            case TIME_TICKS -> new TimeTicks(((Value.TimeTicks) value).value());
            case OPAQUE -> new Opaque(((Value.Opaque) value).octets().bytes());
            case COUNTER64 -> new Counter64(((Value.Counter64) value).value());
            case NULL, NO_SUCH_OBJECT, NO_SUCH_INSTANCE, END_OF_MIB_VIEW ->
                new Null(value.type().tag());
        };
    }

    static VarBind varBindOf(VariableBinding binding) {
        Variable variable = binding.getVariable();
        ValueType type = ValueType.ofTag(variable.getSyntax())
                .orElseThrow(() -> new IllegalArgumentException("unknown type " + variable.getSyntax()));
        return new VarBind(
                oidOf(binding.getOid()),
                switch (type) {
                    case INTEGER -> new Value.Integer32(variable.toInt());
                    case OCTET_STRING -> Value.OctetString.of(((OctetString) variable).getValue());
                    case OBJECT_IDENTIFIER -> new Value.ObjectIdentifier(oidOf((OID) variable));
                    case IP_ADDRESS -> new Value.IpAddress(Value.OctetString.of(((IpAddress) variable).toByteArray()));
                    case COUNTER32 -> new Value.Counter32(variable.toLong());
                    case GAUGE32 -> new Value.Gauge32(variable.toLong());
                    case TIME_TICKS -> new Value.TimeTicks(variable.toLong());
                    case OPAQUE -> new Value.Opaque(Value.OctetString.of(((OctetString) variable).getValue()));
                    case COUNTER64 -> new Value.Counter64(variable.toLong());
                    case NULL -> Value.NULL;
                    case NO_SUCH_OBJECT -> Value.NO_SUCH_OBJECT;
                    case NO_SUCH_INSTANCE -> Value.NO_SUCH_INSTANCE;
                    case END_OF_MIB_VIEW -> Value.END_OF_MIB_VIEW;
                });
    }
}
