package io.mibgraft.javaagent.legacy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LegacySettingsTest {
    private static final String ACL = """
# The operators
acl = {
  { communities = public, ops-2   -- and no others
    access = read-only
    managers = 127.0.0.1, 10.1.2.3/8, fe80::1/64 }
  {communities=public access=read-write managers=192!168!1!255}
}
trap = {
  { trap-community = alarms  hosts = nms.test, ::1
    { enterprise = "1.3.6.1.4.1.42"  trap-num = 0, 2 - 5, 7-9 } }
}
inform = { { inform-community = other  hosts = 127.0.0.1 } }
""";
    private static final List<String> LINES = List.of(
            "agentAddress udp:127.0.0.1:161",
            "rwcommunity public 192.168.1.0/24",
            "rocommunity public 127.0.0.1/32",
            "rocommunity ops-2 127.0.0.1/32",
            "rocommunity public 10.0.0.0/8",
            "rocommunity ops-2 10.0.0.0/8",
            "rocommunity6 public fe80:0:0:0:0:0:0:0/64",
            "rocommunity6 ops-2 fe80:0:0:0:0:0:0:0/64",
            "trap2sink udp:nms.test:162 alarms",
            "trap2sink udp6:[::1]:162 alarms");

    @TempDir
    Path home;

    private final Properties system = new Properties();

    private LegacySettings with(String... keysAndValues) {
        system.setProperty("java.home", home.toString());
        for (int i = 0; i < keysAndValues.length; i += 2) {
            system.setProperty("com.sun.management." + keysAndValues[i], keysAndValues[i + 1]);
        }
        return LegacySettings.of(system);
    }

    private Path save(String name, byte[] content) throws IOException {
        Files.createDirectories(home.resolve(name).getParent());
        return Files.setPosixFilePermissions(
                Files.write(home.resolve(name), content), PosixFilePermissions.fromString("rw-------"));
    }

    private List<String> linesOf(byte[] acl) throws IOException {
        return with("snmp.port", "161", "snmp.acl.file", save("snmp.acl", acl).toString())
                .directives();
    }

    @Test
    void anAclBecomesRulesAndSinksHoweverItIsSaved() throws IOException {
        assertThat(linesOf(ACL.getBytes(UTF_8))).isEqualTo(LINES);
        assertThat(linesOf(ACL.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16)))
                .isEqualTo(LINES);
        assertThat(linesOf(("\uFEFF" + ACL.replace("\n", "\r").replace("access", "Access")).getBytes(UTF_8)))
                .isEqualTo(LINES);
        assertThat(linesOf(ACL.replace("operators", "opérateurs").getBytes(ISO_8859_1)))
                .isEqualTo(LINES);
    }

    @ParameterizedTest
    @CsvSource({
        "10!255!255!255, 10.0.0.0/8",
        "10!1!2!63, 10.1.2.0/26",
        "10!1!2!0, 10.1.2.0/32",
        "255!255!255!255, 0.0.0.0/0"
    })
    void aSubnetWithExclamationMarksNeverGrantsMoreThanInTheJdk(String subnet, String source) {
        assertThat(AclHost.manager(subnet).sources()).containsExactly(source);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
read-only | readonly | line 4: expected read-only or read-write
ops-2 | s3cret! | line 3: expected a community
ops-2 | ops s3cret | line 3: expected "access"
10.1.2.3/8 | 10.1.2.3/33 | line 5: expected a subnet
10.1.2.3/8 | 010.1.2.3 | line 5: expected a host's name, or an address without leading zeros
10.1.2.3/8 | 10.1 | line 5: expected a host's name
inform = | acl = | line 12: expected the blocks acl, trap and inform
127.0.0.1 } } | 127.0.0.1 | at its end: expected "}"
""")
    void aFaultHasItsLineAndQuotesNoWord(String sound, String faulty, String message) {
        assertThatThrownBy(() -> linesOf(ACL.replace(sound, faulty).getBytes(UTF_8)))
                .hasMessageContainingAll("snmp.acl", message)
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void anAclHasLimits() {
        assertThatThrownBy(() -> linesOf("# acl = {}".getBytes(UTF_8))).hasMessageContaining("it has no rule");
        assertThatThrownBy(() -> linesOf(new byte[2 << 20])).hasMessageContaining("over 1 MB");
        assertThatThrownBy(() ->
                        linesOf(ACL.replace("ops-2", "c,".repeat(4000) + "c").getBytes(UTF_8)))
                .hasMessageContaining("over 10000 pairs");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw-r-----", "rw----r--", "rw-----w-"})
    void anAclThatOthersCanOpenIsRefused(String permissions) throws IOException {
        Files.setPosixFilePermissions(
                save("lib/management/snmp.acl", ACL.getBytes(UTF_8)), PosixFilePermissions.fromString(permissions));
        assertThatThrownBy(with("snmp.port", "161")::directives).hasMessageContaining("chmod 600");
    }

    @Test
    void systemPropertiesComeBeforeTheManagementFile() throws IOException {
        save("lib/management/snmp.acl", ACL.getBytes(UTF_8));
        Path file = save("management.properties", """
com.sun.management.snmp.port=1
com.sun.management.snmp.interface=::1
com.sun.management.snmp.trap=1162
""".getBytes(UTF_8));
        assertThat(with("config.file", file.toString(), "snmp.port", "2").directives())
                .contains("agentAddress udp6:[0:0:0:0:0:0:0:1]:2", "trap2sink udp:nms.test:1162 alarms");
    }

    @Test
    void theJdksOwnManagementFileCountsOnlyBesideAManagementProperty() throws IOException {
        save("conf/management/management.properties", "com.sun.management.snmp.port=161".getBytes(UTF_8));
        assertThat(with().hasPort()).isFalse();
        assertThat(with("jmxremote", "").hasPort()).isTrue();
    }

    @Test
    void withoutAnAclNobodyWritesAndNobodyIsNotified() {
        assertThat(with("snmp.port", "161", "snmp.acl", "FALSE").directives())
                .containsExactly("agentAddress udp:127.0.0.1:161", "rocommunity everyone", "rocommunity6 everyone");
    }

    @Test
    void aFaultyPortAndAMissingAclAreNamed() {
        assertThatThrownBy(with("snmp.port", "snmp")::directives).hasMessageContaining("snmp.port: expected a port");
        assertThatThrownBy(with("snmp.port", "161")::directives)
                .hasMessageContainingAll("lib/management/snmp.acl", "no such file", "acl.file");
    }
}
