package io.mibgraft.master.internal.snmp;

import io.mibgraft.access.Communities;
import io.mibgraft.access.Vacm;
import io.mibgraft.api.runtime.MibNames;
import io.mibgraft.security.Certificates;
import io.mibgraft.security.EngineIdentity;
import io.mibgraft.security.Usm;
import io.mibgraft.security.tls.Tls;
import java.io.IOException;
import java.util.Optional;

/** The access rules in force. Without {@code users}, SNMPv3 has none; without {@code engine}, there is no SNMPv3. */
public record AccessRules(
        Communities.CommunityTable communities,
        Vacm.VacmTable vacm,
        Certificates.CertificateTable certificates,
        Optional<EngineIdentity.Boot> engine,
        Optional<Usm.UserTable> users,
        Optional<Tls> tls,
        Optional<MibNames> names) {

    /** Lets nobody in. */
    public static final AccessRules SHUT = new AccessRules(
            Communities.CommunityTable.EMPTY,
            Vacm.VacmTable.EMPTY,
            Certificates.CertificateTable.EMPTY,
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty());

    Tls requireTls() throws IOException {
        return tls.orElseThrow(() -> new IOException("the TLS service of agentx-security is not running"));
    }
}
