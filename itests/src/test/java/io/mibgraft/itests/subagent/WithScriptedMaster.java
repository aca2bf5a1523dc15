package io.mibgraft.itests.subagent;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.MibBuilder;
import io.mibgraft.codec.Body;
import io.mibgraft.itests.fixture.LocalSubagent;
import io.mibgraft.itests.fixture.ScriptedMaster;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.subagent.internal.Subagent;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A subagent in this JVM, and a master that the test plays. */
abstract class WithScriptedMaster {
    static final Value.OctetString DEFAULT = Value.OctetString.EMPTY;

    @RegisterExtension
    final LocalSubagent local = new LocalSubagent();

    final ScriptedMaster master = new ScriptedMaster();

    @AfterEach
    void stopMaster() throws IOException {
        master.close();
    }

    void open(String... settings) throws IOException {
        local.connect(master.address(), settings);
        master.accept();
    }

    Subagent.Published serve(MibBuilder module) throws IOException {
        Subagent.Published published = local.publish(module);
        assertThat(master.answerNext(Body.Response.OK)).isInstanceOf(Body.Register.class);
        return published;
    }

    static Oid oid(String underExample) {
        return LocalSubagent.EXAMPLE.append(Oid.parse(underExample));
    }
}
