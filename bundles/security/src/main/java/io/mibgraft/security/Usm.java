package io.mibgraft.security;

import io.mibgraft.access.SecurityService;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import io.mibgraft.smi.Value;
import java.io.IOException;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

/** The service that sets up SNMP4J's User-based Security Model (RFC 3414) from createUser and usmUser directives. */
public class Usm implements SecurityService {
    /**
     * The users in force.
     *
     * @param users by name, and then by engine ID. Those of other engines only send notifications
     * @param model has this engine's users, and counts its failures into {@code counters}
     */
    public record UserTable(Map<String, Map<Value.OctetString, User>> users, USM model, CounterSupport counters) {}

    private static final Logger LOG = LoggerFactory.getLogger(Usm.class);

    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    /** Returns a model for an engine's notifications, with no users and no protocols, that shares nothing with SNMP4J's globals. */
    public static USM senderModel(EngineIdentity.Boot engine, CounterSupport counters) {
        return clocked(new USM(noProtocols(), new OctetString(engine.id().bytes()), engine.boots(), counters), engine);
    }

    /** The same for answering requests. */
    public static USM emptyModel(EngineIdentity.Boot engine, CounterSupport counters) {
        return clocked(new AgentModel(new OctetString(engine.id().bytes()), engine.boots(), counters), engine);
    }

    private static SecurityProtocols noProtocols() {
        return new SecurityProtocols(SecurityProtocols.SecurityProtocolSet.none);
    }

    private static USM clocked(USM model, EngineIdentity.Boot engine) {
        model.setLocalEngine(model.getLocalEngineID(), engine.boots(), engine.seconds());
        return model;
    }

    /** Tells its clock in every answer, as snmpd does. SNMP4J sends zeros in a discovery's, which costs a failed request. */
    private static final class AgentModel extends USM {
        AgentModel(OctetString id, int boots, CounterSupport counters) {
            super(noProtocols(), id, boots, counters);
        }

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
                SecurityParameters unused,
                BEROutputStream message)
                throws IOException {
            UsmSecurityParameters withClock = new UsmSecurityParameters(getSecurityProtocols()) {
                @Override
                public void setAuthoritativeEngineBoots(int ignored) {
                    super.setAuthoritativeEngineBoots(getEngineBoots());
                }

                @Override
                public void setAuthoritativeEngineTime(int ignored) {
                    super.setAuthoritativeEngineTime(getEngineTime());
                }
            };
            return super.generateResponseMessage(
                    version, header, maxSize, securityModel, engineId, name, level, pdu, state, withClock, message);
        }
    }

    /** Compiles the users. A later line replaces an earlier one, so a faulty line removes the user that it may be about. */
    public UserTable compile(List<Directive> directives, EngineIdentity.Boot engine, Consumer<Fault> faults) {
        CounterSupport counters = new CounterSupport();
        USM model = emptyModel(engine, counters);
        // Only messages for this engine are taken. Without discovery, SNMP4J must be told that it knows its own ID.
        model.setEngineDiscoveryEnabled(false);
        model.getTimeTable().addEntry(new UsmTimeEntry(model.getLocalEngineID(), engine.boots(), engine.seconds()));
        boolean hasSinks = directives.stream().anyMatch(line -> line.name().equals("trapsess"));
        Map<String, Map<Value.OctetString, User>> users = new HashMap<>();
        for (Directive line : directives) {
            Value.OctetString id = engineOf(line).orElse(engine.id());
            if (line.name().equals("createuser") && !id.equals(engine.id()) && !hasSinks) {
                faults.accept(new Fault(
                        line,
                        "-e names another engine than this one, " + engine.id() + "; drop it, or add exactEngineID"));
            } else if (line.name().matches("createuser|usmuser|userset(auth|priv)(pass|key|localkey)")
                    && !line.attempt(() -> create(line, id, users, faults), faults)) {
                line.mentions().stream()
                        .flatMap(word -> Stream.of(word, StoredUser.nameOf(word)))
                        .forEach(name -> remove(users, name, id));
            }
        }
        users.values().stream()
                .flatMap(named -> Stream.ofNullable(named.get(engine.id())))
                .forEach(user -> user.addTo(model, engine.id().bytes()));
        return new UserTable(Map.copyOf(users), model, counters);
    }

    private static void remove(Map<String, Map<Value.OctetString, User>> users, String name, Value.OctetString id) {
        users.getOrDefault(name, new HashMap<>()).remove(id);
    }

    /** Warns, once, of a user that has MD5 or DES. */
    public void warnIfWeak(User user, Directive line) {
        if (user.isWeak() && warned.add(user.name() + user.auth() + user.priv())) {
            LOG.warn("{}: MD5 and DES are broken; give this user SHA-256 and AES", line);
        }
    }

    /** Returns the engine ID after the -e of a createUser line. */
    private static Optional<Value.OctetString> engineOf(Directive line) {
        Matcher id = Pattern.compile("(?:-M\\s+)?-e\\s+((?i:0x)?(?:\\p{XDigit}{2}){5,32})\\s.*")
                .matcher(line.text());
        return line.name().equals("createuser") && id.matches()
                ? Optional.of(EngineIdentity.parseId(id.group(1)))
                : Optional.empty();
    }

    private void create(
            Directive line,
            Value.OctetString id,
            Map<String, Map<Value.OctetString, User>> users,
            Consumer<Fault> faults) {
        User user;
        Value.OctetString owner = id;
        if (line.name().equals("createuser")) {
            user = userOf(line, id);
        } else if (line.name().equals("usmuser")) {
            StoredUser stored = StoredUser.of(line);
            user = stored.user();
            owner = stored.engineId();
            if (!owner.equals(id)) {
                faults.accept(line.warning("that user cannot log in, since its keys are for another engine ID than "
                        + id + "; take the lines oldEngineID and engineBoots over too"));
            }
            if (!stored.active()) {
                remove(users, user.name(), owner);
                return;
            }
        } else {
            throw new IllegalArgumentException(
                    "it is not implemented, so that user cannot log in; give it a createUser line after this one");
        }
        user.checkKeys();
        users.computeIfAbsent(user.name(), first -> new HashMap<>()).put(owner, user);
        warnIfWeak(user, line);
    }

    private static User userOf(Directive line, Value.OctetString id) {
        Deque<String> words = line.words(1, 10);
        if ("-M".equals(words.peek()) && words.size() > 1) {
            words.remove(); // snmpd then keeps the master keys, for managing users through SNMP
        }
        if ("-e".equals(words.peek()) && words.size() > 2) {
            words.remove();
            if (!EngineIdentity.parseId(words.remove()).equals(id)) {
                throw line.usage();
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
