package io.mibgraft.master.internal.agentx;

import io.mibgraft.codec.Body;
import io.mibgraft.codec.registry.Registry;
import io.mibgraft.security.Certificates;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.List;
import java.util.stream.Stream;

/** Holds a subagent's requests to the subtrees and contexts that its certificate is granted. */
final class SubagentRights {
    private SubagentRights() {}

    static boolean allows(List<Certificates.Grant> grants, Body request) {
        return grants.equals(Certificates.Grant.ALL)
                || claimsOf(request)
                        .allMatch(oid -> grants.stream()
                                .anyMatch(
                                        grant -> grant.covers(request.context().text(), oid)));
    }

    /** A notification counts by its OID, so that a subagent cannot send another's. */
    private static Stream<Oid> claimsOf(Body request) {
        if (request instanceof Body.Register register) {
            return register.region().subtrees().limit(Registry.MAX_WIDTH);
        } else if (request instanceof Body.IndexAllocate allocate) {
            return allocate.varBinds().stream().map(VarBind::name);
        } else if (request instanceof Body.AddAgentCaps add) {
            return Stream.of(add.id());
        } else if (request instanceof Body.Notify notify) {
            return notify.varBinds().stream()
                    .filter(varBind -> varBind.name().equals(Subagents.SNMP_TRAP_OID))
                    .map(varBind -> varBind.value() instanceof Value.ObjectIdentifier trap ? trap.value() : Oid.NULL);
        }
        return Stream.empty();
    }
}
