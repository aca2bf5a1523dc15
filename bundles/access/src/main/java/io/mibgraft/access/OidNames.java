package io.mibgraft.access;

import io.mibgraft.smi.Oid;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Reads an OID in a configuration: numbers, the names near the root that such files commonly use, and those of MIB files. */
public final class OidNames {
    /** Knows no MIB file. */
    public static final OidNames BUILT_IN = new OidNames(text -> {
        throw new IllegalArgumentException("write it in numbers");
    });

    /** The standard modules that define the known names. In any other, the same name is another OID. */
    private static final String STANDARD_MODULE =
            "(SNMPv2-(SMI|MIB)|RFC1155-SMI|RFC1213-MIB|(IF|IP|TCP|UDP|HOST-RESOURCES)-MIB)::";

    private static final Map<String, Oid> KNOWN = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    static {
        String names = """
                iso 1, org 1.3, dod 1.3.6, internet 1.3.6.1, directory 1.3.6.1.1, mgmt 1.3.6.1.2, experimental 1.3.6.1.3,
                private 1.3.6.1.4, enterprises 1.3.6.1.4.1, snmpV2 1.3.6.1.6, snmpModules 1.3.6.1.6.3, mib-2 1.3.6.1.2.1,
                system 1.3.6.1.2.1.1, interfaces 1.3.6.1.2.1.2, ip 1.3.6.1.2.1.4, icmp 1.3.6.1.2.1.5, tcp 1.3.6.1.2.1.6,
                udp 1.3.6.1.2.1.7, snmp 1.3.6.1.2.1.11, host 1.3.6.1.2.1.25, hrSystem 1.3.6.1.2.1.25.1, ifMIB 1.3.6.1.2.1.31""";
        for (String entry : names.split(",\\s+", -1)) {
            String[] nameAndOid = entry.split(" ", 2);
            KNOWN.put(nameAndOid[0], Oid.parse(nameAndOid[1]));
        }
    }

    private final Function<String, Oid> loaded;

    /** Takes what reads the names of MIB files, and throws {@link IllegalArgumentException} for any other. */
    public OidNames(Function<String, Oid> loaded) {
        this.loaded = loaded;
    }

    /** Reads forms such as {@code .1.3.6}, {@code system.5} and {@code .iso.org.dod}, or throws {@link IllegalArgumentException}. */
    public Oid parse(String text) {
        if (text.matches("(.*\\.)?0\\w+(\\..*)?") && !text.matches(".*[\"'].*")) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" is ambiguous: snmpd reads a number with a leading zero as octal or hex");
        }
        Oid oid = Oid.NULL;
        for (String part : text.replaceFirst("^\\.|^" + STANDARD_MODULE, "").split("\\.", -1)) {
            Oid named = KNOWN.get(part);
            if (part.matches("\\d{1,10}")) {
                oid = oid.append(Long.parseLong(part));
            } else if (named != null
                    && (oid.isNull() || named.prefix(named.size() - 1).equals(oid))) {
                oid = named;
            } else {
                return parseLoaded(text);
            }
        }
        return oid;
    }

    private Oid parseLoaded(String text) {
        try {
            return loaded.apply(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" is not an OID that is known here; " + e.getMessage(), e);
        }
    }
}
