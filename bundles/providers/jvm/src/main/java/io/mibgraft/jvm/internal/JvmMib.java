package io.mibgraft.jvm.internal;

import io.mibgraft.api.Agent;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.MibProvider;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.OperatingSystemMXBean;
import java.util.ResourceBundle;

/** JVM-MANAGEMENT-MIB at its standard OIDs, as the JDK's own agent served it. */
public class JvmMib implements MibProvider, AutoCloseable {
    static final Oid ROOT = Oid.ENTERPRISES.append(42, 2, 145, 3, 163, 1);

    private final PoolTable pools = new PoolTable();
    private final LowMemory lowMemory = new LowMemory(pools);

    @Override
    public Mib mib() {
        return Mib.module("JVM-MANAGEMENT-MIB", ROOT)
                .group(
                        1,
                        "jvmMgtMIBObjects",
                        objects -> objects.group(1, "jvmClassLoading", JvmMib::classLoading)
                                .group(2, "jvmMemory", new MemoryGroup(pools)::declare)
                                .group(3, "jvmThreading", new ThreadingGroup()::declare)
                                .group(4, "jvmRuntime", RuntimeGroup::declare)
                                .group(5, "jvmCompilation", JvmMib::compilation)
                                .group(6, "jvmOS", JvmMib::operatingSystem))
                .notification(lowMemory.usage)
                .notification(lowMemory.afterCollection)
                .descriptions(ResourceBundle.getBundle("io.mibgraft.jvm.internal.descriptions"))
                .build();
    }

    @Override
    public void started(Agent agent) {
        lowMemory.reportTo(agent);
    }

    @Override
    public void close() {
        lowMemory.close();
    }

    private static void classLoading(MibBuilder group) {
        ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
        group.scalar(1, "jvmClassesLoadedCount", Syntax.GAUGE32, classes::getLoadedClassCount)
                .scalar(2, "jvmClassesTotalLoadedCount", Conventions.COUNT, classes::getTotalLoadedClassCount)
                .scalar(3, "jvmClassesUnloadedCount", Conventions.COUNT, classes::getUnloadedClassCount)
                .scalar(4, "jvmClassesVerboseLevel", Conventions.VERBOSE, classes::isVerbose, classes::setVerbose);
    }

    private static void compilation(MibBuilder group) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        if (compiler == null) {
            return; // a JVM that only interprets
        }
        boolean timed = compiler.isCompilationTimeMonitoringSupported();
        group.scalar(1, "jvmJITCompilerName", Conventions.NAME, compiler::getName)
                .scalar(
                        2,
                        "jvmJITCompilerTimeMs",
                        Conventions.COUNT,
                        () -> timed ? compiler.getTotalCompilationTime() : 0)
                .scalar(3, "jvmJITCompilerTimeMonitoring", Conventions.SUPPORTED, () -> timed);
    }

    private static void operatingSystem(MibBuilder group) {
        OperatingSystemMXBean system = ManagementFactory.getOperatingSystemMXBean();
        group.scalar(1, "jvmOSName", Conventions.NAME, system::getName)
                .scalar(2, "jvmOSArch", Syntax.DISPLAY_STRING, system::getArch)
                .scalar(3, "jvmOSVersion", Syntax.DISPLAY_STRING, system::getVersion)
                .scalar(4, "jvmOSProcessorCount", Syntax.INTEGER32, system::getAvailableProcessors);
    }
}
