package io.mibgraft.itests.peers;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import java.util.stream.Stream;

/** One Kafka broker that is its own controller, on loopback. */
final class Kafka implements AutoCloseable {
    static final String LIB = Project.ROOT + "/itests/servers/kafka/target/lib/*";

    final Jvm jvm = new Jvm();
    final int port = Processes.freePort();

    Kafka start(String... options) {
        int controller = Processes.freePort();
        jvm.write(
                "server.properties",
                "process.roles=broker,controller",
                "node.id=1",
                "controller.quorum.voters=1@127.0.0.1:" + controller,
                "listeners=PLAINTEXT://127.0.0.1:" + port + ",CONTROLLER://127.0.0.1:" + controller,
                "advertised.listeners=PLAINTEXT://127.0.0.1:" + port,
                "controller.listener.names=CONTROLLER",
                "log.dirs=data",
                "offsets.topic.replication.factor=1");
        assertThat(jvm.java(
                                "-cp",
                                LIB,
                                "kafka.tools.StorageTool",
                                "format",
                                "-t",
                                "bWliZ3JhZnQta2Fma2EtMQ",
                                "-c",
                                "server.properties")
                        .end())
                .isZero();
        jvm.java(Stream.concat(Stream.of(options), Stream.of("-cp", LIB, "kafka.Kafka", "server.properties"))
                .toArray(String[]::new));
        Eventually.shows(jvm::errors, "Kafka Server started");
        return this;
    }

    @Override
    public void close() {
        jvm.close();
    }
}
