package io.mibgraft.master.internal.snmp;

import java.util.Arrays;
import org.snmp4j.MessageDispatcher;
import org.snmp4j.MessageDispatcherImpl;
import org.snmp4j.ScopedPDU;
import org.snmp4j.mp.CounterSupport;
import org.snmp4j.mp.MPv1;
import org.snmp4j.mp.MPv2c;
import org.snmp4j.mp.MPv3;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.mp.StateReference;
import org.snmp4j.security.SecurityLevel;
import org.snmp4j.security.SecurityModel;
import org.snmp4j.security.SecurityModels;
import org.snmp4j.security.USM;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.VariableBinding;
import org.snmp4j.util.DefaultPDUFactory;

/** Puts SNMP4J's message processing together without touching its global singletons. */
final class Dispatchers {
    private static final OID USM_STATS = new OID("1.3.6.1.6.3.15.1.1");

    private Dispatchers() {}

    static MessageDispatcherImpl forCommunities() {
        MessageDispatcherImpl dispatcher = new MessageDispatcherImpl();
        dispatcher.addMessageProcessingModel(new MPv1());
        dispatcher.addMessageProcessingModel(new MPv2c());
        return dispatcher;
    }

    static MessageDispatcherImpl withVersion3(USM usm, CounterSupport counters, SecurityModel... others) {
        SecurityModels models = new SecurityModels().addSecurityModel(usm);
        Arrays.stream(others).forEach(models::addSecurityModel);
        MessageDispatcherImpl dispatcher = forCommunities();
        dispatcher.addMessageProcessingModel(
                new MPv3(
                        usm.getLocalEngineID().getValue(),
                        new DefaultPDUFactory(),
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
