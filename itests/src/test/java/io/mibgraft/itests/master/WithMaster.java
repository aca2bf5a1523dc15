package io.mibgraft.itests.master;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.LocalMaster;
import io.mibgraft.itests.fixture.LocalSubagent;
import io.mibgraft.itests.fixture.Project;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The master and a subagent in this JVM, fresh for each test. */
abstract class WithMaster {
    @RegisterExtension
    final LocalSubagent local = new LocalSubagent();

    final LocalMaster master = new LocalMaster();
    final Client client = master.client;

    @AfterEach
    void stopMaster() {
        local.close();
        master.close();
    }

    static String oid(String underExample) {
        return Project.EXAMPLE + "." + underExample;
    }

    /** Publishes a module through the embedded session, and waits until the master has its root. */
    void serve(MibBuilder module) {
        Mib mib = module.build();
        master.attach(local);
        local.publish(() -> mib, Map.of());
        Eventually.shows(() -> client.run("snmpwalk", "1.3.6.1.2.1.74.1.4.2.1.3") + "\n", "." + mib.root() + "\n");
    }
}
