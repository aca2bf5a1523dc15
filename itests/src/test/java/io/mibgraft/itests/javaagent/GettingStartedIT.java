package io.mibgraft.itests.javaagent;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.NamedWalk;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Runs the commands of docs/getting-started.md as they stand there, on free ports. */
class GettingStartedIT {
    private final String agent = "127.0.0.1:" + Processes.freePort();
    private final String sink = "127.0.0.1:" + Processes.freePort();
    private final Map<String, String> environment = new HashMap<>(Client.ENVIRONMENT);

    @Test
    void theCommandsLeadToAValueATrapAndItsClear() {
        environment.put("MIBGRAFT", Jvm.AGENT.getParent().getParent().toString());
        try (Jvm program = new Jvm();
                Jvm receiver = new Jvm()) {
            assertThat(run(program, "mkdir")).isEmpty();
            program.copy(Application.class);
            String java = block("java ").replace("-jar app.jar", "-cp classes " + Application.class.getName());
            program.start(environment, "sh", "-c", "exec " + Jvm.THIS_JDK + "/bin/" + java);
            Eventually.shows(() -> run(program, "snmpget"), "Counter64: ");

            receiver.start(environment, "sh", "-c", "exec " + block("snmptrapd"));
            Eventually.shows(receiver::output, "NET-SNMP version");
            assertThat(run(program, "cat >")).isEmpty();
            Eventually.shows(receiver::output, "The JVM runs ");
            assertThat(run(program, "rm ")).isEmpty();
            Eventually.shows(receiver::output, ".8072.9999.9999.2.0.2");

            assertThat(run(program, "cp ")).isEmpty();
            Eventually.shows(() -> Client.v2c(agent, "public").walk(NamedWalk.ROOT + ".2.2"), "heapFull");
            assertThat(program.errors()).isEmpty();
        }
    }

    private String run(Jvm inFolderOf, String start) {
        return Processes.run(
                environment, List.of("env", "-C", inFolderOf.folder.toString(), "sh", "-ec", block(start)));
    }

    private String block(String start) {
        return Pattern.compile("(?s)```sh\n(" + start + ".*?)```")
                .matcher(Processes.read(Project.ROOT.resolve("docs/getting-started.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1)
                .replace("127.0.0.1:1161", agent)
                .replace("127.0.0.1:1162", sink);
    }
}
