package io.mibgraft.javaagent.legacy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A manager or a receiver in an ACL file.
 *
 * @param name a host's name or address
 * @param prefix how many bits of a manager's address must match, if it is a subnet
 */
record AclHost(String name, OptionalInt prefix) {
    private static final Logger LOG = LoggerFactory.getLogger(AclHost.class);
    private static final String BYTE = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
    private static final Pattern IPV4 = Pattern.compile(BYTE + "(?:\\." + BYTE + "){3}");
    private static final Pattern IPV6 = Pattern.compile("[0-9a-fA-F]{0,4}:[0-9a-fA-F:.]{2,44}");
    private static final Pattern NAME = Pattern.compile("(?=.*[a-zA-Z])[a-zA-Z0-9][\\w.-]{0,252}");

    /** Reads a name or an address. It looks nothing up. */
    static AclHost host(String word) {
        if (word.length() > 253 || !(isAddress(word) || NAME.matcher(word).matches())) {
            throw new IllegalArgumentException("expected a host's name, or an address without leading zeros");
        }
        return new AclHost(word, OptionalInt.empty());
    }

    private static boolean isAddress(String word) {
        try {
            // In brackets, the JDK takes a text for an IPv6 address or refuses it.
            return IPV4.matcher(word).matches()
                    || (IPV6.matcher(word).matches() && InetAddress.getByName("[" + word + "]") != null);
        } catch (UnknownHostException malformed) {
            return false;
        }
    }

    /** Reads a host, {@code ADDRESS/BITS}, or a subnet such as {@code 192!168!1!255}. */
    static AclHost manager(String word) {
        if (word.contains("!")) {
            return subnet(word);
        } else if (!word.contains("/")) {
            return host(word);
        }
        String[] parts = word.split("/", 2);
        if (!isAddress(parts[0])
                || !parts[1].matches("[0-9]{1,3}")
                || Integer.parseInt(parts[1]) > 8 * lookUp(parts[0]).get(0).getAddress().length) {
            throw new IllegalArgumentException("expected a subnet such as 192.168.1.0/24");
        }
        return new AclHost(parts[0], OptionalInt.of(Integer.parseInt(parts[1])));
    }

    /**
     * The JDK let in every address that had no bit outside this one, so 192!168!1!255 also let 128.0.0.5 in. Here only the
     * ones at the end are free, which gives the subnet that was meant, and never more than the JDK.
     */
    private static AclHost subnet(String word) {
        String address = word.replace('!', '.');
        if (word.contains(".") || !IPV4.matcher(address).matches()) {
            throw new IllegalArgumentException("expected a subnet such as 192!168!1!255");
        }
        int ones = Integer.numberOfTrailingZeros(
                ~ByteBuffer.wrap(lookUp(address).get(0).getAddress()).getInt());
        if (ones == 0) {
            LOG.warn("In the ACL, {} lets only {} in. For a subnet, write ADDRESS/BITS", word, address);
        }
        return new AclHost(address, OptionalInt.of(32 - (ones < 8 ? ones : ones / 8 * 8)));
    }

    private static List<InetAddress> lookUp(String name) {
        try {
            return List.of(InetAddress.getAllByName(name));
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("the manager " + name + " has no address", e);
        }
    }

    /** Returns a source of snmpd.conf for each address of this manager. */
    List<String> sources() {
        return lookUp(name).stream().map(this::sourceOf).distinct().toList();
    }

    private String sourceOf(InetAddress address) {
        byte[] bytes = address.getAddress();
        int bits = prefix.orElse(8 * bytes.length);
        for (int bit = bits; bit < 8 * bytes.length; bit++) {
            bytes[bit / 8] &= (byte) ~(0x80 >> (bit % 8));
        }
        try {
            return InetAddress.getByAddress(bytes).getHostAddress() + "/" + bits;
        } catch (UnknownHostException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns a sink of snmpd.conf. */
    String sink(int port) {
        return name.contains(":") ? "udp6:[" + name + "]:" + port : "udp:" + name + ":" + port;
    }
}
