package io.mibgraft.itests.jmx;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.embedded.Mibgraft;
import io.mibgraft.itests.fixture.Authority;
import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.Distribution;
import io.mibgraft.itests.fixture.Eventually;
import io.mibgraft.itests.fixture.Jvm;
import io.mibgraft.itests.fixture.NamedWalk;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Slow;
import io.mibgraft.itests.fixture.Snmpd;
import io.mibgraft.itests.javaagent.Application;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Other JVMs, with the JDK's own JMX server. */
class RemoteIT {
    private static final String NAME = Project.JVM + ".4.1.0";

    private final Jvm target = new Jvm();
    private final int port = Processes.freePort();

    @AfterEach
    void stop() {
        target.close();
    }

    private static List<String> states(Client client) {
        return client.walk(NamedWalk.ROOT + ".3.1.1.3").stream()
                .map(line -> line.replaceFirst(".* ", ""))
                .toList();
    }

    @Test
    @Slow
    void fiftyTargetsOfWhichTenFreezeFitASmallHeapAndFewThreads() {
        String endpoint = "127.0.0.1:" + Processes.freePort();
        int frozenPort = Processes.freePort();
        try (Distribution mibgraft = new Distribution();
                Jvm frozen = new Jvm()) {
            target.run(Application.class, Jvm.jmxServer(port).toArray(String[]::new));
            frozen.run(Application.class, Jvm.jmxServer(frozenPort).toArray(String[]::new));
            List<String> arguments = new ArrayList<>(List.of("-fC", "--rocommunity=public"));
            for (int i = 0; i < 50; i++) {
                mibgraft.write(
                        "etc/io.mibgraft.jmx-n" + i + ".cfg",
                        "url = %s\ncontext = n%d\njvmMib = true\npresets = all\ntimeout = 3500"
                                .formatted(Jvm.jmxUrl(i < 10 ? frozenPort : port), i));
                arguments.add("--rocommunity=n%d default .1 n%1$d".formatted(i));
            }
            arguments.add(endpoint);
            Process karaf = mibgraft.with("JAVA_OPTS", "-Xmx256m")
                    .start(arguments.toArray(String[]::new))
                    .process();
            IntFunction<Client> in =
                    number -> Client.v2c(endpoint, "n" + number).with("-t", "1", "-r", "8");
            Client client = Client.v2c(endpoint, "public").with("-t", "1");
            Eventually.holds(() -> assertThat(states(client)).hasSize(50).containsOnly("2"));
            Eventually.shows(
                    () -> in.apply(0).get(NAME), "\"" + frozen.process().pid() + "@");

            Processes.signal(frozen.process(), "STOP");
            Eventually.holds(
                    () -> assertThat(states(client)).filteredOn("3"::equals).hasSize(10));
            assertThat(client.walk(NamedWalk.ROOT + ".3.1.1.4"))
                    .filteredOn(line -> line.contains("has not answered within 3500 ms"))
                    .hasSizeGreaterThanOrEqualTo(10);
            for (int i = 0; i < 50; i++) {
                Client one = in.apply(i);
                boolean away = i < 10;
                Eventually.holds(() -> assertThat(
                                one.with("-r", "0").walk(Project.JVM + ".2").size()
                                        + one.with("-r", "0")
                                                .walk(NamedWalk.ROOT + ".10")
                                                .size())
                        .isBetween(away ? 0 : 100, away ? 0 : 1000));
            }
            assertThat(new File("/proc/" + karaf.pid() + "/task").listFiles())
                    .filteredOn(task -> nameOf(task).startsWith("mibgraft"))
                    .hasSizeBetween(1, 40);

            Processes.signal(frozen.process(), "CONT");
            Eventually.shows(
                    () -> in.apply(0).get(NAME), "\"" + frozen.process().pid() + "@");
            assertThat(mibgraft.output()).doesNotContain("OutOfMemory", "ERROR");
        }
    }

    private static String nameOf(File task) {
        try {
            return Files.readString(task.toPath().resolve("comm"));
        } catch (IOException ended) {
            return "";
        }
    }

    @Test
    void tlsAndAPasswordAreCheckedAndAReadOnlyUserIsEnough() throws IOException {
        Authority authority = new Authority(target.folder, "authority");
        authority.issue("localhost", 1);
        authority.issue("reader", 1);
        authority.openssl("pkcs12 -export -in localhost.crt -inkey localhost.key -passout pass:store1 -out server.p12; "
                + Jvm.THIS_JDK
                + "/bin/keytool -importcert -noprompt -file authority.crt -keystore trust.p12 -storepass store1");
        Files.setPosixFilePermissions(
                target.write("passwords", "ann s3cret"), PosixFilePermissions.fromString("rw-------"));
        target.write("access", "ann readonly");
        target.write("jmx-password", "s3cret");
        List<String> options = Jvm.jmxServer(port);
        Stream.of(
                        "rmi.port=" + Processes.freePort(),
                        "authenticate=true",
                        "password.file=passwords",
                        "access.file=access",
                        "ssl=true",
                        "ssl.need.client.auth=true")
                .forEach(option -> options.add("-Dcom.sun.management.jmxremote." + option));
        Stream.of("keyStore=server.p12", "keyStorePassword=store1", "trustStore=trust.p12", "trustStorePassword=store1")
                .forEach(option -> options.add("-Djavax.net.ssl." + option));
        target.run(Application.class, options.toArray(String[]::new));

        String common = "url = %s\nuser = ann\npassword = $[secret:jmx-password]\njvmMib = true\ntimeout = 20000\n"
                .formatted(Jvm.jmxUrl(port));
        String tls = common + "tls = true\ncertificate = reader.crt\nkey = reader.key\n";
        target.write(
                "io.mibgraft.jmx-a.cfg",
                tls.replace("127.0.0.1", "localhost"),
                "trust = authority.crt",
                "context = blue");
        target.write("io.mibgraft.jmx-b.cfg", tls, "trust = localhost.crt", "context = green");
        target.write("io.mibgraft.jmx-c.cfg", tls, "trust = authority.crt", "context = c");
        target.write("io.mibgraft.jmx-d.cfg", tls, "context = d");
        target.write("io.mibgraft.jmx-e.cfg", common, "context = e");
        try (Snmpd snmpd = new Snmpd().start();
                Mibgraft reader = Mibgraft.builder()
                        .subagent(snmpd.socket.toString())
                        .etc(target.folder)
                        .start()) {
            Eventually.holds(() -> assertThat(states(snmpd.client))
                    .as("%s", reader.status().getProviders())
                    .containsExactly("2", "2", "3", "3", "3"));
            assertThat(String.join("\n", snmpd.client.walk(NamedWalk.ROOT + ".3")))
                    .containsSubsequence("it is not for 127.0.0.1", "unknown issuer CN=authority", "set tls = true")
                    .doesNotContain("s3cret");
            Eventually.holds(() -> assertThat(snmpd.in("blue").walk(Project.JVM))
                    .hasSizeGreaterThan(200)
                    .last()
                    .asString()
                    .startsWith("6.4.0"));
            assertThat(snmpd.in("blue").set(Project.JVM + ".2.3.0", "i", "3")).contains("notWritable");
        }
    }
}
