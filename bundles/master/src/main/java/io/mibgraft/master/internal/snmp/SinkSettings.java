package io.mibgraft.master.internal.snmp;

import static java.util.Objects.requireNonNull;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.security.EngineIdentity;
import io.mibgraft.security.Principal;
import io.mibgraft.security.User;
import io.mibgraft.smi.Value;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A trapsink, trap2sink, informsink or trapsess line. */
public record SinkSettings(Kind kind, Endpoint endpoint, String community, Optional<Version3> version3) {
    /** What is sent. */
    public enum Kind {
        TRAP_V1,
        TRAP,
        INFORM
    }

    /**
     * Who an SNMPv3 notification is from.
     *
     * @param user the user with its own secrets, or empty to take them from createUser
     */
    public record Version3(
            String name,
            Optional<User> user,
            Principal.Level level,
            Optional<Value.OctetString> engineId,
            String context) {}

    /** Reads {@code trapsess [-Ci] [OPTIONS] HOST}, with the options of snmpcmd(1). */
    public static SinkSettings ofTrapsess(Directive line) {
        Deque<String> words = line.words(1, 32);
        Endpoint endpoint = receiver(line, words.removeLast());
        boolean inform = words.removeIf("-Ci"::equals);
        Map<Character, String> options = new HashMap<>();
        while (!words.isEmpty()) {
            String option = words.remove();
            if (!option.matches("-[vculaAxXenrt].*") || (option.length() == 2 && words.isEmpty())) {
                throw line.usage();
            }
            options.put(option.charAt(1), option.length() > 2 ? option.substring(2) : words.remove());
        }
        String version = options.getOrDefault('v', "3").toLowerCase(Locale.ROOT);
        Kind kind = inform ? Kind.INFORM : Kind.TRAP;
        if (version.equals("3")) {
            return new SinkSettings(kind, endpoint, "", Optional.of(version3(options)));
        }
        if (!options.containsKey('c') || !version.matches(inform ? "2c" : "1|2c")) {
            throw new IllegalArgumentException("expected -v 3, or -v 2c with -c, or for traps -v 1 with -c");
        }
        return new SinkSettings(
                version.equals("1") ? Kind.TRAP_V1 : kind,
                endpoint,
                requireNonNull(options.get('c')),
                Optional.empty());
    }

    /** MD5 and DES are never chosen unless named. */
    private static Version3 version3(Map<Character, String> options) {
        String name = options.getOrDefault('u', "");
        Principal.Level level = Principal.Level.of(options.getOrDefault(
                'l', options.containsKey('X') ? "priv" : options.containsKey('A') ? "auth" : "noauth"));
        boolean own = options.containsKey('A')
                || options.containsKey('X')
                || level == Principal.Level.NOAUTH
                || name.isEmpty();
        Optional<User> user = own
                ? Optional.of(new User(
                        name,
                        options.containsKey('A') ? options.getOrDefault('a', "SHA") : "",
                        new User.Secret("", options.getOrDefault('A', "")),
                        options.containsKey('X') ? options.getOrDefault('x', "AES") : "",
                        new User.Secret("", options.getOrDefault('X', ""))))
                : Optional.empty();
        if (user.isPresent() && user.get().level().compareTo(level) < 0) {
            throw new IllegalArgumentException("this level needs -A, and for privacy -X too");
        }
        return new Version3(
                name,
                user,
                level,
                Optional.ofNullable(options.get('e')).map(EngineIdentity::parseId),
                options.getOrDefault('n', ""));
    }

    /** The text stays out of any message: in a line with its words out of order, it is a secret. */
    public static Endpoint receiver(Directive line, String text) {
        try {
            Endpoint endpoint = Endpoint.parse(text, 162);
            if (!endpoint.isUnix() && !endpoint.isTls() && !text.startsWith("-")) {
                return endpoint.host().isEmpty()
                        ? new Endpoint(endpoint.transport(), "localhost", endpoint.port())
                        : endpoint;
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(line.usage().getMessage(), e);
        }
        throw new IllegalArgumentException("a receiver is reached over UDP or TCP");
    }

    /** Leaves the secrets out. */
    @Override
    public String toString() {
        return endpoint.toString();
    }
}
