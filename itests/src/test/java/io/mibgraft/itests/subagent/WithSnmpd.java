package io.mibgraft.itests.subagent;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.LocalSubagent;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmpd;
import io.mibgraft.smi.Syntax;
import io.mibgraft.subagent.internal.Subagent;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A subagent in this JVM, connected to a fresh snmpd for each test. */
abstract class WithSnmpd {
    @RegisterExtension
    final LocalSubagent local = new LocalSubagent();

    final Snmpd snmpd = new Snmpd();
    final Client client = snmpd.client;

    String[] snmpdConf() {
        return new String[0];
    }

    @BeforeEach
    void connect() {
        local.connect(snmpd.start(snmpdConf()).socket);
    }

    @AfterEach
    void stopSnmpd() {
        local.close();
        snmpd.close();
    }

    static String oid(String underExample) {
        return Project.EXAMPLE + "." + underExample;
    }

    /** Publishes a module, and waits until snmpd sends requests for it. */
    Subagent.Published serve(MibBuilder module) {
        Mib mib = module.scalar(999, "served", Syntax.TRUTH_VALUE, () -> true).build();
        Subagent.Published published = local.publish(() -> mib, Map.of());
        Eventually.shows(() -> client.get(mib.root() + ".999.0"), "INTEGER: 1");
        return published;
    }
}
