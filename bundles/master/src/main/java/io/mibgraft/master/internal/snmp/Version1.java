package io.mibgraft.master.internal.snmp;

import io.mibgraft.master.internal.dispatch.Outcome;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.VarBind;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import org.snmp4j.PDU;
import org.snmp4j.PDUv1;
import org.snmp4j.smi.IpAddress;

/** What RFC 3584 asks of an agent toward SNMPv1 managers. */
final class Version1 {
    static final Oid SNMP_TRAPS = Oid.INTERNET.append(6, 3, 1, 1, 5);
    static final Oid SNMP_TRAP_ENTERPRISE = Oid.INTERNET.append(6, 3, 1, 1, 4, 3, 0);

    private static final Oid SNMP_TRAP_ADDRESS = Oid.INTERNET.append(6, 3, 18, 1, 3, 0);

    private Version1() {}

    /** Maps errors by §4.4, and turns what SNMPv1 cannot carry into noSuchName by §4.2.2. */
    static Outcome of(Outcome outcome) {
        for (int i = 0; i < outcome.varBinds().size(); i++) {
            if (!canCarry(outcome.varBinds().get(i))) {
                return Outcome.error(ErrorStatus.NO_SUCH_NAME, i + 1);
            }
        }
        ErrorStatus status = switch (outcome.status()) {
            case WRONG_VALUE, WRONG_ENCODING, WRONG_TYPE, WRONG_LENGTH, INCONSISTENT_VALUE -> ErrorStatus.BAD_VALUE;
            case NO_ACCESS, NOT_WRITABLE, NO_CREATION, INCONSISTENT_NAME, AUTHORIZATION_ERROR ->
                ErrorStatus.NO_SUCH_NAME;
            case RESOURCE_UNAVAILABLE, COMMIT_FAILED, UNDO_FAILED -> ErrorStatus.GEN_ERR;
            default -> outcome.status();
        };
        return new Outcome(status, outcome.index(), outcome.varBinds());
    }

    private static boolean canCarry(VarBind varBind) {
        return varBind.value().type() != ValueType.COUNTER64
                && !varBind.value().type().isException();
    }

    /** Converts a notification by §3.2. One with a Counter64 cannot be sent. */
    static Optional<PDU> trapOf(List<VarBind> varBinds, InetAddress agent) {
        Oid trap = Syntax.OBJECT_IDENTIFIER.decode(varBinds.get(1).value());
        if (!varBinds.stream().allMatch(Version1::canCarry) || trap.size() < 2) {
            return Optional.empty();
        }
        PDUv1 pdu = new PDUv1();
        pdu.setType(PDU.V1TRAP);
        pdu.setTimestamp(((Value.TimeTicks) varBinds.get(0).value()).value());
        pdu.setAgentAddress(new IpAddress(agent instanceof Inet4Address ? agent.getAddress() : new byte[4]));
        long last = trap.arc(trap.size() - 1);
        Oid enterprise = trap.prefix(trap.size() - 1);
        boolean standard = enterprise.equals(SNMP_TRAPS) && last >= 1 && last <= 6;
        pdu.setGenericTrap(standard ? (int) last - 1 : PDUv1.ENTERPRISE_SPECIFIC);
        pdu.setSpecificTrap(standard ? 0 : (int) last);
        if (!standard && enterprise.arc(enterprise.size() - 1) == 0) {
            enterprise = enterprise.prefix(enterprise.size() - 1);
        }
        for (VarBind varBind : varBinds.subList(2, varBinds.size())) {
            if (standard
                    && varBind.name().equals(SNMP_TRAP_ENTERPRISE)
                    && varBind.value() instanceof Value.ObjectIdentifier given) {
                enterprise = given.value();
            } else if (varBind.name().equals(SNMP_TRAP_ADDRESS) && varBind.value() instanceof Value.IpAddress given) {
                pdu.setAgentAddress(new IpAddress(given.octets().bytes()));
            } else {
                pdu.add(Snmp4jValues.of(varBind));
            }
        }
        pdu.setEnterprise(Snmp4jValues.of(enterprise));
        return Optional.of(pdu);
    }
}
