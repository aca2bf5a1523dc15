package io.mibgraft.common.host;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The host in the words of {@code uname -snrvm}. That is snmpd's sysDescr, from which pollers tell the operating system. */
public final class SystemDescription {
    private static final String KERNEL = Stream.of(
                    Optional.of(System.getProperty("os.version")),
                    HostName.fromKernel("version"),
                    HostName.fromKernel("arch")
                            .or(() -> Optional.of(System.getProperty("os.arch").replace("amd64", "x86_64"))))
            .flatMap(Optional::stream)
            .collect(Collectors.joining(" "));

    private SystemDescription() {}

    public static String find() {
        return System.getProperty("os.name") + " " + HostName.find() + " " + KERNEL;
    }
}
