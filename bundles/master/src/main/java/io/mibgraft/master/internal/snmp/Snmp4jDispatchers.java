package io.mibgraft.master.internal.snmp;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.snmp4j.MessageDispatcher;
import org.snmp4j.MessageDispatcherImpl;
import org.snmp4j.PDU;
import org.snmp4j.ScopedPDU;
import org.snmp4j.asn1.BER;
import org.snmp4j.asn1.BERInputStream;
import org.snmp4j.mp.CounterSupport;
import org.snmp4j.mp.MPv1;
import org.snmp4j.mp.MPv2c;
import org.snmp4j.mp.MPv3;
import org.snmp4j.mp.MessageProcessingModel;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.mp.StateReference;
import org.snmp4j.security.SecurityLevel;
import org.snmp4j.security.SecurityModels;
import org.snmp4j.security.TSM;
import org.snmp4j.security.USM;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.VariableBinding;
import org.snmp4j.util.DefaultPDUFactory;

/** Puts SNMP4J's message processing together without touching its global singletons. */
final class Snmp4jDispatchers {
    private static final OID USM_STATS = new OID("1.3.6.1.6.3.15.1.1");

    private Snmp4jDispatchers() {}

    /** SNMP4J refuses a request with an empty context engine ID. This one stands for the local engine instead, as in snmpd. */
    static final class IncomingPdu extends ScopedPDU {
        private static final long serialVersionUID = 1;

        private final OctetString localEngine;
        private OctetString namedEngine = new OctetString();

        IncomingPdu(OctetString localEngine) {
            this.localEngine = localEngine;
        }

        @Override
        public void decodeBER(BERInputStream input) throws IOException {
            setContextEngineID(new OctetString());
            super.decodeBER(input);
            namedEngine = getContextEngineID();
            setContextEngineID(namedEngine.length() == 0 ? new OctetString(localEngine) : namedEngine);
        }

        /** Returns the ID as the manager sent it, which the response repeats. */
        OctetString namedEngine() {
            return namedEngine;
        }
    }

    /** Returns the version of a message, or -1 if it has none. */
    static int versionOf(byte[] message) {
        try {
            BERInputStream input = new BERInputStream(ByteBuffer.wrap(message));
            BER.decodeHeader(input, new BER.MutableByte(), false);
            return BER.decodeInteger(input, new BER.MutableByte());
        } catch (IOException | RuntimeException e) {
            return -1;
        }
    }

    static MessageDispatcherImpl forCommunities() {
        MessageDispatcherImpl dispatcher = new MessageDispatcherImpl();
        dispatcher.addMessageProcessingModel(new MPv1());
        dispatcher.addMessageProcessingModel(new MPv2c());
        return dispatcher;
    }

    /** SNMP4J keeps requests by their IDs alone, whoever sent them. So each SNMPv3 message gets a dispatcher of its own. */
    static MessageDispatcherImpl forOneMessage(USM usm, CounterSupport counters) {
        SecurityModels models = new SecurityModels()
                .addSecurityModel(usm)
                .addSecurityModel(new TSM(usm.getLocalEngineID(), false, counters));
        MessageDispatcherImpl dispatcher = new MessageDispatcherImpl();
        dispatcher.addMessageProcessingModel(
                new MPv3(
                        usm.getLocalEngineID().getValue(),
                        new DefaultPDUFactory() {
                            @Override
                            public PDU createPDU(MessageProcessingModel model) {
                                return new IncomingPdu(usm.getLocalEngineID());
                            }
                        },
                        usm.getSecurityProtocols(),
                        models,
                        counters) {
                    /** SNMP4J would report at the request's level, which a manager with a wrong key or name cannot read (RFC 3414 §3.2). */
                    @Override
                    public int sendReport(
                            MessageDispatcher through,
                            ScopedPDU request,
                            int level,
                            int model,
                            OctetString name,
                            int maxSize,
                            StateReference<?> state,
                            VariableBinding counter) {
                        boolean plain = counter.getOid().startsWith(USM_STATS)
                                && !counter.getOid().equals(SnmpConstants.usmStatsNotInTimeWindows);
                        return super.sendReport(
                                through,
                                request,
                                plain ? SecurityLevel.NOAUTH_NOPRIV : level,
                                model,
                                name,
                                maxSize,
                                state,
                                counter);
                    }
                });
        return dispatcher;
    }
}
