package io.mibgraft.master.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.access.OidNames;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Endpoint;
import io.mibgraft.conf.Fault;
import io.mibgraft.conf.Privileges;
import io.mibgraft.master.internal.dispatch.Timeouts;
import io.mibgraft.master.internal.mib.SystemMib;
import io.mibgraft.master.internal.snmp.RequestRestrictions;
import io.mibgraft.master.internal.snmp.SinkLines;
import io.mibgraft.master.internal.snmp.SinkSettings;
import io.mibgraft.smi.Oid;
import io.mibgraft.transport.Address;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the directives say of the master itself. A faulty line is reported, and grants nothing. */
public final class Configuration {
    /** Net-SNMP's playpen, until the project has an enterprise number. */
    private static final Oid OBJECT_ID = Oid.ENTERPRISES.append(8072, 9999, 9999);

    private static final Endpoint DEFAULT_ADDRESS = new Endpoint("udp", "127.0.0.1", 1161);
    private static final Pattern TIME = Pattern.compile("(?i)(\\d{1,4})([smh]?)");

    private final Set<Endpoint> addresses = new LinkedHashSet<>();
    private final RequestRestrictions restrictions;
    private final Map<SinkSettings, Directive> sinks;
    private final Map<String, String> texts = new HashMap<>();
    private final List<String> accessRules;
    private boolean agentx;
    private List<Address> agentxAddresses = List.of();
    private SocketPermissions permissions = SocketPermissions.OWNER_ONLY;
    private Timeouts timeouts = new Timeouts(Duration.ofSeconds(5), 0);
    private Oid objectId = OBJECT_ID;
    private int services = 72;
    private boolean storedAuthenTraps;

    private Optional<Boolean> authenTraps = Optional.empty();

    public Configuration(List<Directive> directives, OidNames names, Consumer<Fault> faults) {
        for (Directive line : directives) {
            if (!line.attempt(() -> apply(line, names), faults)) {
                failShut(line);
            }
        }
        restrictions = new RequestRestrictions(directives, faults);
        sinks = SinkLines.read(directives, restrictions, faults);
        accessRules = AccessRuleText.of(directives);
    }

    private void apply(Directive line, OidNames names) {
        switch (line.name()) {
            case "agentaddress" -> addresses.addAll(Endpoint.parseAll(list(line), 161));
            case "master" -> agentx = yes(line, "agentx|all|yes|on", "no|off");
            case "agentxsocket" ->
                agentxAddresses = Arrays.stream(list(line).split(",", -1))
                        .map(Configuration::agentxAddress)
                        .toList();
            case "agentxperms" -> permissions = SocketPermissions.of(line);
            case "agentxtimeout" -> timeouts = new Timeouts(time(line), timeouts.retries());
            case "agentxretries" -> timeouts = new Timeouts(timeouts.standard(), number(line, 100));
            case "sysname", "syslocation", "syscontact", "sysdescr", "psysname", "psyslocation", "psyscontact" ->
                texts.put(line.name(), text(line));
            case "sysservices" -> services = number(line, 127);
            case "sysobjectid" ->
                objectId = names.parse(line.words(1, 1).remove()).requireEncodable();
            case "agentuser", "agentgroup" -> Privileges.check(line);
            case "authtrapenable" -> authenTraps = Optional.of(yes(line, "1|enable|yes|true", "2|disable|no|false"));
            case "pauthtrapenable" -> storedAuthenTraps = yes(line, "1", "2");
            default -> {}
        }
    }

    /** The line may have been meant to take back what an earlier one gave, or to make an object read-only. */
    private void failShut(Directive line) {
        switch (line.name()) {
            case "master" -> agentx = false;
            case "agentxperms" -> permissions = SocketPermissions.OWNER_ONLY;
            case "sysname", "syslocation", "syscontact" -> texts.putIfAbsent(line.name(), "");
            case "authtrapenable" -> authenTraps = authenTraps.or(() -> Optional.of(false));
            default -> {}
        }
    }

    private static Address agentxAddress(String text) {
        Address address = Address.parse(text);
        if (!address.scheme().matches("unix|(tcp|udp|tls)6?")) {
            throw new IllegalArgumentException(
                    "expected a path, or tcp:, udp: or tls: before the host, found " + address);
        }
        return address;
    }

    private static String list(Directive line) {
        return String.join(",", line.words(1, Integer.MAX_VALUE)).replaceAll(",+", ",");
    }

    private static boolean yes(Directive line, String yes, String no) {
        String word = line.words(1, 1).remove().toLowerCase(Locale.ROOT);
        if (!word.matches(yes + "|" + no)) {
            throw line.usage();
        }
        return word.matches(yes);
    }

    private static int number(Directive line, int max) {
        String word = line.words(1, 1).remove();
        if (!word.matches("\\d{1,9}") || Integer.parseInt(word) > max) {
            throw new IllegalArgumentException("expected a number from 0 to " + max + ", found " + word);
        }
        return Integer.parseInt(word);
    }

    private static Duration time(Directive line) {
        Matcher time = TIME.matcher(line.words(1, 1).remove());
        if (!time.matches() || Integer.parseInt(time.group(1)) == 0) {
            throw line.usage();
        }
        return Duration.parse("PT" + time.group(1) + (time.group(2).isEmpty() ? "S" : time.group(2)));
    }

    /** As in snmpd, the text is the rest of the line, with any quotes and hashes. */
    private static String text(Directive line) {
        if (line.text().getBytes(UTF_8).length > 255) {
            throw new IllegalArgumentException("the text is over 255 bytes");
        }
        return line.text().equals("\"\"") ? "" : line.text();
    }

    /** Replaces the addresses of all agentAddress lines. */
    public void listenOn(List<Endpoint> endpoints) {
        addresses.clear();
        addresses.addAll(endpoints);
    }

    List<Endpoint> addresses() {
        return addresses.isEmpty() ? List.of(DEFAULT_ADDRESS) : List.copyOf(addresses);
    }

    List<Address> agentxAddresses() {
        if (!agentx) {
            return List.of();
        }
        return agentxAddresses.isEmpty() ? List.of(Address.parse(Address.DEFAULT)) : agentxAddresses;
    }

    /** Tells whether the AgentX address is one that the user named. */
    boolean namesAgentxAddress() {
        return !agentxAddresses.isEmpty();
    }

    SocketPermissions permissions() {
        return permissions;
    }

    Timeouts timeouts() {
        return timeouts;
    }

    SystemMib.SystemSettings system() {
        return new SystemMib.SystemSettings(texts, objectId, services);
    }

    List<String> accessRules() {
        return List.copyOf(accessRules);
    }

    Map<SinkSettings, Directive> sinks() {
        return sinks;
    }

    RequestRestrictions restrictions() {
        return restrictions;
    }

    boolean storedAuthenTraps() {
        return storedAuthenTraps;
    }

    Optional<Boolean> authenTraps() {
        return authenTraps;
    }
}
