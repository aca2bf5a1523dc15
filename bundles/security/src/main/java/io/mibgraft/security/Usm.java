package io.mibgraft.security;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import java.io.IOException;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.snmp4j.asn1.BERInputStream;
import org.snmp4j.asn1.BEROutputStream;
import org.snmp4j.mp.CounterSupport;
import org.snmp4j.security.SecurityParameters;
import org.snmp4j.security.SecurityProtocols;
import org.snmp4j.security.SecurityStateReference;
import org.snmp4j.security.USM;
import org.snmp4j.security.UsmSecurityParameters;
import org.snmp4j.security.UsmTimeEntry;
import org.snmp4j.smi.OctetString;

/** The service that sets up SNMP4J's User-based Security Model (RFC 3414) from createUser directives. */
@Component
public final class Usm implements Guard {
    /** The users in force: by name, and as a model that counts its failures into {@code counters}. */
    public record Table(Map<String, User> users, USM model, CounterSupport counters) {}

    private static final Logger LOG = LoggerFactory.getLogger(Usm.class);

    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    /** Returns a model for an engine, with no users and no protocols, that shares nothing with SNMP4J's globals. */
    public static USM emptyModel(EngineIdentity.Boot engine, CounterSupport counters) {
        OctetString id = new OctetString(engine.id().bytes());
        USM model =
                new USM(
                        new SecurityProtocols(SecurityProtocols.SecurityProtocolSet.none),
                        id,
                        engine.boots(),
                        counters) {
                    /** With the time in its answer to a discovery, as from snmpd, a manager needs no second round trip to learn it. */
                    @Override
                    public int generateResponseMessage(
                            int version,
                            byte[] header,
                            int maxSize,
                            int securityModel,
                            byte[] engineId,
                            byte[] name,
                            int level,
                            BERInputStream pdu,
                            SecurityStateReference state,
                            SecurityParameters parameters,
                            BEROutputStream message)
                            throws IOException {
                        if (state != null && parameters instanceof UsmSecurityParameters own) {
                            own.setAuthoritativeEngineBoots(getEngineBoots());
                            own.setAuthoritativeEngineTime(getEngineTime());
                        }
                        return super.generateResponseMessage(
                                version,
                                header,
                                maxSize,
                                securityModel,
                                engineId,
                                name,
                                level,
                                pdu,
                                state,
                                parameters,
                                message);
                    }
                };
        model.setLocalEngine(id, engine.boots(), engine.seconds());
        return model;
    }

    /** Compiles the users. A faulty line creates none. */
    public Table compile(List<Directive> directives, EngineIdentity.Boot engine, Consumer<Fault> faults) {
        CounterSupport counters = new CounterSupport();
        USM model = emptyModel(engine, counters);
        // Only messages for this engine are taken. Without discovery, SNMP4J must be told that it knows its own ID.
        model.setEngineDiscoveryEnabled(false);
        model.getTimeTable().addEntry(new UsmTimeEntry(model.getLocalEngineID(), engine.boots(), engine.seconds()));
        Map<String, User> users = new HashMap<>();
        directives.stream()
                .filter(line -> line.name().equals("createuser"))
                .forEach(line -> line.attempt(
                        () -> {
                            User user = userOf(line, engine);
                            if (users.containsKey(user.name())) {
                                throw new IllegalArgumentException("an earlier line has created this user");
                            }
                            user.addTo(model, engine.id().bytes());
                            users.put(user.name(), user);
                            warnIfWeak(user, line);
                        },
                        faults));
        return new Table(Map.copyOf(users), model, counters);
    }

    /** Warns, once, of a user that has MD5 or DES. */
    public void warnIfWeak(User user, Directive line) {
        if (user.isWeak() && warned.add(user.name() + user.auth() + user.priv())) {
            LOG.warn("{}: MD5 and DES are broken; give this user SHA-256 and AES", line);
        }
    }

    private static User userOf(Directive line, EngineIdentity.Boot engine) {
        Deque<String> words = line.words(1, 9);
        if ("-e".equals(words.peek()) && words.size() > 2) {
            words.remove();
            if (!EngineIdentity.parseId(words.remove()).equals(engine.id())) {
                throw new IllegalArgumentException(
                        "-e names another engine than this one, " + engine.id() + "; drop it, or add exactEngineID");
            }
        }
        String name = words.remove();
        String auth = Objects.toString(words.poll(), "");
        User.Secret authSecret = secret(words);
        String priv = Objects.toString(words.poll(), "");
        User.Secret privSecret = words.isEmpty() ? authSecret : secret(words);
        if (!words.isEmpty()) {
            throw line.usage();
        }
        return new User(name, auth, authSecret, priv, privSecret);
    }

    private static User.Secret secret(Deque<String> words) {
        String flag = "-l".equals(words.peek()) || "-m".equals(words.peek()) ? words.remove() : "";
        return new User.Secret(flag, Objects.toString(words.poll(), ""));
    }
}
