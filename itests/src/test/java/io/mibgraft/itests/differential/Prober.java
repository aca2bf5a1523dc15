package io.mibgraft.itests.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Inet6Address;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.snmp4j.CommandResponder;
import org.snmp4j.CommandResponderEvent;
import org.snmp4j.CommunityTarget;
import org.snmp4j.MessageDispatcherImpl;
import org.snmp4j.PDU;
import org.snmp4j.Snmp;
import org.snmp4j.Target;
import org.snmp4j.UserTarget;
import org.snmp4j.event.ResponseEvent;
import org.snmp4j.event.ResponseListener;
import org.snmp4j.mp.MPv1;
import org.snmp4j.mp.MPv2c;
import org.snmp4j.mp.MPv3;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.security.AuthSHA;
import org.snmp4j.security.PrivAES128;
import org.snmp4j.security.SecurityLevel;
import org.snmp4j.security.SecurityProtocols;
import org.snmp4j.security.USM;
import org.snmp4j.smi.Address;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.smi.VariableBinding;
import org.snmp4j.transport.DefaultUdpTransportMapping;
import org.snmp4j.util.DefaultPDUFactory;

/** Finds out what an agent on loopback grants to each community, source and user of {@link Configurations}. */
final class Prober implements AutoCloseable {
    static final String ENGINE_ID = "80001f8804646966666572";

    private static final List<OID> WRITABLE = oids("1.3.6.1.2.1.1.4.0", "1.3.6.1.2.1.1.5.0", "1.3.6.1.2.1.1.6.0");
    private static final List<OID> READABLE = Stream.concat(
                    WRITABLE.stream(),
                    oids("1.3.6.1.2.1.1.1.0", "1.3.6.1.2.1.11.4.0", "1.3.6.1.6.3.10.2.1.2.0").stream())
            .toList();

    private final OctetString engine = OctetString.fromHexStringPairs(ENGINE_ID);
    private final SecurityProtocols protocols =
            new SecurityProtocols(SecurityProtocols.SecurityProtocolSet.maxCompatibility);
    private final USM usm = new USM(protocols, new OctetString("the prober"), 0);
    private final Map<String, Snmp> bySource = new LinkedHashMap<>();
    private final Map<String, byte[]> keys = new HashMap<>();

    Prober() throws IOException {
        for (String source : Configurations.SOURCES) {
            MessageDispatcherImpl dispatcher = new MessageDispatcherImpl();
            Stream.of(new MPv1(), new MPv2c(), new MPv3(usm)).forEach(dispatcher::addMessageProcessingModel);
            Snmp snmp = new Snmp(dispatcher, new DefaultUdpTransportMapping(new UdpAddress(source + "/0")));
            snmp.listen();
            bySource.put(source, snmp);
        }
    }

    private static List<OID> oids(String... names) {
        return Stream.of(names).map(OID::new).toList();
    }

    /** Returns the line that has an agent listen on IPv6 too, on the port of its IPv4 endpoint. */
    static String ipv6Beside(String endpoint) {
        return "agentAddress " + endpoint.replace("127.0.0.1", "udp6:[::1]");
    }

    /** Returns a line for each operation that succeeds. */
    Set<String> grantsOf(String endpoint) throws IOException {
        UdpAddress agent = new UdpAddress(endpoint.replace(':', '/'));
        UdpAddress agent6 = new UdpAddress("::1/" + agent.getPort());
        Set<String> grants = new TreeSet<>();
        for (Map.Entry<String, Snmp> source : bySource.entrySet()) {
            for (String community : Configurations.COMMUNITIES) {
                for (int version : List.of(SnmpConstants.version1, SnmpConstants.version2c)) {
                    probe(
                            source.getValue(),
                            community(source.getKey().contains(":") ? agent6 : agent, community, version),
                            community + " v" + (version + 1) + " from " + source.getKey(),
                            grants);
                }
            }
        }
        usm.removeEngineTime(engine);
        for (String user : Configurations.USERS) {
            for (String phrase : Configurations.PHRASES) {
                usm.addLocalizedUser(
                        engine.getValue(),
                        new OctetString(user),
                        AuthSHA.ID,
                        key(phrase),
                        PrivAES128.ID,
                        Arrays.copyOf(key(Configurations.PRIVACY), 16));
                for (int level = SecurityLevel.NOAUTH_NOPRIV; level <= SecurityLevel.AUTH_PRIV; level++) {
                    probe(
                            local(),
                            patient(new UserTarget<>(agent, new OctetString(user), engine.getValue(), level)),
                            user + " " + phrase + " at level " + level,
                            grants);
                }
            }
        }
        return grants;
    }

    private Snmp local() {
        return bySource.get("127.0.0.1");
    }

    private byte[] key(String phrase) {
        return keys.computeIfAbsent(
                phrase, text -> new AuthSHA().passwordToKey(new OctetString(text), engine.getValue()));
    }

    private static Target<UdpAddress> community(UdpAddress agent, String community, int version) {
        Target<UdpAddress> target = new CommunityTarget<>(agent, new OctetString(community));
        target.setVersion(version);
        return patient(target);
    }

    private static Target<UdpAddress> patient(Target<UdpAddress> target) {
        target.setTimeout(20_000);
        return target;
    }

    private void probe(Snmp snmp, Target<UdpAddress> target, String who, Set<String> grants) throws IOException {
        if (!isAnswered(snmp, target)) {
            return;
        }
        for (OID name : READABLE) {
            if (yields(snmp, target, PDU.GET, new VariableBinding(name), name)) {
                grants.add(who + ": get " + name);
            }
            if (yields(snmp, target, PDU.GETNEXT, new VariableBinding(name.trim()), name)) {
                grants.add(who + ": getnext " + name);
            }
            if (WRITABLE.contains(name)
                    && yields(snmp, target, PDU.SET, new VariableBinding(name, new OctetString("x")), name)) {
                grants.add(who + ": set " + name);
            }
        }
    }

    /** An agent answers in order. So once it has answered a request that always works, an earlier one's answer has been sent. */
    private boolean isAnswered(Snmp snmp, Target<UdpAddress> target) throws IOException {
        CountDownLatch answered = new CountDownLatch(1);
        ResponseListener listener = new ResponseListener() {
            @Override
            public <A extends Address> void onResponse(ResponseEvent<A> event) {
                if (event.getResponse() != null && event.getResponse().getType() == PDU.RESPONSE) {
                    answered.countDown();
                }
            }
        };
        VariableBinding any = new VariableBinding(READABLE.get(0));
        PDU request = request(target, PDU.GET, any);
        snmp.send(request, target, null, listener);
        // Each family has a socket of its own, which is the only thing that keeps the order.
        boolean six = target.getAddress().getInetAddress() instanceof Inet6Address;
        Snmp asking = six ? snmp : local();
        Target<UdpAddress> sentinel = community(target.getAddress(), "sentinel", SnmpConstants.version2c);
        for (int round = 0; round < 2; round++) { // SNMPv3 may first have to set its clock
            assertThat(asking.send(request(sentinel, PDU.GET, any), sentinel).getResponse())
                    .isNotNull();
        }
        drain(snmp);
        snmp.cancel(request, listener);
        return answered.getCount() == 0;
    }

    /** Returns when a session has handled all that has reached its socket, by having it report to itself. */
    private static void drain(Snmp snmp) throws IOException {
        CompletableFuture<Void> arrived = new CompletableFuture<>();
        CommandResponder responder = new CommandResponder() {
            @Override
            public <A extends Address> void processPdu(CommandResponderEvent<A> event) {
                arrived.complete(null);
            }
        };
        snmp.addCommandResponder(responder);
        Target<UdpAddress> self = community(
                (UdpAddress) snmp.getMessageDispatcher()
                        .getTransportMappings()
                        .iterator()
                        .next()
                        .getListenAddress(),
                "self",
                SnmpConstants.version2c);
        snmp.send(request(self, PDU.TRAP, new VariableBinding(READABLE.get(0))), self);
        arrived.orTimeout(20, TimeUnit.SECONDS).join();
        snmp.removeCommandResponder(responder);
    }

    private static boolean yields(Snmp snmp, Target<UdpAddress> target, int type, VariableBinding asked, OID name)
            throws IOException {
        PDU response = snmp.send(request(target, type, asked), target).getResponse();
        assertThat(response).as("the answer to %s", asked).isNotNull();
        return response.getType() == PDU.RESPONSE
                && response.getErrorStatus() == PDU.noError
                && response.get(0).getOid().equals(name)
                && !response.get(0).isException();
    }

    private static PDU request(Target<UdpAddress> target, int type, VariableBinding binding) {
        PDU pdu = DefaultPDUFactory.createPDU(target, type);
        pdu.add(binding);
        return pdu;
    }

    @Override
    public void close() throws IOException {
        for (Snmp snmp : bySource.values()) {
            snmp.close();
        }
    }
}
