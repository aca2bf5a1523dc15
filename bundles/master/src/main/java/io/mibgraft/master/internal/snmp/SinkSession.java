package io.mibgraft.master.internal.snmp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.security.Communities;
import io.mibgraft.security.EngineIdentity;
import io.mibgraft.security.Principal;
import io.mibgraft.security.User;
import io.mibgraft.security.Usm;
import io.mibgraft.security.View;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.snmp4j.AbstractTarget;
import org.snmp4j.CommunityTarget;
import org.snmp4j.PDU;
import org.snmp4j.ScopedPDU;
import org.snmp4j.Snmp;
import org.snmp4j.TransportMapping;
import org.snmp4j.UserTarget;
import org.snmp4j.event.ResponseEvent;
import org.snmp4j.mp.CounterSupport;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.security.SecurityLevel;
import org.snmp4j.security.USM;
import org.snmp4j.smi.Address;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.TcpAddress;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.transport.DefaultTcpTransportMapping;
import org.snmp4j.transport.DefaultUdpTransportMapping;

/** An SNMP4J session with one receiver, under the rules of one {@link Gate}. Its methods block. */
final class SinkSession implements Closeable {
    final Gate gate;

    private final SinkSettings settings;
    private final InetSocketAddress receiver;
    private final InetAddress agent;
    private final Snmp snmp;
    private final Address address;
    private final @Nullable USM usm;
    private @Nullable AbstractTarget<Address> target;

    /** The socket is bound to the address that faces the receiver, so a receiver on loopback opens no port beyond it. */
    SinkSession(SinkSettings settings, Gate gate) throws IOException {
        this.settings = settings;
        this.gate = gate;
        receiver = settings.endpoint().resolve();
        agent = facing(receiver);
        CounterSupport uncounted = new CounterSupport();
        usm = settings.version3().isEmpty() ? null : Usm.emptyModel(engine(), uncounted);
        boolean udp = settings.endpoint().isUdp();
        address = udp
                ? new UdpAddress(receiver.getAddress(), receiver.getPort())
                : new TcpAddress(receiver.getAddress(), receiver.getPort());
        TransportMapping<?> transport =
                udp ? new DefaultUdpTransportMapping(new UdpAddress(agent, 0)) : new DefaultTcpTransportMapping();
        snmp = new Snmp(
                usm == null ? Dispatchers.forCommunities() : Dispatchers.withVersion3(usm, uncounted), transport);
        snmp.listen();
    }

    private static InetAddress facing(InetSocketAddress receiver) throws IOException {
        if (receiver.getAddress().isLoopbackAddress()) {
            return receiver.getAddress();
        }
        try (DatagramSocket route = new DatagramSocket(null)) {
            route.connect(receiver);
            return route.getLocalAddress();
        }
    }

    /** The sender of a trap is the authoritative engine, and {@code -e} gives it another ID. */
    private EngineIdentity.Boot engine() throws IOException {
        EngineIdentity.Boot own = gate.engine()
                .filter(any -> gate.users().isPresent())
                .orElseThrow(() -> new IOException("SNMPv3 is shut"));
        Optional<Value.OctetString> other =
                settings.version3().flatMap(SinkSettings.Version3::engineId).filter(id -> !isInform());
        return new EngineIdentity.Boot(other.orElse(own.id()), own.boots(), own.startedAt());
    }

    private boolean isInform() {
        return settings.kind() == SinkSettings.Kind.INFORM;
    }

    /** Tells whether VACM lets the receiver see a notification's OID and all of its objects (RFC 3413 §3.3). */
    boolean mayBeSent(String context, List<VarBind> varBinds) {
        Principal principal = settings.version3()
                .map(v3 -> new Principal(Principal.Model.USM, v3.name(), v3.level()))
                .orElseGet(() -> new Principal(
                        settings.kind() == SinkSettings.Kind.TRAP_V1 ? Principal.Model.V1 : Principal.Model.V2C,
                        gate.communities()
                                .match(settings.community().getBytes(UTF_8), receiver)
                                .map(Communities.Match::securityName)
                                .orElse(""),
                        Principal.Level.NOAUTH));
        View view = gate.vacm().notifyViewOf(principal, context);
        return view.contains(Syntax.OBJECT_IDENTIFIER.decode(varBinds.get(1).value()))
                && varBinds.stream().skip(2).map(VarBind::name).allMatch(view::contains);
    }

    void send(String context, List<VarBind> varBinds) throws IOException {
        target = target == null ? target() : target;
        PDU pdu = settings.kind() == SinkSettings.Kind.TRAP_V1
                ? Version1.trapOf(varBinds, agent).orElseThrow(() -> new IOException("SNMPv1 cannot carry a Counter64"))
                : pduOf(context, varBinds);
        ResponseEvent<Address> answer = snmp.send(pdu, target);
        if (isInform()
                && (answer == null
                        || answer.getResponse() == null
                        || answer.getResponse().getType() != PDU.RESPONSE)) {
            throw new IOException("it did not acknowledge an inform");
        }
    }

    private PDU pduOf(String context, List<VarBind> varBinds) {
        PDU pdu = new PDU();
        if (usm != null) {
            ScopedPDU scoped = new ScopedPDU();
            scoped.setContextEngineID(usm.getLocalEngineID());
            scoped.setContextName(new OctetString(
                    (context.isEmpty() ? settings.version3().orElseThrow().context() : context).getBytes(UTF_8)));
            pdu = scoped;
        }
        pdu.setType(isInform() ? PDU.INFORM : PDU.TRAP);
        pdu.setVariableBindings(varBinds.stream().map(Variables::of).toList());
        return pdu;
    }

    private AbstractTarget<Address> target() throws IOException {
        AbstractTarget<Address> made = usm == null
                ? new CommunityTarget<>(
                        address, new OctetString(settings.community().getBytes(UTF_8)))
                : userTarget(usm);
        made.setVersion(
                usm != null
                        ? SnmpConstants.version3
                        : settings.kind() == SinkSettings.Kind.TRAP_V1
                                ? SnmpConstants.version1
                                : SnmpConstants.version2c);
        made.setTimeout(1000);
        made.setRetries(5);
        return made;
    }

    private AbstractTarget<Address> userTarget(USM model) throws IOException {
        SinkSettings.Version3 v3 = settings.version3().orElseThrow();
        User user = v3.user()
                .or(() -> gate.users().map(table -> table.users().get(v3.name())))
                .orElseThrow(() -> new IOException("its user has neither -A nor a createUser line"));
        byte[] engineId = model.getLocalEngineID().getValue();
        if (isInform()) {
            engineId = v3.engineId()
                    .map(Value.OctetString::bytes)
                    .orElseGet(() -> snmp.discoverAuthoritativeEngineID(address, 3000));
        }
        if (engineId == null) {
            throw new IOException("it did not tell its engine ID");
        }
        user.addTo(model, engineId);
        return new UserTarget<>(
                address,
                new OctetString(v3.name().getBytes(UTF_8)),
                engineId,
                switch (v3.level()) {
                    case NOAUTH -> SecurityLevel.NOAUTH_NOPRIV;
                    case AUTH -> SecurityLevel.AUTH_NOPRIV;
                    case PRIV -> SecurityLevel.AUTH_PRIV;
                });
    }

    @Override
    public void close() throws IOException {
        snmp.close();
    }
}
