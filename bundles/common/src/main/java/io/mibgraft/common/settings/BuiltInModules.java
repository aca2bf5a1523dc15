package io.mibgraft.common.settings;

import java.util.List;
import java.util.Set;

/** The built-in modules that the launcher's {@code -I} has left on. */
public final class BuiltInModules {
    /** A constant, since the launcher cannot load this class. */
    public static final String NAMES =
            "jvm osgi jmx alarms host exec recording system_mib sysORTable snmp_mib agentx_mib";

    private static final Set<String> ALL = Set.of(NAMES.split(" ", -1));

    private BuiltInModules() {}

    /** Tells whether a name is that of a built-in module which is not to run. */
    public static boolean isOff(String module) {
        String choice = System.getProperty("io.mibgraft.modules");
        if (choice == null) {
            return false;
        }
        boolean named =
                List.of(choice.replaceFirst("^-", "").split("[, ]+", -1)).contains(module);
        return ALL.contains(module) && named == choice.startsWith("-");
    }
}
