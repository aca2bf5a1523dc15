package io.mibgraft.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.Notification;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A master and its subagents in one JVM, seen through their status. */
class MibgraftTest {
    private static final Oid EXAMPLE = Oid.ENTERPRISES.append(32473);

    @TempDir
    Path folder;

    private Path conf(String name, String... more) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                "agentAddress unix:" + folder.resolve(name + ".snmp") + "\n" + String.join("\n", more));
    }

    private static MibProvider provider(int arc) {
        return () -> Mib.module("TEST-MIB", EXAMPLE.append(arc))
                .scalar(1, "one", Syntax.INTEGER32, () -> 1)
                .build();
    }

    private static void awaitRegions(Mibgraft master, String... expected) {
        await().atMost(Duration.ofSeconds(20))
                .pollInterval(Duration.ofMillis(20))
                .untilAsserted(() -> assertThat(
                                master.masterStatus().orElseThrow().getRegistrations())
                        .map(each -> each.region().replace(EXAMPLE + ".", "") + "@" + each.context())
                        .containsExactlyInAnyOrder(expected));
    }

    @Test
    @SuppressWarnings("try") // One is closed early, and so twice.
    void severalInstancesWorkTogetherAndGiveEverythingBack() throws Exception {
        Path socket = folder.resolve("agentx");
        try (Mibgraft early = Mibgraft.builder()
                .subagent(socket.toString())
                .context("blue")
                .jvmMib()
                .start()) {
            early.publish(provider(1));
            assertThat(early.status().getStatus().connected()).isFalse();
            try (Mibgraft master = Mibgraft.master(
                            conf("a", "master agentx", "agentXSocket " + socket, "trap2sink 127.0.0.1:9"));
                    Mibgraft other = Mibgraft.master(conf("b"))) {
                Mibgraft.Publication second = master.publish(provider(2));
                other.publish(provider(3));
                awaitRegions(master, "1@blue", "2@", "1.3.6.1.4.1.42.2.145.3.163.1@blue");
                awaitRegions(other, "3@");
                assertThat(mbeans()).hasSize(5);
                early.notifier()
                        .send(Notification.of(EXAMPLE))
                        .toCompletableFuture()
                        .get(20, TimeUnit.SECONDS);
                second.close();
                early.close();
                awaitRegions(master);
                assertThatThrownBy(() -> early.publish(provider(1))).isInstanceOf(IllegalStateException.class);
            }
        }
        assertThat(socket).doesNotExist();
        assertThat(folder.resolve("a.engine")).exists();
    }

    @AfterEach
    void nothingIsLeft() throws JMException {
        assertThat(mbeans()).isEmpty();
        await().atMost(Duration.ofSeconds(20))
                .untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                        .map(Thread::getName)
                        .noneMatch(name -> name.startsWith("mibgraft")));
    }

    private static Set<ObjectName> mbeans() throws JMException {
        return ManagementFactory.getPlatformMBeanServer().queryNames(new ObjectName("io.mibgraft:*"), null);
    }

    @Test
    void whatCannotBeUsedThrowsWithItsCause() throws IOException {
        assertThatThrownBy(() -> Mibgraft.subagent("tcp:host:99999")).hasMessageContaining("99999");
        assertThatThrownBy(() -> Mibgraft.subagent("embedded")).hasMessageContaining("expected a path");
        assertThatThrownBy(() -> Mibgraft.master(folder.resolve("absent")))
                .hasMessageContaining("cannot read " + folder.resolve("absent"));
        assertThatThrownBy(
                        () -> Mibgraft.builder().etc(folder.resolve("absent")).start())
                .hasMessageContaining("is no folder");
        Path faulty = conf("a", "agentAddress udp:1:2:x");
        assertThatThrownBy(() -> Mibgraft.master(faulty)).hasMessageContaining("a:2: agentaddress");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Path busy = conf("b", "agentAddress tcp:127.0.0.1:" + taken.getLocalPort());
            assertThatThrownBy(() -> Mibgraft.master(busy)).hasMessageContaining("in use");
        }
    }

    @Test
    void theFilesInEtcApplyAsTheyComeAndGo() throws IOException {
        Path etc = Files.createDirectory(folder.resolve("etc"));
        Files.writeString(etc.resolve("colour"), "blue\n");
        Files.writeString(
                etc.resolve("io.mibgraft.subagent.cfg"), "\uFEFF# Saved on Windows\r\nContext = $[secret:colour]\r\n");
        Path mapping = Files.writeString(etc.resolve("io.mibgraft.jmx-threads.cfg"), """
                root = ${mibgraft.test.unset:-1.3.6.1.4.1.32473}.5
                threads.arc = 1
                threads.mbean = java.lang:type=Threading
                threads.attribute = ThreadCount
                """);
        try (Mibgraft master = Mibgraft.builder().master(conf("a")).etc(etc).start()) {
            awaitRegions(master, "5@blue");
            Files.writeString(etc.resolve("io.mibgraft.subagent.cfg"), "context = green", StandardCharsets.UTF_16);
            awaitRegions(master, "5@green");
            Files.delete(mapping);
            awaitRegions(master);
        }
    }
}
