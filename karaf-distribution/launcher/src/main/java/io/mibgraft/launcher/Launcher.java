package io.mibgraft.launcher;

import java.util.List;

/** The main class of {@code bin/mibgraft}. */
public final class Launcher {
    private static final String USAGE = """
            Usage: mibgraft -f -X [-x ADDRESS] [--console]

              -f          stay in the foreground
              -X          be an AgentX subagent of another master, such as snmpd
              -x ADDRESS  the master's AgentX address, in place of the one in etc/io.mibgraft.subagent.cfg
              --console   give the Karaf console
              -h          show this help
              -v          show the version
            """;

    private Launcher() {}

    public static void main(String[] arguments) throws Exception {
        try {
            Options options = Options.parse(List.of(arguments));
            if (options.has('h')) {
                System.out.print(USAGE);
            } else if (options.has('v')) {
                System.out.println("Mibgraft " + Launcher.class.getPackage().getImplementationVersion());
            } else {
                start(options);
            }
        } catch (LaunchException e) {
            System.err.println("mibgraft: " + e.getMessage());
            System.exit(1);
        }
    }

    private static void start(Options options) throws Exception {
        if (!options.has('X') || !(options.has('f') || options.console())) {
            throw new LaunchException("expected -f -X, which runs a subagent in the foreground; see -h");
        }
        options.value('x').ifPresent(address -> System.setProperty("io.mibgraft.subagent.address", address));
        Karaf.run(options.console());
    }
}
