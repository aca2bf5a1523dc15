package io.mibgraft.itests.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.mibgraft.itests.fixture.LocalMaster;
import io.mibgraft.itests.fixture.Processes;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Wildcard addresses, in a network namespace that has nothing but loopback. */
class WildcardsIT {
    private static final List<String> ASKED = List.of("127.0.0.1", "127.0.0.2", "192.0.2.1", "::1", "2001:db8::1");

    /** A Get of sysUpTime.0 for the community "c". */
    private static final byte[] GET =
            HexFormat.of().parseHex("3021020101040163a019020101020100020100300e300c06082b060102010103000500");

    @Test
    void eachFamilyIsServedOnJustItsAddressesAndFromTheOneThatWasAsked() {
        String refusal = Processes.run("unshare", "-rn", "true");
        assumeTrue(refusal.isEmpty(), "this machine gives no network namespace: " + refusal);
        List<String> command =
                new ArrayList<>(List.of("unshare", "-rn", "sh", "-c", "ip link set lo up && exec \"$@\"", "sh"));
        command.addAll(Processes.java(WildcardsIT.class, "-Dorg.slf4j.simpleLogger.defaultLogLevel=error"));
        assertThat(Processes.run(Map.of(), command)).isEqualTo("""
                udp:161,udp6:[::]:161 [127.0.0.1, 127.0.0.2, 192.0.2.1, ::1, 2001:db8::1]
                udp6:161 [127.0.0.1, 127.0.0.2, 192.0.2.1, ::1, 2001:db8::1]
                udp6:[::]:161,udp:127.0.0.1:161 [127.0.0.1, ::1, 2001:db8::1]
                udp:161,udp6:[::1]:161 [127.0.0.1, 127.0.0.2, 192.0.2.1, ::1]
                tcp:161,tcp6:161 [127.0.0.1, 127.0.0.2, 192.0.2.1, ::1, 2001:db8::1]
                tcp:192.0.2.1:161,tcp6:161 [192.0.2.1, ::1, 2001:db8::1]
                a new address: true
                another program: Address already in use""");
    }

    public static void main(String[] none) throws IOException {

        ip("address add 192.0.2.1/32 dev lo");
        ip("address add 2001:db8::1/128 dev lo nodad");
        try (LocalMaster master = new LocalMaster()) {
            for (String addresses : List.of(
                    "udp:161,udp6:[::]:161",
                    "udp6:161",
                    "udp6:[::]:161,udp:127.0.0.1:161",
                    "udp:161,udp6:[::1]:161",
                    "tcp:161,tcp6:161",
                    "tcp:192.0.2.1:161,tcp6:161")) {
                master.configure("agentAddress " + addresses, "rocommunity c", "rocommunity6 c");
                System.out.println(addresses + " "
                        + ASKED.stream()
                                .filter(host -> addresses.startsWith("udp") ? answersUdp(host) : answersTcp(host))
                                .toList());
            }
            master.configure("agentAddress udp:161", "rocommunity c");
            ip("address add 192.0.2.2/32 dev lo");
            System.out.println("a new address: " + answersUdp("192.0.2.2"));
            try (DatagramSocket other = new DatagramSocket(null)) {
                other.setReuseAddress(true);
                other.bind(new InetSocketAddress("192.0.2.1", 161));
            } catch (BindException e) {
                System.out.println("another program: " + e.getMessage());
            }
        }
    }

    private static void ip(String arguments) {
        System.out.print(Processes.run("sh", "-c", "ip " + arguments));
    }

    /** The socket is connected, so it drops a reply from any other address. */
    private static boolean answersUdp(String host) {
        try (DatagramSocket socket =
                new DatagramSocket(new InetSocketAddress(host.contains(":") ? "::1" : "127.0.0.1", 0))) {
            socket.connect(new InetSocketAddress(host, 161));
            socket.setSoTimeout(1500);
            socket.send(new DatagramPacket(GET, GET.length));
            socket.receive(new DatagramPacket(new byte[100], 100));
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static boolean answersTcp(String host) {
        try (Socket socket = new Socket(host, 161)) {
            socket.getOutputStream().write(GET);
            return socket.getInputStream().read() > 0;
        } catch (IOException e) {
            return false;
        }
    }
}
