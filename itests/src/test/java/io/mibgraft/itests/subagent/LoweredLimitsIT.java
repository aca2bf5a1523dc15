package io.mibgraft.itests.subagent;

import static io.mibgraft.itests.fixture.LocalSubagent.module;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.codec.Body;
import io.mibgraft.codec.Pdu;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.smi.Syntax;
import java.io.IOException;
import java.util.Collections;
import org.junit.jupiter.api.Test;

/** The subagent's limits follow their settings. */
class LoweredLimitsIT extends WithScriptedMaster {
    private Pdu get(int times) {
        return master.pdu(1, new Body.Get(DEFAULT, Collections.nCopies(times, oid("1.1.0"))));
    }

    @Test
    void maxPduSize() throws IOException {
        open("maxPduSize", "1024");
        assertThat(master.ask(get(10)).varBinds()).hasSize(10);
        master.send(get(100));
        Eventually.shows(local::log, "is over the limit of 1024; see maxPduSize");
    }

    @Test
    void maxWriteQueue() throws IOException {
        open("maxWriteQueue", "1024");
        serve(module(1).scalar(1, "large", Syntax.OCTET_STRING, () -> new byte[60_000]));
        assertThatThrownBy(() -> {
                    for (int i = 0; i < 1_000_000; i++) {
                        master.send(get(1));
                    }
                })
                .isInstanceOf(IOException.class);
        Eventually.shows(local::log, "over 1024 bytes wait to be written; see maxWriteQueue");
    }
}
