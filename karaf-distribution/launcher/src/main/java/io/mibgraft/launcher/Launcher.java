package io.mibgraft.launcher;

import io.mibgraft.conf.Directives;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;

/** The main class of {@code bin/mibgraft}. */
public final class Launcher {
    private static final String USAGE = """
            Usage: mibgraft [OPTIONS] [LISTENING ADDRESSES]

            An address is [udp:|tcp:|udp6:|tcp6:|tlstcp:]HOST[:PORT], a port, or the path of a Unix socket.

              -c FILE[,...]  read these files too, in snmpd.conf's format
              -C             read no files but those of -c
              -n NAME        look for NAME.conf in place of snmpd.conf
              -r             pass over a default file that this user may not read
              --NAME=VALUE   add the directive NAME VALUE
              --check        list what is faulty or ignored in the configuration, and do not start
              -H             list the directives
              -x ADDRESS     listen for AgentX subagents here; with -X, the master's address
              -X             be an AgentX subagent of another master, such as snmpd
              -I [-]LIST     run only these modules, or all but these: jvm, osgi, jmx, alarms, host, exec, recording,
                             system_mib, sysORTable, snmp_mib, agentx_mib
              -m LIST        load these MIB modules or files, with colons between; by default ALL
              -M FOLDERS     look for MIB modules in these folders; with + first, in mibs/ too
              -f             stay in the foreground
              --console      stay in the foreground, and give the Karaf console
              -p FILE        write the process ID here
              -U             leave that file at the end
              -Le, -Lo, -Ln  log to standard error, to standard output, or to neither
              -Lf FILE       log to a file; with -A, append to it. SIGHUP reopens it
              -Ls FACILITY   log to syslog: d, u or 0 to 7
                             in upper case, each takes a priority first, as in -LE 4 or -LS 0-4 d
              -q             leave time and level out of log lines
              -a             log the source of each request
              -d             dump each SNMP packet
              -V             log each request and its answer
              -D[TOKEN,...]  log debugging messages; ALL or agentx adds every AgentX PDU
              -h             show this help
              -v             show the version
            """;

    private Launcher() {}

    public static void main(String[] arguments) throws Exception {
        PrintStream errors = System.err;
        try {
            Options options = Options.parse(List.of(arguments));
            if (options.has('h')) {
                System.out.print(USAGE);
            } else if (options.has('v')) {
                System.out.println("Mibgraft " + Launcher.class.getPackage().getImplementationVersion());
            } else if (options.has('H')) {
                Directives.synopses().forEach(System.out::println);
            } else if (options.check()) {
                Overrides.of(options, System.getenv()).forEach(System::setProperty);
                System.exit(CheckLoader.run());
            } else if (options.has('f') || options.console() || Daemon.isThisProcess()) {
                System.exit(run(options));
            } else {
                System.exit(Daemon.spawn(List.of(arguments)));
            }
        } catch (LaunchException e) {
            errors.println("mibgraft: " + e.getMessage());
            System.exit(1);
        }
    }

    private static int run(Options options) throws Exception {
        Hangup.onSignal(() -> {});
        Overrides.of(options, System.getenv()).forEach(System::setProperty);
        try (Karaf karaf = new Karaf(options.console())) {
            Logs logs = Logs.open(options);

            if (options.has('p')) {
                writePid(Path.of(options.last('p')), options.has('U'));
            }
            logs.install();
            String addresses = karaf.start(!options.has('X'), logs::mute, logs::reopenFiles);
            greet(addresses, options.console());
            Daemon.detach(logs);
            OwnJvm.shrinkSoon();
            int status = karaf.awaitEnd();
            if (karaf.hasStarted()) {
                OwnJvm.saveClasses();
            }
            return status;
        }
    }

    /** {@code karaf-distribution/run} names the community that it has set up. */
    private static void greet(String addresses, boolean console) {
        String community = System.getenv("MIBGRAFT_DEMO_COMMUNITY");
        if (community != null && !addresses.isEmpty()) {
            String first = addresses
                    .replaceFirst(",.*", "")
                    .replaceFirst("^(udp|tcp):(?=\\d+$)", "$1:127.0.0.1:")
                    .replaceFirst("^udp:", "");
            System.out.println((console ? "\n" : "") + "Mibgraft is running. Try:\n  snmpwalk -v2c -c " + community
                    + " -On " + first + " 1.3.6.1.4.1.42.2.145" + (console ? "\nPress Enter for the console." : ""));
        }
    }

    private static void writePid(Path file, boolean leave) throws LaunchException {
        try {
            Files.writeString(file, ProcessHandle.current().pid() + "\n");
        } catch (IOException e) {
            throw new LaunchException(
                    "cannot write the process ID to " + file + "; check its folder and this user's rights", e);
        }
        if (!leave && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) { // and not /dev/null, say
            file.toFile().deleteOnExit();
        }
    }
}
