package io.mibgraft.jvm.mib;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.mibgraft.api.Agent;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.MibProvider;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.OperatingSystemMXBean;
import java.util.PropertyResourceBundle;
import java.util.ResourceBundle;

/** JVM-MANAGEMENT-MIB at its standard OIDs, as the JDK's own agent served it. */
public class JvmMib implements MibProvider, AutoCloseable {
    static final Oid ROOT = Oid.ENTERPRISES.append(42, 2, 145, 3, 163, 1);

    private final JvmBeans jvm;
    private final PoolTable pools;
    private final LowMemory lowMemory;

    /** Serves this JVM. */
    public JvmMib() {
        this(JvmBeans.LOCAL);
    }

    private JvmMib(JvmBeans jvm) {
        this.jvm = jvm;
        pools = new PoolTable(jvm);
        lowMemory = new LowMemory(pools);
    }

    /** Returns the objects of any JVM. This reads what does not change while that runs. */
    public static Mib of(JvmBeans jvm) {
        return new JvmMib(jvm).mib();
    }

    @Override
    public Mib mib() {
        return Mib.module("JVM-MANAGEMENT-MIB", ROOT)
                .group(
                        1,
                        "jvmMgtMIBObjects",
                        objects -> objects.group(1, "jvmClassLoading", this::classLoading)
                                .group(2, "jvmMemory", new MemoryGroup(jvm, pools)::declare)
                                .group(3, "jvmThreading", new ThreadingGroup(jvm)::declare)
                                .group(4, "jvmRuntime", group -> RuntimeGroup.declare(jvm, group))
                                .group(5, "jvmCompilation", this::compilation)
                                .group(6, "jvmOS", this::operatingSystem))
                .notification(lowMemory.usage)
                .notification(lowMemory.afterCollection)
                .descriptions(descriptions())
                .build();
    }

    /** There is one language, and a search by {@link ResourceBundle#getBundle} would leave the agent's jar in the JDK's cache. */
    private static ResourceBundle descriptions() {
        try (InputStream file = requireNonNull(JvmMib.class.getResourceAsStream("descriptions.properties"))) {
            return new PropertyResourceBundle(new InputStreamReader(file, UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void started(Agent agent) {
        lowMemory.reportTo(agent);
    }

    @Override
    public void close() {
        lowMemory.close();
    }

    private void classLoading(MibBuilder group) {
        ClassLoadingMXBean classes = jvm.one(ClassLoadingMXBean.class);
        group.scalar(1, "jvmClassesLoadedCount", Syntax.GAUGE32, classes::getLoadedClassCount)
                .scalar(2, "jvmClassesTotalLoadedCount", Conventions.COUNT, classes::getTotalLoadedClassCount)
                .scalar(3, "jvmClassesUnloadedCount", Conventions.COUNT, classes::getUnloadedClassCount)
                .scalar(4, "jvmClassesVerboseLevel", Conventions.VERBOSE, classes::isVerbose, classes::setVerbose);
    }

    private void compilation(MibBuilder group) {
        if (jvm.all(CompilationMXBean.class).isEmpty()) {
            return; // a JVM that only interprets
        }
        CompilationMXBean compiler = jvm.one(CompilationMXBean.class);
        boolean timed = compiler.isCompilationTimeMonitoringSupported();
        group.scalar(1, "jvmJITCompilerName", Conventions.NAME, compiler::getName)
                .scalar(
                        2,
                        "jvmJITCompilerTimeMs",
                        Conventions.COUNT,
                        () -> timed ? compiler.getTotalCompilationTime() : 0)
                .scalar(3, "jvmJITCompilerTimeMonitoring", Conventions.SUPPORTED, () -> timed);
    }

    private void operatingSystem(MibBuilder group) {
        OperatingSystemMXBean system = jvm.one(OperatingSystemMXBean.class);
        group.scalar(1, "jvmOSName", Conventions.NAME, system::getName)
                .scalar(2, "jvmOSArch", Syntax.DISPLAY_STRING, system::getArch)
                .scalar(3, "jvmOSVersion", Syntax.DISPLAY_STRING, system::getVersion)
                .scalar(4, "jvmOSProcessorCount", Syntax.INTEGER32, system::getAvailableProcessors);
    }
}
