package io.mibgraft.itests.master;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.itests.fixture.Client;
import io.mibgraft.itests.fixture.LocalMaster;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Snmpd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The master on the state file that a real snmpd has written. */
class TakeOverIT extends WithMaster {
    private static final String ENGINE_ID = "1.3.6.1.6.3.10.2.1.1.0";
    private static final String BOOTS = "1.3.6.1.6.3.10.2.1.2.0";
    private static final String SYS_CONTACT = "1.3.6.1.2.1.1.4.0";
    private static final String SYS_NAME = "1.3.6.1.2.1.1.5.0";
    private static final String AUTHEN_TRAPS = "1.3.6.1.2.1.11.30.0";
    private static final String SERIAL = "1.3.6.1.6.3.1.1.6.1.0";

    private Client user(String name, String auth, String priv) {
        return new Client(
                master.endpoint,
                List.of(
                        "-v3",
                        "-On",
                        "-t",
                        "3",
                        "-r",
                        "0",
                        "-LE",
                        "4",
                        "-u",
                        name,
                        "-l",
                        "authPriv",
                        "-a",
                        auth,
                        "-A",
                        "an auth phrase",
                        "-x",
                        priv,
                        "-X",
                        "a priv phrase"));
    }

    @Test
    void snmpdsUsersLogInUnderItsEngineIdWithAHigherCount() throws IOException {
        List<String> users = new ArrayList<>();
        List<String> rights = new ArrayList<>();
        List<Client> clients = new ArrayList<>();
        for (String auth : List.of("MD5", "SHA", "SHA-224", "SHA-256", "SHA-384", "SHA-512")) {
            for (String priv : List.of("DES", "AES", "AES-192", "AES-256", "AES-192-C", "AES-256-C")) {
                // snmpd stores a name with a dash in hex, and one without as text.
                users.add("createUser %s%s %1$s \"an auth phrase\" %2$s \"a priv phrase\"".formatted(auth, priv));
                rights.add("rouser " + auth + priv + " priv");
                clients.add(user(auth + priv, auth, priv));
            }
        }
        String id;
        Path state = master.folder.resolve("snmpd-state.conf");
        try (Snmpd snmpd = new Snmpd().start(users.toArray(String[]::new))) {
            id = snmpd.client.get(ENGINE_ID);
            snmpd.client.set(SYS_CONTACT, "s", "ops \"night\" #2", AUTHEN_TRAPS, "i", "1");
            snmpd.signal("TERM");
            Processes.finish(snmpd.process());
            Files.writeString(
                    state,
                    Processes.read(snmpd.folder.resolve("state/snmpd.conf"))
                            .replace("engineBoots 1", "engineBoots 41"));
        }
        String stored = Processes.read(state);

        master.configure();
        assertThat(client.get(BOOTS)).isEqualTo("INTEGER: 1");
        rights.add("includeFile " + state);
        master.configure(rights.toArray(String[]::new));
        assertThat(clients).allSatisfy(each -> assertThat(each.get(BOOTS)).isEqualTo("INTEGER: 42"));
        assertThat(client.get(ENGINE_ID)).isEqualTo(id);
        assertThat(client.get(SYS_CONTACT, AUTHEN_TRAPS)).isEqualTo("STRING: \"ops \\\"night\\\" #2\"\nINTEGER: 1");
        assertThat(local.log()).doesNotContain("is ignored", "no directive", "ERROR");

        try (LocalMaster next = new LocalMaster()
                .set("stateFile", master.folder.resolve("state/engine"))
                .configure(rights.toArray(String[]::new))) {
            assertThat(next.client.get(BOOTS)).isEqualTo("INTEGER: 43");
        }
        assertThat(Processes.read(state)).isEqualTo(stored);

        // A user that snmpd has taken out of service stays out.
        Files.writeString(state, stored.replace("usmUser 1 ", "usmUser 2 "));
        master.configure(rights.toArray(String[]::new));
        assertThat(clients.get(0).get(BOOTS)).contains("Unknown user name");
    }

    @Test
    void anOldEngineIdWithoutItsCountIsNotTaken() throws IOException {
        master.configure("oldEngineID 0x80001f880401020304");
        assertThat(client.get(ENGINE_ID)).doesNotContain("01 02 03 04");
        assertThat(local.log()).contains("it needs the line engineBoots");
    }

    @Test
    void writtenValuesAreOnDiskWhenTheSetIsAnsweredAndTheConfigurationOutranksThem() throws IOException {
        master.configure("psysContact snmpd's");
        client.set(SYS_CONTACT, "x", "41 0A 42 20 C3 A9", SYS_NAME, "s", "written", AUTHEN_TRAPS, "i", "1");
        try (LocalMaster next = new LocalMaster()
                .set("stateFile", master.folder.resolve("state/engine"))
                .configure("psysContact snmpd's", "sysName given")) {
            assertThat(next.client.get(SYS_CONTACT, SYS_NAME, AUTHEN_TRAPS))
                    .isEqualToIgnoringWhitespace("Hex-STRING: 41 0A 42 20 C3 A9 STRING: \"given\" INTEGER: 1");
        }
    }

    @Test
    void aFileOfWrittenValuesThatCannotBeReadIsLeftAlone() throws IOException {
        Path file = Files.writeString(
                Files.createDirectory(master.folder.resolve("state")).resolve("engine-written"),
                "mibgraft-written 2\n");
        master.configure();
        assertThat(client.set(SYS_CONTACT, "s", "ops")).contains("\"ops\"");
        assertThat(file).hasContent("mibgraft-written 2");
        assertThat(local.log()).contains("of a later release");
    }

    @Test
    void theSerialNumberTakesOnlyItsPresentValueAndThenAdvances() throws IOException {
        master.configure();
        String number = client.get(SERIAL).replace("INTEGER: ", "");
        assertThat(client.set(SERIAL, "i", number, SYS_CONTACT, "s", "first")).doesNotContain("Error");
        assertThat(client.set(SERIAL, "i", number, SYS_CONTACT, "s", "second")).contains("inconsistentValue");
        assertThat(client.get(SERIAL, SYS_CONTACT))
                .isEqualTo("INTEGER: %d\nSTRING: \"first\"", (Integer.parseInt(number) + 1) & Integer.MAX_VALUE);
    }
}
