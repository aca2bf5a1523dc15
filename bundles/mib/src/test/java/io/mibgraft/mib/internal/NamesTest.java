package io.mibgraft.mib.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.common.log.Traces;
import io.mibgraft.smi.Oid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Names as Net-SNMP prints them, both ways. */
class NamesTest {
    private static final String ENTRY = "1.3.6.1.4.1.32473.1.1";

    private final NamesComponent names = new NamesComponent();

    @BeforeEach
    void load(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("peers.my"), """
                PEER-MIB DEFINITIONS ::= BEGIN
                peerEntry OBJECT-TYPE SYNTAX PeerEntry INDEX { peerType, peerAddress, IMPLIED peerName } ::= { enterprises 32473 1 1 }
                peerType OBJECT-TYPE SYNTAX InetAddressType ::= { peerEntry 1 }
                peerAddress OBJECT-TYPE SYNTAX InetAddress ::= { peerEntry 2 }
                peerName OBJECT-TYPE SYNTAX DisplayString ::= { peerEntry 3 }
                linkEntry OBJECT-TYPE SYNTAX LinkEntry INDEX { linkAddress } ::= { enterprises 32473 2 1 }
                linkAddress OBJECT-TYPE SYNTAX MacAddress ::= { linkEntry 1 }
                END""");
        names.configure(Map.of("directories", folder.toString()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '#', textBlock = """
            PEER-MIB::peerName.ipv4."192.0.2.1".'a.b'      | ENTRY.3.1.4.192.0.2.1.97.46.98
            peerName.dns."a b".''                          | ENTRY.3.16.3.97.32.98
            peerName.ipv4z."192.0.2.1%2".'a'               | ENTRY.3.3.8.192.0.2.1.0.0.0.2.97
            peerName.1.2                                   | ENTRY.3.1.2
            SNMPv2-SMI::enterprises.9.1                    | 1.3.6.1.4.1.9.1
            .iso.org.dod.internet.mgmt.mib-2.system.sysName.0 | 1.3.6.1.2.1.1.5.0
            DISMAN-EVENT-MIB::sysUpTimeInstance            | 1.3.6.1.2.1.1.3.0
            SNMPv2-MIB::sysDescr.0                         | 1.3.6.1.2.1.1.1.0
            """)
    void aNameAndItsIndexAreRead(String text, String oid) {
        assertThat(names.parse(text)).hasToString(oid.replace("ENTRY", ENTRY));
    }

    @Test
    void whatIsUnknownOrWasNotPrintedWholeIsRefused() {
        assertThatThrownBy(() -> names.parse("OTHER-MIB::peerName.1"))
                .hasMessageContainingAll("OTHER-MIB::peerName", "-M");
        assertThatThrownBy(() -> names.parse("linkAddress.'..AB.C'")).hasMessageContaining("snmpwalk -Ob");
    }

    @Test
    void aTraceGetsNamesButItsStringsStay() {
        assertThat(Traces.withNames(
                        ENTRY + ".3.7 = OctetString \"" + ENTRY + ".3\", 1.3.6.1.4.1.9.1",
                        oid -> names.nameOf(Oid.parse(oid))))
                .isEqualTo("PEER-MIB::peerName.7 = OctetString \"" + ENTRY + ".3\", 1.3.6.1.4.1.9.1");
    }
}
