package io.mibgraft.conf;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The directives that Mibgraft implements. */
public final class Directives {
    private static final String COMMUNITY = " [-v 1|2c] COMMUNITY [SOURCE [OID | -V VIEW [CONTEXT]]]";
    private static final String USER = " [-s usm|tsm] USER [noauth|auth|priv [OID | -V VIEW [CONTEXT]]]";
    private static final String SINK =
            " [-s SOURCE] [-profile NAME] [-name NAME] [-tag TAG] [TRANSPORT:]HOST[:PORT] [COMMUNITY [PORT]]";

    private static final List<String> OF_THE_MASTER = List.of(
            "agentAddress [TRANSPORT:]ADDRESS[,...]",
            "master agentx",
            "agentXSocket ADDRESS[,...]",
            "agentXPerms SOCKET_MODE [FOLDER_MODE [USER [GROUP]]]",
            "agentXTimeout SECONDS",
            "agentXRetries COUNT",
            "sysName TEXT",
            "sysLocation TEXT",
            "sysContact TEXT",
            "sysDescr TEXT",
            "sysServices NUMBER",
            "sysObjectID OID",
            "rocommunity" + COMMUNITY,
            "rocommunity6" + COMMUNITY,
            "rwcommunity" + COMMUNITY,
            "rwcommunity6" + COMMUNITY,
            "com2sec [-Cn CONTEXT] SECNAME SOURCE COMMUNITY",
            "com2sec6 [-Cn CONTEXT] SECNAME SOURCE COMMUNITY",
            "com2secunix [-Cn CONTEXT] SECNAME SOCKET COMMUNITY",
            "group GROUP v1|v2c|usm|tsm SECNAME",
            "view VIEW included|excluded OID [MASK]",
            "access GROUP CONTEXT any|v1|v2c|usm|tsm noauth|auth|priv exact|prefix READ WRITE NOTIFY",
            "createUser [-e ENGINE_ID] NAME [MD5|SHA|SHA-224|SHA-256|SHA-384|SHA-512 PHRASE [DES|AES|AES-192|AES-256|AES-192-C|AES-256-C [PHRASE]]]",
            "setaccess GROUP CONTEXT any|v1|v2c|usm|tsm noauth|auth|priv exact|prefix read|write|notify VIEW",
            "authcommunity TYPE[,...]" + COMMUNITY,
            "authuser TYPE[,...]" + USER,
            "authgroup TYPE[,...] [-s MODEL] GROUP [noauth|auth|priv [OID | -V VIEW [CONTEXT]]]",
            "authaccess TYPE[,...] GROUP [-s MODEL] VIEW [noauth|auth|priv [CONTEXT]]",
            "disableSNMPv1 yes|no",
            "disableSNMPv2c yes|no",
            "disableSNMPv3 yes|no",
            "sourceFilterType none|acceptlist|blocklist",
            "sourceFilterAddress ADDRESS",
            "maxGetbulkRepeats NUMBER",
            "maxGetbulkResponses NUMBER",
            "sendMessageMaxSize BYTES",
            "agentuser USER",
            "agentgroup GROUP",
            "rouser" + USER,
            "rwuser" + USER,
            "engineID TEXT",
            "exactEngineID HEX",
            "usmUser STATUS STORAGE ENGINE_ID NAME NAME NULL AUTH_OID KEY PRIV_OID KEY PUBLIC",
            "oldEngineID HEX",
            "engineBoots NUMBER",
            "psysName TEXT",
            "psysLocation TEXT",
            "psysContact TEXT",
            "pauthtrapenable 1|2",
            "certSecName PRIORITY FINGERPRINT --sn NAME|--cn|--dns|--rfc822|--ip|--any",
            "agentXClient NAME|FINGERPRINT OID[,...] [CONTEXT[,...]]",
            "trapsess [-Ci] [-v 1|2c|3] [-c COMMUNITY] [-u USER] [-l LEVEL] [-a PROTOCOL] [-A PHRASE] [-x PROTOCOL] [-X PHRASE]"
                    + " [-e ENGINE_ID] [-E ENGINE_ID] [-n CONTEXT] [-r RETRIES] [-t SECONDS] [-s SOURCE] [-profile NAME] HOST[:PORT]",
            "trapsink" + SINK,
            "trap2sink" + SINK,
            "informsink" + SINK,
            "trapcommunity COMMUNITY",
            "authtrapenable 1|2",
            "notificationFilter PROFILE OID 0xMASK included|excluded",
            "clientaddr ADDRESS[:PORT]",
            "clientaddrUsesPort yes|no",
            "v1trapaddress HOST",
            "retries COUNT",
            "timeout SECONDS",
            "defVersion 1|2c|3",
            "defCommunity COMMUNITY",
            "defSecurityName USER",
            "defSecurityLevel LEVEL",
            "defContext CONTEXT",
            "defAuthType PROTOCOL",
            "defPrivType PROTOCOL",
            "defPassphrase PHRASE",
            "defAuthPassphrase PHRASE",
            "defPrivPassphrase PHRASE",
            "includeSearch NAME",
            "includeFile FILE",
            "includeDir FOLDER");

    /** Those that the master hands to a {@link DirectiveReader}, by its feature. */
    private static final Map<String, List<String>> OF_FEATURES = new TreeMap<>(Map.of(
            "agentx-exec",
            List.of(
                    "extend [-cacheTime SECONDS] [-execType exec|sh] [.OID] NAME PROGRAM [ARGUMENTS]",
                    "extend-sh [-cacheTime SECONDS] [.OID] NAME COMMAND",
                    "exec NAME PROGRAM [ARGUMENTS]",
                    "sh NAME COMMAND",
                    "pass [-p PRIORITY] OID PROGRAM [ARGUMENTS]",
                    "pass_persist [-p PRIORITY] OID PROGRAM [ARGUMENTS]",
                    "scriptTimeout SECONDS"),
            "agentx-host",
            List.of(
                    "disk PATH [KILOBYTES|PERCENT%]",
                    "includeAllDisks PERCENT%",
                    "load MAX1 [MAX5 [MAX15]]",
                    "proc NAME [MAX [MIN]]",
                    "swap KILOBYTES")));

    private static final List<String> SYNOPSES = Stream.concat(
                    OF_THE_MASTER.stream(), OF_FEATURES.values().stream().flatMap(List::stream))
            .toList();

    /** These directives restrict access and are not implemented, so everything that they could restrict is denied. */
    private static final Pattern FAILING_SHUT = Pattern.compile(
            "override|proxy|injecthandler|vacm(view|group|access|authaccess)|userset(auth|priv)(pass|key|localkey)|x509crlfile|tlsalgorithms|tsmusetransportprefix");

    /** Those of snmp.conf that concern an agent. */
    private static final Pattern OF_THE_LIBRARY = Pattern.compile(
            "disablesnmpv(1|2c|3)|sendmessagemaxsize|clientaddr(usesport)?|retries|timeout|x509crlfile|tlsalgorithms|tsmusetransportprefix"
                    + "|def(version|community|security(name|level)|context|(auth|priv)type|(auth|priv)?passphrase)");

    private Directives() {}

    /** Tells whether a directive has no effect. */
    public static boolean isIgnored(String name) {
        return synopsisOf(name).isEmpty() && !FAILING_SHUT.matcher(name).matches();
    }

    static boolean appliesInSnmpConf(String name) {
        return OF_THE_LIBRARY.matcher(name).matches();
    }

    /** Returns the form of each directive. */
    public static List<String> synopses() {
        return SYNOPSES;
    }

    /** Returns the form of a directive, if it is implemented. */
    public static Optional<String> synopsisOf(String name) {
        return find(SYNOPSES, name);
    }

    /** Returns the feature that reads a directive, unless the master itself does. */
    public static Optional<String> featureOf(String name) {
        return OF_FEATURES.entrySet().stream()
                .filter(feature -> find(feature.getValue(), name).isPresent())
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static Optional<String> find(List<String> synopses, String name) {
        return synopses.stream()
                .filter(line -> line.regionMatches(true, 0, name + " ", 0, name.length() + 1))
                .findFirst();
    }
}
