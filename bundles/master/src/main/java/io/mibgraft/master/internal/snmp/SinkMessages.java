package io.mibgraft.master.internal.snmp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.mibgraft.security.EngineIdentity;
import io.mibgraft.security.User;
import io.mibgraft.security.Usm;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.snmp4j.PDU;
import org.snmp4j.ScopedPDU;
import org.snmp4j.TransportStateReference;
import org.snmp4j.asn1.BER;
import org.snmp4j.asn1.BERInputStream;
import org.snmp4j.asn1.BEROutputStream;
import org.snmp4j.asn1.BERSerializable;
import org.snmp4j.mp.CounterSupport;
import org.snmp4j.mp.MPv3;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.mp.StatusInformation;
import org.snmp4j.security.SecurityLevel;
import org.snmp4j.security.SecurityModel;
import org.snmp4j.security.SecurityProtocols;
import org.snmp4j.security.USM;
import org.snmp4j.security.UsmSecurityParameters;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;

/**
 * Encodes the messages to one receiver, and decodes its answers (RFC 3412 §6). SNMP4J's USM protects them. Its model
 * always stands for the authoritative engine: this one for a trap, and the receiver for an inform.
 */
final class SinkMessages {
    private static final int REPORTABLE = 4;
    private static final TransportStateReference NO_TRANSPORT = new TransportStateReference(
            null, null, null, SecurityLevel.undefined, SecurityLevel.undefined, false, null);

    /** A response or a report. The ID is the request's, or in SNMPv3 the message's. */
    record Answer(int id, PDU pdu, UsmSecurityParameters engine) {
        /** Returns the counter of a report. */
        Optional<OID> report() {
            return pdu.getType() == PDU.REPORT ? Optional.of(pdu.get(0).getOid()) : Optional.empty();
        }
    }

    private final SinkSettings settings;

    /** The users of the sink's name, by engine ID. */
    private Map<Value.OctetString, User> users = Map.of();

    private EngineIdentity.@Nullable Boot own;
    private @Nullable USM model;

    SinkMessages(SinkSettings settings) {
        this.settings = settings;
    }

    /** Takes on the user and the engine that are in force. */
    void follow(AccessRules accessRules) throws IOException {
        if (settings.version3().isEmpty()) {
            return;
        }
        SinkSettings.Version3 v3 = settings.version3().get();
        Usm.UserTable table = accessRules.users().orElseThrow(() -> new IOException("SNMPv3 is shut"));
        EngineIdentity.Boot engine = accessRules.engine().orElseThrow();
        Map<Value.OctetString, User> current = v3.user()
                .map(user -> Map.of(engine.id(), user))
                .orElseGet(() -> table.users().getOrDefault(v3.name(), Map.of()));
        if (current.isEmpty()) {
            throw new IOException("its user has neither -A nor a createUser line");
        }
        if (!current.equals(users) || !engine.equals(own)) {
            users = current;
            own = engine;
            model = null;
            SinkSettings.EngineClock clock = v3.clock()
                    .orElse(
                            settings.isInform()
                                    ? new SinkSettings.EngineClock(0, 0)
                                    : new SinkSettings.EngineClock(engine.boots(), engine.seconds()));
            v3.engineId()
                    .or(() -> Optional.of(engine.id()).filter(id -> !settings.isInform()))
                    .ifPresent(id -> standFor(id.bytes(), clock));
        }
    }

    private void standFor(byte[] engineId, SinkSettings.EngineClock clock) {
        if (model == null || !Arrays.equals(model.getLocalEngineID().getValue(), engineId)) {
            model = Usm.senderModel(
                    new EngineIdentity.Boot(
                            Value.OctetString.of(engineId),
                            0,
                            requireNonNull(own).startedAt()),
                    new CounterSupport());
            userFor(Value.OctetString.of(engineId)).addTo(model, engineId);
        }
        model.setLocalEngine(model.getLocalEngineID(), clock.boots(), clock.seconds());
    }

    /** Without a user for that engine or for this one, any will do: a receiver that has other keys reports so. */
    private User userFor(Value.OctetString engineId) {
        User any = users.values().iterator().next();
        return users.getOrDefault(
                engineId, users.getOrDefault(requireNonNull(own).id(), any));
    }

    /** Tells whether the receiver must tell its engine ID before an inform can be made (RFC 3414 §4). */
    boolean needsDiscovery() {
        return settings.version3().isPresent() && model == null;
    }

    /** Takes the receiver's engine ID and clock from a report, and tells whether they may be why the inform was refused. */
    boolean learn(Answer answer) {
        byte[] id = answer.engine().getAuthoritativeEngineID();
        boolean useful = answer.report()
                        .filter(counter -> needsDiscovery()
                                || counter.equals(SnmpConstants.usmStatsUnknownEngineIDs)
                                || counter.equals(SnmpConstants.usmStatsNotInTimeWindows)
                                || !Arrays.equals(
                                        requireNonNull(model).getLocalEngineID().getValue(), id))
                        .isPresent()
                && id.length >= MPv3.MINLEN_ENGINE_ID
                && id.length <= MPv3.MAXLEN_ENGINE_ID
                && settings.version3().orElseThrow().engineId().stream().allMatch(Value.OctetString.of(id)::equals);
        if (useful) {
            standFor(
                    id,
                    new SinkSettings.EngineClock(
                            answer.engine().getAuthoritativeEngineBoots(),
                            answer.engine().getAuthoritativeEngineTime()));
        }
        return useful;
    }

    static byte[] discovery(int messageId) throws IOException {
        return sequenceOf(
                new Integer32(SnmpConstants.version3),
                header(messageId, REPORTABLE),
                new UsmSecurityParameters(noProtocols()),
                new ScopedPDU());
    }

    byte[] encode(String context, List<VarBind> varBinds, InetAddress agent, int requestId, int messageId)
            throws IOException {
        PDU pdu;
        if (settings.kind() == SinkSettings.PduKind.TRAP_V1) {
            pdu = Version1.trapOf(varBinds, agent)
                    .orElseThrow(() -> new IOException("SNMPv1 cannot carry a Counter64"));
        } else {
            pdu = settings.version3().isPresent() ? new ScopedPDU() : new PDU();
            pdu.setType(settings.isInform() ? PDU.INFORM : PDU.TRAP);
            pdu.setRequestID(new Integer32(requestId));
            pdu.setVariableBindings(varBinds.stream().map(Snmp4jValues::of).toList());
        }
        byte[] message = pdu instanceof ScopedPDU scoped
                ? protect(scoped, context, messageId)
                : sequenceOf(new Integer32(settings.version()), text(settings.community()), pdu);
        if (settings.endpoint().isUdp() && message.length > ReturnPath.MAX_MESSAGE) {
            throw new IOException("it is too large for a datagram");
        }
        return message;
    }

    private byte[] protect(ScopedPDU pdu, String context, int messageId) throws IOException {
        SinkSettings.Version3 v3 = settings.version3().orElseThrow();
        USM usm = requireNonNull(model);
        Value.OctetString origin = settings.isInform()
                ? requireNonNull(own).id()
                : v3.engineId().orElse(requireNonNull(own).id());
        pdu.setContextEngineID(
                new OctetString(v3.contextEngineId().orElse(origin).bytes()));
        pdu.setContextName(text(context.isEmpty() ? v3.context() : context));
        BEROutputStream message = new BEROutputStream();
        int status = usm.generateRequestMessage(
                SnmpConstants.version3,
                bytesOf(header(messageId, flags() | (settings.isInform() ? REPORTABLE : 0))),
                ReturnPath.MAX_MESSAGE,
                SecurityModel.SECURITY_MODEL_USM,
                usm.getLocalEngineID().getValue(),
                text(v3.name()).getValue(),
                level(),
                input(bytesOf(pdu)),
                usm.newSecurityParametersInstance(),
                message,
                NO_TRANSPORT,
                usm.newSecurityStateReference());
        if (status != SnmpConstants.SNMPv3_USM_OK) {
            throw new IOException(SnmpConstants.usmErrorMessage(status));
        }
        return message.getBuffer().array();
    }

    /** Returns what the receiver has said, unless it is neither a report nor an authentic response. */
    Optional<Answer> decode(byte[] message) throws IOException {
        BERInputStream input = input(message);
        BER.decodeHeader(input, new BER.MutableByte());
        UsmSecurityParameters engine = new UsmSecurityParameters(noProtocols());
        if (BER.decodeInteger(input, new BER.MutableByte()) != settings.version()) {
            return Optional.empty();
        }
        if (settings.version3().isEmpty()) {
            new OctetString().decodeBER(input);
            PDU pdu = read(new PDU(), input);
            return pdu.getType() == PDU.RESPONSE
                    ? Optional.of(new Answer(pdu.getRequestID().getValue(), pdu, engine))
                    : Optional.empty();
        }
        MPv3.HeaderData header = read(new MessageHeader(), input);
        int position = (int) input.getPosition();
        read(engine, input).setSecurityParametersPosition(position);
        if ((header.getMsgFlags() & MPv3.HeaderData.FLAG_PRIV) == 0) {
            PDU pdu = read(new ScopedPDU(), input);
            if (pdu.getType() == PDU.REPORT && pdu.size() > 0) {
                return Optional.of(new Answer(header.getMsgID(), pdu, engine));
            }
        }
        BEROutputStream plain = new BEROutputStream();
        boolean authentic = model != null
                && (header.getMsgFlags() & ~REPORTABLE) == flags()
                && model.processIncomingMsg(
                                SnmpConstants.version3,
                                ReturnPath.MAX_MESSAGE,
                                engine,
                                model,
                                level(),
                                input(message),
                                NO_TRANSPORT,
                                new OctetString(),
                                new OctetString(),
                                plain,
                                new Integer32(),
                                model.newSecurityStateReference(),
                                new StatusInformation())
                        == SnmpConstants.SNMPv3_USM_OK;
        if (!authentic) {
            return Optional.empty();
        }
        PDU pdu = read(new ScopedPDU(), new BERInputStream(plain.rewind()));
        return pdu.getType() == PDU.RESPONSE
                ? Optional.of(new Answer(header.getMsgID(), pdu, engine))
                : Optional.empty();
    }

    private int level() {
        return switch (settings.version3().orElseThrow().level()) {
            case NOAUTH -> SecurityLevel.NOAUTH_NOPRIV;
            case AUTH -> SecurityLevel.AUTH_NOPRIV;
            case PRIV -> SecurityLevel.AUTH_PRIV;
        };
    }

    private int flags() {
        return (level() >= SecurityLevel.AUTH_NOPRIV ? MPv3.HeaderData.FLAG_AUTH : 0)
                | (level() == SecurityLevel.AUTH_PRIV ? MPv3.HeaderData.FLAG_PRIV : 0);
    }

    private static final class MessageHeader extends MPv3.HeaderData {}

    private static MessageHeader header(int messageId, int flags) {
        MessageHeader header = new MessageHeader();
        header.setMsgID(messageId);
        header.setMsgMaxSize(ReturnPath.MAX_MESSAGE);
        header.setMsgFlags(flags);
        header.setSecurityModel(SecurityModel.SECURITY_MODEL_USM);
        return header;
    }

    private static SecurityProtocols noProtocols() {
        return new SecurityProtocols(SecurityProtocols.SecurityProtocolSet.none);
    }

    private static OctetString text(String text) {
        return new OctetString(text.getBytes(UTF_8));
    }

    private static BERInputStream input(byte[] bytes) {
        return new BERInputStream(ByteBuffer.wrap(bytes));
    }

    private static <T extends BERSerializable> T read(T part, BERInputStream input) throws IOException {
        part.decodeBER(input);
        return part;
    }

    private static byte[] bytesOf(BERSerializable part) throws IOException {
        BEROutputStream bytes = new BEROutputStream(ByteBuffer.allocate(part.getBERLength()));
        part.encodeBER(bytes);
        return bytes.getBuffer().array();
    }

    private static byte[] sequenceOf(BERSerializable... parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        BER.encodeHeader(
                bytes,
                BER.SEQUENCE,
                Arrays.stream(parts).mapToInt(BERSerializable::getBERLength).sum());
        for (BERSerializable part : parts) {
            bytes.write(bytesOf(part));
        }
        return bytes.toByteArray();
    }
}
