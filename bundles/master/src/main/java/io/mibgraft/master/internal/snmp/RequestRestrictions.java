package io.mibgraft.master.internal.snmp;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.snmp4j.mp.SnmpConstants;

/** The directives that narrow what any manager gets: versions, source addresses and the size of a reply. A faulty line grants nothing. */
public final class RequestRestrictions {
    /** What snmpd takes a limit of 0 responses for. */
    private static final int USUAL_RESPONSES = 100;

    /** Every SNMP engine takes a message of this size (RFC 3417 §3.2). */
    private static final int LEAST_MESSAGE = 484;

    private enum Filter {
        NONE,
        ACCEPTLIST,
        BLOCKLIST
    }

    private final Set<String> disabled = new HashSet<>();
    private final Set<InetAddress> listed = new HashSet<>();
    private Filter filter = Filter.NONE;
    private boolean faultyFilter;
    private boolean faultyAddress;
    private int repeats = Integer.MAX_VALUE;
    private int responses = Integer.MAX_VALUE;
    private int messageBytes = ReturnPath.MAX_MESSAGE;

    public RequestRestrictions(List<Directive> directives, Consumer<Fault> faults) {
        Set<String> faultyVersions = new HashSet<>();
        for (Directive line : directives) {
            if (!line.attempt(() -> apply(line), faults)) {
                faultyFilter |= line.name().equals("sourcefiltertype");
                faultyAddress |= line.name().equals("sourcefilteraddress");
                faultyVersions.add(line.name());
            }
        }
        disabled.addAll(faultyVersions);
    }

    private void apply(Directive line) {
        switch (line.name()) {
            case "disablesnmpv1", "disablesnmpv2c", "disablesnmpv3" -> {
                if (line.flag()) {
                    disabled.add(line.name());
                } else {
                    disabled.remove(line.name());
                }
            }
            case "sourcefiltertype" ->
                filter = switch (line.text()) {
                    case "none" -> Filter.NONE;
                    case "acceptlist", "whitelist" -> Filter.ACCEPTLIST;
                    case "blocklist", "blacklist" -> Filter.BLOCKLIST;
                    default -> throw line.usage();
                };
            case "sourcefilteraddress" -> listed.add(address(line.text()));
            case "maxgetbulkrepeats" -> repeats = limit(line, Integer.MAX_VALUE);
            case "maxgetbulkresponses" -> responses = limit(line, USUAL_RESPONSES);
            case "sendmessagemaxsize" ->
                messageBytes =
                        Math.max(LEAST_MESSAGE, Math.min(limit(line, Integer.MAX_VALUE), ReturnPath.MAX_MESSAGE));
            default -> {}
        }
    }

    /** snmpd compares the text, so no other spelling would ever match. */
    private static InetAddress address(String text) {
        InetAddress address = NetUtil.createInetAddressFromIpAddressString(text);
        if (address == null || !NetUtil.toAddressString(address).equals(text)) {
            throw new IllegalArgumentException(
                    "expected an address in its shortest form, such as 192.0.2.1 or 2001:db8::1");
        }
        return address;
    }

    private static int limit(Directive line, int forZero) {
        String word = line.words(1, 1).remove();
        if (!word.matches("-?\\d{1,10}")) {
            throw line.usage();
        }
        long number = Long.parseLong(word);
        return number == 0 ? forZero : number < 0 ? Integer.MAX_VALUE : (int) Math.min(number, Integer.MAX_VALUE);
    }

    /** Takes the version as a message has it: 0, 1 or 3. */
    boolean allowsVersion(int version) {
        return disabled.isEmpty()
                || !disabled.contains(
                        version == SnmpConstants.version1
                                ? "disablesnmpv1"
                                : version == SnmpConstants.version2c ? "disablesnmpv2c" : "disablesnmpv3");
    }

    public boolean allowsSource(SocketAddress source) {
        boolean isListed = source instanceof InetSocketAddress inet && listed.contains(inet.getAddress());
        return !faultyFilter
                && switch (filter) {
                    case NONE -> true;
                    case ACCEPTLIST -> isListed;
                    case BLOCKLIST -> !isListed && !faultyAddress;
                };
    }

    int maxRepetitions(int repeaters) {
        return Math.min(repeats, responses / Math.max(1, repeaters));
    }

    int maxMessage() {
        return messageBytes;
    }
}
