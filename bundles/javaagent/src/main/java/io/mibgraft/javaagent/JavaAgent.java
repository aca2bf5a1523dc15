package io.mibgraft.javaagent;

import java.io.IOException;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** The entry points of the Java agent. It uses no lambda, since linking the first one would delay the application's start. */
public final class JavaAgent extends Thread {
    private static @Nullable ThreadGroup threads;
    private static @Nullable ClassLoader engine;

    private final String options;

    private JavaAgent(String options) {
        super(threads(), "mibgraft-start");
        this.options = options;
    }

    /** Called by {@code -javaagent}. It only starts a thread, and never throws. The JVM looks for this signature first. */
    public static void premain(@Nullable String options, Instrumentation unused) {
        try {
            JavaAgent start = new JavaAgent(options == null ? "" : options);
            start.setDaemon(true);
            start.start();
        } catch (SecurityException e) {
            AgentThreads.report(
                    "SNMP is not served: grant the agent's jar AllPermission in the security policy (" + e + ")");
        } catch (Throwable e) {
            AgentThreads.report("SNMP is not served: " + e);
        }
    }

    /** Called when a tool attaches to a running JVM. */
    public static void agentmain(@Nullable String options, Instrumentation unused) {
        premain(options, unused);
    }

    /** Attaches to another JVM. */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        String lack = whatIsMissing("jdk.attach");
        if (lack != null) {
            System.err.println("mibgraft: " + lack);
            System.exit(1);
        }
        engine().loadClass("io.mibgraft.javaagent.attach.AttachTool")
                .getMethod("main", String[].class)
                .invoke(null, (Object) arguments);
    }

    @Override
    public void run() {
        try {
            String lack = whatIsMissing("java.management");
            if (lack != null) {
                AgentThreads.report("SNMP is not served: " + lack);
                return;
            }
            setContextClassLoader(engine());
            engine().loadClass("io.mibgraft.javaagent.engine.AgentEngine")
                    .getMethod("start", String.class)
                    .invoke(null, options);
        } catch (IOException | ReflectiveOperationException e) {
            AgentThreads.report("SNMP is not served: " + (e.getCause() == null ? e : e.getCause()));
        }
    }

    private static @Nullable String whatIsMissing(String module) {
        String version = System.getProperty("java.specification.version");
        if (version.startsWith("1.") || Integer.parseInt(version) < 17) {
            return "the agent needs Java 17 or later, and this is Java " + version;
        }
        try {
            Class.forName(
                    module.equals("jdk.attach")
                            ? "com.sun.tools.attach.VirtualMachine"
                            : "java.lang.management.MemoryMXBean",
                    false,
                    ClassLoader.getSystemClassLoader());
            return null;
        } catch (ClassNotFoundException e) {
            return "this JVM lacks the module " + module + "; add it with --add-modules, for jlink or for java";
        }
    }

    private static synchronized ThreadGroup threads() {
        if (threads == null) {
            threads = new AgentThreads();
        }
        return threads;
    }

    private static synchronized ClassLoader engine() throws IOException {
        if (engine == null) {
            engine = new EngineLoader(JavaAgent.class.getProtectionDomain());
        }
        return engine;
    }
}
