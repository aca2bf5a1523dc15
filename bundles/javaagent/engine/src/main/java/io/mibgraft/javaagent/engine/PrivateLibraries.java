package io.mibgraft.javaagent.engine;

import io.mibgraft.common.threads.DaemonThreads;
import io.netty.util.concurrent.GlobalEventExecutor;
import java.lang.reflect.Field;
import org.snmp4j.log.LogFactory;

/** Sets up our own copies of the libraries. The application has others, so this changes nothing of its. */
final class PrivateLibraries {
    private PrivateLibraries() {}

    static void setUp() throws ReflectiveOperationException {
        // SNMP4J would look for the class that the application names in the property snmp4j.LogFactory.
        LogFactory.setLogFactory(new LogFactory() {});

        // Netty ends an event loop on a thread that is no daemon, and has no setting for that.
        Field threads = GlobalEventExecutor.class.getDeclaredField("threadFactory");
        threads.setAccessible(true);
        threads.set(GlobalEventExecutor.INSTANCE, DaemonThreads.named("mibgraft-netty"));
    }
}
