package io.mibgraft.mib.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.mib.read.MibNode;
import io.mibgraft.mib.read.Type;
import io.mibgraft.smi.Index;
import io.mibgraft.smi.InetAddressType;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Range;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an OID in the ways that Net-SNMP prints one: a name, and then numbers, more names, or a row's index values. */
final class SymbolicOid {
    private static final Pattern START = Pattern.compile("\\.?(?:([\\w-]+)::)?([\\w-]+)");

    /** A value is quoted up to the quote that a dot or the end follows. With {@code -OX} it stands in brackets. */
    private static final Pattern PART =
            Pattern.compile("\\.(?:\\\\?\"(.*?)\\\\?\"|\\\\?'(.*?)\\\\?'|([\\w-]+))(?=\\.|$)");

    private static final Map<String, Oid> ROOTS =
            Map.of("ccitt", Oid.of(0), "iso", Oid.ISO, "joint-iso-ccitt", Oid.of(2));

    /** Net-SNMP prints this for sysUpTime.0, and users have no reason to load the module that it is from. */
    private static final String UPTIME = "sysUpTimeInstance";

    private final Dictionary dictionary;
    private Oid oid;

    private SymbolicOid(Dictionary dictionary, Oid start) {
        this.dictionary = dictionary;
        this.oid = start;
    }

    static Oid parse(String text, Dictionary dictionary) {
        Matcher start = START.matcher(text);
        if (!start.lookingAt()) {
            throw new IllegalArgumentException("expected a name or a number at the start of an OID");
        }
        String name = start.group(2);
        SymbolicOid reader = new SymbolicOid(
                dictionary,
                name.matches("\\d+")
                        ? Oid.parse(name)
                        : name.equals(UPTIME)
                                ? Oid.MIB_2.append(1, 3, 0)
                                : ROOTS.containsKey(name)
                                        ? ROOTS.get(name)
                                        : dictionary
                                                .named(Objects.toString(start.group(1), ""), name)
                                                .oid());
        Matcher part = PART.matcher(text);
        for (int at = start.end(); at < text.length(); at = part.end()) {
            if (!part.region(at, text.length()).lookingAt()) {
                throw new IllegalArgumentException("cannot read the index of " + name + " at character " + (at + 1)
                        + "; write it in numbers, as snmpwalk -Ob does");
            } else if (part.group(3) != null) {
                reader.word(part.group(3));
            } else {
                reader.string(Objects.requireNonNullElse(part.group(1), part.group(2)), part.group(1) != null);
            }
        }
        return reader.oid;
    }

    private void word(String word) {
        if (word.matches("\\d+")) {
            oid = oid.append(Oid.parse(word));
            return;
        }
        Optional<Integer> labelled = nextIndex()
                .flatMap(type -> type.syntax().labels().entrySet().stream()
                        .filter(label -> label.getValue().equals(word))
                        .map(Map.Entry::getKey)
                        .findFirst());
        oid = labelled.isPresent()
                ? oid.append(labelled.get())
                : word.equals(UPTIME)
                        ? oid.append(0)
                        : dictionary
                                .child(oid, word)
                                .orElseThrow(() ->
                                        new IllegalArgumentException("no loaded MIB has " + word + " under " + oid))
                                .oid();
    }

    /** Net-SNMP puts a string that has its length before it between double quotes, and any other between single ones. */
    private void string(String text, boolean withLength) {
        Optional<Type> type = nextIndex();
        byte[] bytes = text.getBytes(UTF_8);
        if (type.filter(known -> known.is("InetAddress")).isPresent()
                && text.matches("[\\p{XDigit}.:]+(%\\d+)?")
                && oid.arc(oid.size() - 1) != InetAddressType.DNS.number()) {
            bytes = addressOf(text);
        } else if (text.contains(".")
                && type.filter(known -> !known.isText() && !known.is("DisplayString") && !known.is("InetAddress"))
                        .isPresent()) {
            throw new IllegalArgumentException(
                    "a dot in this index stands for a byte that was not printed; save the walk with snmpwalk -Ob or -On");
        }
        oid = withLength ? oid.append(bytes.length) : oid;
        for (byte octet : bytes) {
            oid = oid.append(octet & 0xFF);
        }
    }

    private static byte[] addressOf(String text) {
        String[] addressAndZone = text.split("%", 2);
        String address = addressAndZone[0];
        byte[] bytes = address.contains(":")
                ? HexFormat.ofDelimiter(":").parseHex(address)
                : ((Value.IpAddress) Index.of(List.of(Syntax.IP_ADDRESS))
                                .decode(Oid.parse(address))
                                .get(0))
                        .octets()
                        .bytes();
        return addressAndZone.length == 1
                ? bytes
                : ByteBuffer.allocate(bytes.length + 4)
                        .put(bytes)
                        .putInt(Integer.parseUnsignedInt(addressAndZone[1]))
                        .array();
    }

    /** Returns the type of the index object whose value comes next, if the OID has come as far as a column. */
    private Optional<Type> nextIndex() {
        MibNode column = dictionary
                .around(oid)
                .filter(node -> node.kind() == MibNode.NodeKind.COLUMN)
                .orElse(null);
        if (column == null) {
            return Optional.empty();
        }
        long at = column.oid().size();
        for (MibNode object : column.index()) {
            if (at >= oid.size() || object.type().isEmpty()) {
                return at == oid.size() ? object.type() : Optional.empty();
            }
            at += arcsOf(object.type().get(), oid.arc((int) at));
        }
        return Optional.empty();
    }

    private static long arcsOf(Type type, long first) {
        List<Range> sizes = type.syntax().ranges();
        return switch (type.syntax().type()) {
            case IP_ADDRESS -> type.is("NetworkAddress") ? 5 : 4;
            case OBJECT_IDENTIFIER -> first + 1;
            case OCTET_STRING ->
                sizes.size() == 1 && sizes.get(0).min() == sizes.get(0).max()
                        ? sizes.get(0).min()
                        : first + 1;
            default -> 1;
        };
    }
}
