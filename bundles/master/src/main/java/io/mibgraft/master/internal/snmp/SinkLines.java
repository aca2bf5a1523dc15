package io.mibgraft.master.internal.snmp;

import io.mibgraft.access.Principal;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.conf.Fault;
import io.mibgraft.master.internal.snmp.SinkSettings.Delivery;
import io.mibgraft.master.internal.snmp.SinkSettings.EngineClock;
import io.mibgraft.master.internal.snmp.SinkSettings.PduKind;
import io.mibgraft.master.internal.snmp.SinkSettings.Version3;
import io.mibgraft.security.EngineIdentity;
import io.mibgraft.security.User;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the directives that say where notifications go. Error messages quote no word of the line: if the words are out of order, any of them may be a secret. */
public final class SinkLines {
    /** Each has a thread. */
    private static final int MAX_SINKS = 256;

    /** The options of trapsess that a directive gives a default for. */
    private static final Map<String, String> DEFAULTED = Map.of(
            "defversion", "v",
            "defcommunity", "c",
            "defsecurityname", "u",
            "defsecuritylevel", "l",
            "defcontext", "n",
            "defauthtype", "a",
            "defprivtype", "x",
            "defauthpassphrase", "A",
            "defprivpassphrase", "X",
            "defpassphrase", "AX");

    private static final Pattern OPTION =
            Pattern.compile("-(profile$|name$|tag$|3[mMkK]|[CvculaAxXeEnrtsZILmMOP])(.*)");

    private final Map<String, String> defaults = new HashMap<>();

    /** The words of the lines that create users. */
    private final Set<String> created = new HashSet<>();

    private final Map<SinkSettings, Directive> sinks = new LinkedHashMap<>();
    private final Consumer<Fault> faults;
    private String trapCommunity = "public";
    private Optional<Endpoint> clientAddress = Optional.empty();
    private boolean usesPort;
    private Optional<Endpoint> agentAddress = Optional.empty();
    private int retries = 5;
    private Duration timeout = Duration.ofSeconds(1);

    private SinkLines(Consumer<Fault> faults) {
        this.faults = faults;
    }

    /** Returns the sinks, each with its line. */
    public static Map<SinkSettings, Directive> read(
            List<Directive> directives, RequestRestrictions restrictions, Consumer<Fault> faults) {
        SinkLines lines = new SinkLines(faults);
        directives.forEach(line -> line.attempt(() -> lines.readDefault(line), faults));
        directives.forEach(line -> line.attempt(() -> lines.readSink(line, restrictions), faults));
        return lines.sinks;
    }

    /** These hold for all sinks, wherever they stand. */
    private void readDefault(Directive line) {
        switch (line.name()) {
            case "clientaddr" ->
                clientAddress = Optional.of(source(line, line.words(1, 1).remove()));
            case "clientaddrusesport" -> usesPort = line.flag();
            case "v1trapaddress" ->
                agentAddress = Optional.of(source(line, line.words(1, 1).remove()));
            case "retries" -> retries = retries(line.words(1, 1).remove());
            case "timeout" -> timeout = timeout(line.words(1, 1).remove());
            case "createuser", "usmuser" -> created.addAll(line.mentions());
            default -> {
                if (DEFAULTED.containsKey(line.name())) {
                    // snmpd takes the rest of the line, without the quotes around it.
                    defaults.put(DEFAULTED.get(line.name()), line.text().replaceFirst("^\"(.*)\"$", "$1"));
                }
            }
        }
    }

    private void readSink(Directive line, RequestRestrictions restrictions) {
        switch (line.name()) {
            case "trapcommunity" -> trapCommunity = line.words(1, 1).remove();
            case "trapsink" -> add(plain(PduKind.TRAP_V1, line), line, restrictions);
            case "trap2sink" -> add(plain(PduKind.TRAP, line), line, restrictions);
            case "informsink" -> add(plain(PduKind.INFORM, line), line, restrictions);
            case "trapsess" -> add(trapsess(line), line, restrictions);
            default -> {}
        }
    }

    private void add(SinkSettings sink, Directive line, RequestRestrictions restrictions) {
        if (!restrictions.allowsVersion(sink.version())) {
            throw new IllegalArgumentException("its version of SNMP is disabled");
        } else if (sinks.size() >= MAX_SINKS) {
            throw new IllegalArgumentException("there are at most " + MAX_SINKS + " sinks");
        }
        sinks.putIfAbsent(sink, line);
    }

    private SinkSettings plain(PduKind kind, Directive line) {
        Deque<String> words = line.words(1, 11);
        Map<String, String> options = new HashMap<>();
        while (words.size() > 2 && words.element().matches("-(s|profile|name|tag)")) {
            options.put(words.remove().substring(1), words.remove());
        }
        if (words.size() > 3 || words.element().startsWith("-")) {
            throw line.usage();
        }
        String host = words.remove();
        if (words.isEmpty()
                && line.commentInSnmpd().filter(word -> word.length() > 1).isPresent()) {
            faults.accept(
                    line.warning(
                            "the word that starts with # is a comment here, but the community in snmpd; trapsess -c takes it in quotes"));
        }
        String community = words.isEmpty() ? trapCommunity : words.remove();
        Endpoint receiver = receiver(line, words.isEmpty() ? host : host + ":" + words.remove());
        return new SinkSettings(kind, receiver, community, Optional.empty(), delivery(line, receiver, options));
    }

    /** Reads {@code trapsess [-Ci] [OPTIONS] HOST}, with the options of snmpcmd(1). */
    private SinkSettings trapsess(Directive line) {
        Deque<String> words = line.words(1, 48);
        Map<String, String> options = new HashMap<>();
        List<String> hosts = new ArrayList<>();
        while (!words.isEmpty()) {
            String word = words.remove();
            Matcher option = OPTION.matcher(word);
            if (option.matches() && !(option.group(2).isEmpty() && words.isEmpty())) {
                options.put(option.group(1), option.group(2).isEmpty() ? words.remove() : option.group(2));
            } else if (!word.matches("-d|-D.*")) {
                hosts.add(word);
            }
        }
        if (hosts.size() != 1 || !options.getOrDefault("C", "i").equals("i")) {
            throw line.usage();
        }
        addDefaults(options);
        Endpoint receiver = receiver(line, hosts.get(0));
        boolean inform = options.containsKey("C");
        String version = options.getOrDefault("v", "3").toLowerCase(Locale.ROOT);
        PduKind kind = inform ? PduKind.INFORM : PduKind.TRAP;
        Delivery delivery = delivery(line, receiver, options);
        if (version.equals("3")) {
            return new SinkSettings(kind, receiver, "", Optional.of(version3(options)), delivery);
        }
        String community = options.get("c");
        if (community == null || !version.matches(inform ? "2c" : "1|2c")) {
            throw new IllegalArgumentException("expected -v 3, or -v 2c with -c, or for traps -v 1 with -c");
        }
        return new SinkSettings(
                version.equals("1") ? PduKind.TRAP_V1 : kind, receiver, community, Optional.empty(), delivery);
    }

    /** A default phrase counts only where the level needs one, and the user has no secrets of its own. */
    private void addDefaults(Map<String, String> options) {
        defaults.forEach((option, value) -> {
            if (!option.matches("[AX]+")) {
                options.putIfAbsent(option, value);
            }
        });
        if (options.getOrDefault("v", "3").equals("3") && !created.contains(options.getOrDefault("u", ""))) {
            List<String> needed = switch (Principal.Level.of(options.getOrDefault("l", "noauth"))) {
                case NOAUTH -> List.of();
                case AUTH -> List.of("A");
                case PRIV -> List.of("A", "X");
            };
            for (String option : needed) {
                Optional.ofNullable(defaults.getOrDefault(option, defaults.get("AX")))
                        .ifPresent(phrase -> options.putIfAbsent(option, phrase));
            }
        }
    }

    private Delivery delivery(Directive line, Endpoint receiver, Map<String, String> options) {
        Optional<Endpoint> source = Optional.ofNullable(options.get("s"))
                .map(text -> source(line, text))
                .or(() -> clientAddress.filter(address -> address.transport().endsWith("6")
                        == receiver.transport().endsWith("6")))
                .map(address -> new Endpoint(receiver.transport(), address.host(), usesPort ? address.port() : 0));
        return new Delivery(
                Optional.ofNullable(options.get("r")).map(SinkLines::retries).orElse(retries),
                Optional.ofNullable(options.get("t")).map(SinkLines::timeout).orElse(timeout),
                source,
                options.getOrDefault("profile", "default"),
                agentAddress);
    }

    /** MD5 and DES are never chosen unless named. */
    private static Version3 version3(Map<String, String> options) {
        String name = options.getOrDefault("u", "");
        Optional<User.Secret> auth = secret(options, "A", "3m", "3k");
        Optional<User.Secret> priv = secret(options, "X", "3M", "3K");
        Principal.Level level = Principal.Level.of(
                options.getOrDefault("l", priv.isPresent() ? "priv" : auth.isPresent() ? "auth" : "noauth"));
        boolean own = auth.isPresent() || priv.isPresent() || level == Principal.Level.NOAUTH || name.isEmpty();
        Optional<User> user = own
                ? Optional.of(new User(
                        name,
                        auth.isPresent() ? options.getOrDefault("a", "SHA") : "",
                        auth.orElse(User.Secret.NONE),
                        priv.isPresent() ? options.getOrDefault("x", "AES") : "",
                        priv.orElse(User.Secret.NONE)))
                : Optional.empty();
        if (user.isPresent() && user.get().level().compareTo(level) < 0) {
            throw new IllegalArgumentException("this level needs -A, and for privacy -X too");
        }
        user.ifPresent(User::checkKeys);
        return new Version3(
                name,
                user,
                level,
                Optional.ofNullable(options.get("e")).map(EngineIdentity::parseId),
                Optional.ofNullable(options.get("E")).map(EngineIdentity::parseId),
                options.getOrDefault("n", ""),
                Optional.ofNullable(options.get("Z")).map(SinkLines::clock));
    }

    private static Optional<User.Secret> secret(
            Map<String, String> options, String phrase, String master, String localized) {
        return Optional.ofNullable(options.get(localized))
                .map(key -> new User.Secret("-l", key))
                .or(() -> Optional.ofNullable(options.get(master)).map(key -> new User.Secret("-m", key)))
                .or(() -> Optional.ofNullable(options.get(phrase)).map(text -> new User.Secret("", text)));
    }

    private static EngineClock clock(String text) {
        if (!text.matches("\\d{1,9},\\d{1,9}")) {
            throw new IllegalArgumentException("expected -Z BOOTS,SECONDS");
        }
        String[] numbers = text.split(",", 2);
        return new EngineClock(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]));
    }

    private static int retries(String text) {
        if (!text.matches("\\d{1,4}")) {
            throw new IllegalArgumentException("expected retries from 0 to 9999");
        }
        return Integer.parseInt(text);
    }

    private static Duration timeout(String text) {
        long millis = text.matches("\\d{1,5}(\\.\\d*)?|\\.\\d+") ? Math.round(1000 * Double.parseDouble(text)) : 0;
        if (millis == 0) {
            throw new IllegalArgumentException("expected a timeout from 0.001 to 99999 seconds");
        }
        return Duration.ofMillis(millis);
    }

    /** Returns an address whose port is 0 unless one is given. */
    private static Endpoint source(Directive line, String text) {
        String withoutZero = text.replaceFirst("^([^:]*|.*[\\].]\\d*):0$", "$1");
        Endpoint address = parse(line, withoutZero, 1);
        return address.equals(parse(line, withoutZero, 2))
                ? address
                : new Endpoint(address.transport(), address.host(), 0);
    }

    private static Endpoint receiver(Directive line, String text) {
        Endpoint endpoint = parse(line, text, 162);
        return endpoint.host().isEmpty() ? new Endpoint(endpoint.transport(), "localhost", endpoint.port()) : endpoint;
    }

    private static Endpoint parse(Directive line, String text, int port) {
        Endpoint endpoint;
        try {
            endpoint = Endpoint.parse(text, port);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(line.usage().getMessage(), e);
        }
        if (endpoint.isUnix() || endpoint.isTls() || text.startsWith("-")) {
            throw new IllegalArgumentException("a receiver is reached over UDP or TCP");
        }
        return endpoint;
    }
}
