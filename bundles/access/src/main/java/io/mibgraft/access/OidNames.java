package io.mibgraft.access;

import io.mibgraft.smi.Oid;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Reads an OID in a configuration: numbers, the names near the root that such files commonly use, and those of MIB files. */
public final class OidNames {
    /** Knows no MIB file. */
    public static final OidNames BUILT_IN = new OidNames(text -> {
        throw new IllegalArgumentException("write it in numbers");
    });

    private static final Map<String, Oid> KNOWN = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** The standard modules that define each known name. In any other, the same name is another OID, or none. */
    private static final Map<String, List<String>> MODULES = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    static {
        define("SNMPv2-SMI RFC1155-SMI", """
                iso 1, org 1.3, dod 1.3.6, internet 1.3.6.1, directory 1.3.6.1.1, mgmt 1.3.6.1.2, experimental 1.3.6.1.3,
                private 1.3.6.1.4, enterprises 1.3.6.1.4.1""");
        define("SNMPv2-SMI", "snmpV2 1.3.6.1.6, snmpModules 1.3.6.1.6.3");
        define("SNMPv2-SMI RFC1213-MIB", "mib-2 1.3.6.1.2.1");
        define("SNMPv2-MIB RFC1213-MIB", """
                system 1.3.6.1.2.1.1, sysDescr 1.3.6.1.2.1.1.1, sysObjectID 1.3.6.1.2.1.1.2, sysUpTime 1.3.6.1.2.1.1.3,
                sysContact 1.3.6.1.2.1.1.4, sysName 1.3.6.1.2.1.1.5, sysLocation 1.3.6.1.2.1.1.6,
                sysServices 1.3.6.1.2.1.1.7, snmp 1.3.6.1.2.1.11""");
        define("IF-MIB RFC1213-MIB", "interfaces 1.3.6.1.2.1.2");
        define("IF-MIB", "ifMIB 1.3.6.1.2.1.31");
        define("IP-MIB RFC1213-MIB", "ip 1.3.6.1.2.1.4, icmp 1.3.6.1.2.1.5");
        define("TCP-MIB RFC1213-MIB", "tcp 1.3.6.1.2.1.6");
        define("UDP-MIB RFC1213-MIB", "udp 1.3.6.1.2.1.7");
        define("HOST-RESOURCES-MIB", "host 1.3.6.1.2.1.25, hrSystem 1.3.6.1.2.1.25.1");
    }

    private static void define(String modules, String names) {
        for (String entry : names.split(",", -1)) {
            String[] nameAndOid = entry.strip().split(" ", 2);
            KNOWN.put(nameAndOid[0], Oid.parse(nameAndOid[1]));
            MODULES.put(nameAndOid[0], List.of(modules.split(" ", -1)));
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
        String[] moduleAndName = text.split("::", 2);
        boolean qualified = moduleAndName.length == 2;
        String[] parts = (qualified ? moduleAndName[1] : text.replaceFirst("^\\.", "")).split("\\.", -1);
        if (qualified && !MODULES.getOrDefault(parts[0], List.of()).contains(moduleAndName[0])) {
            return parseLoaded(text);
        }
        Oid oid = Oid.NULL;
        for (String part : parts) {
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
