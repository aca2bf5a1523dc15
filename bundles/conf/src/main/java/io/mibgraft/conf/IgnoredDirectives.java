package io.mibgraft.conf;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What to tell the user of a line that has no effect: that it is a typo, that it is not implemented, or nothing. */
public final class IgnoredDirectives {
    /** These tune parts of snmpd or of its clients that do not exist here, or are what snmpd stores about them. */
    private static final List<String> MEANINGLESS = words("""
    dontLogTCPWrappersConnects iquerySecName agentSecName iqueryVersion iquerySecLevel strictDisman disableAuthorization
    avgBulkVarbindSize pduStatsMax pduStatsThreshold disablePerl dontRetainLogs doNotRetainNotificationLogs smuxsocket
    interface_fadeout interface_replace_old setserialno ifXTable snmpNotifyFilterTable snmpNotifyFilterProfileTable
    _mteTTable _mteTExTable _mteTBlTable _mteTThTable _mteTDTable _mteETable _mteENotTable _mteESetTable _mteOTable
    mteTriggerTable mteEventTable mteObjectsTable logTimestamp noTokenWarnings showMibErrors mibWarningLevel commentToEOL
    strictCommentTerm mibAllowUnderline mibReplaceWithLatest printNumericEnums printNumericOids escapeQuotes
    dontBreakdownOids quickPrinting numericTimeticks oidOutputFormat suffixPrinting extendedIndex printHexText
    printValueOnly dontPrintUnits hexOutputLength outputPrecision reverseEncodeBER noRangeCheck noDisplayHint
    tempFilePattern noContextEngineIDDiscovery dontLoadHostConfig""");

    /** snmpd's other directives, with the way to do the same here. */
    private static final Map<String, String> ADVICE = byWord(Map.ofEntries(
            Map.entry(
                    "monitor defaultMonitors linkUpDownNotifications notificationEvent setEvent",
                    "write an alarm rule in its place; see docs/alarms.md"),
            Map.entry("logmatch", "an alarm rule can watch a log file; see docs/alarms.md"),
            Map.entry(
                    "file perl perlInitFile dlmod table add_row",
                    "serve its objects by a script, a provider or an AgentX subagent; see docs/scripts.md"),
            Map.entry("smuxpeer", "connect that program through AgentX"),
            Map.entry("repeat cron at", "use the system's own timers"),
            Map.entry("procfix execfix extendfix", "no request can start a repair here"),
            Map.entry("engineIDType engineIDNic", "give the engine's ID with exactEngineID"),
            Map.entry("targetAddr targetParams snmpNotifyTable", "write each receiver as a trapsess line"),
            Map.entry(
                    "localCert peerCert serverCert clientCert trustCert extraX509SubDir snmpTlstmParams snmpTlstmAddr",
                    "name the certificates in etc/io.mibgraft.security.cfg; see docs/tls.md"),
            Map.entry("mibs mibdirs mibfile", "use the options -m and -M"),
            Map.entry("logOption doDebugging debugTokens debugLogLevel dumpPacket", "use the options -L, -D and -d"),
            Map.entry("leave_pidfile", "use the option -U"),
            Map.entry(
                    "persistentDir noPersistentLoad noPersistentSave",
                    "SNMP_PERSISTENT_DIR says where the state is kept"),
            Map.entry(
                    "ignoredisk skipNFSInHostResources storageUseNFS realStorageUnits count_kthreads diskio diskio_exclude_fd diskio_exclude_loop"
                            + " diskio_exclude_ram interface ifmib_max_num_ifaces include_ifmib_iface_prefix",
                    "see docs/host.md for what is served"),
            Map.entry(
                    "quit defDomain defTarget alias defaultPort serverSendBuf serverRecvBuf clientSendBuf clientRecvBuf defSecurityModel"
                            + " defAuthMasterKey defPrivMasterKey defAuthLocalizedKey defPrivLocalizedKey sendmail_config sendmail_stats sendmail_queue sendmail_index"
                            + " sendmail_stats_t sendmail_queue_t extend2 exec2 sh2 execFix2",
                    "")));

    private IgnoredDirectives() {}

    private static List<String> words(String text) {
        return List.of(text.replace('\n', ' ').split(" ", -1));
    }

    private static Map<String, String> byWord(Map<String, String> byWords) {
        Map<String, String> advice = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        byWords.forEach((names, text) -> words(names).forEach(name -> advice.put(name, text)));
        return advice;
    }

    /** Returns why a line has no effect, if it has none and the user should know. */
    public static Optional<String> noteOn(Directive line) {
        String name = bareNameOf(line);
        if (!Directives.isIgnored(line.name())
                || MEANINGLESS.stream().anyMatch(name::equalsIgnoreCase)
                || (name.matches("defaultmonitors|linkupdownnotifications")
                        && line.text().matches("(?i)no|off|false|0"))) {
            return Optional.empty();
        }
        String advice = ADVICE.get(name);
        if (advice != null) {
            return Optional.of(line + " is not implemented, and is ignored wherever it stands"
                    + (advice.isEmpty() ? "" : "; " + advice));
        } else if (!Directives.isIgnored(name)) {
            return Optional.of(line + " is ignored, as in snmpd: it is not for the section [snmp]");
        }
        return Optional.of(line + " is no directive of Mibgraft or snmpd"
                + meantBy(line).map(word -> "; did you mean " + word + "?").orElse(", and is ignored"));
    }

    /** Returns the directive that a line was meant to be, if its name is a typo. */
    public static Optional<String> meantBy(Directive line) {
        // "rocommunity=public" has an equals sign where a space belongs.
        return isUnknown(line) ? Spelling.nearest(bareNameOf(line).replaceFirst("=.*", ""), known()) : Optional.empty();
    }

    /** Tells whether a line's name is a directive neither here nor in snmpd. */
    public static boolean isUnknown(Directive line) {
        String name = bareNameOf(line);
        return Directives.isIgnored(name) && known().stream().noneMatch(name::equalsIgnoreCase);
    }

    private static List<String> known() {
        return Stream.of(
                        Directives.synopses().stream().map(synopsis -> synopsis.replaceFirst(" .*", "")),
                        ADVICE.keySet().stream(),
                        MEANINGLESS.stream())
                .flatMap(words -> words)
                .toList();
    }

    private static String bareNameOf(Directive line) {
        return line.name().replaceFirst("^\\[snmp\\]", "");
    }
}
