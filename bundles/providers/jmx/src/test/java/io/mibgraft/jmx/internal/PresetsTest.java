package io.mibgraft.jmx.internal;

import static io.mibgraft.jmx.internal.ServedModules.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.api.MibObject;
import io.mibgraft.jmx.internal.mapping.FileLog;
import io.mibgraft.jmx.internal.mbeans.ServerMBeans;
import io.mibgraft.jmx.internal.presets.PresetFiles;
import io.mibgraft.jmx.internal.presets.PresetSettings;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.ValueType;
import io.mibgraft.testkit.MibTester;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import javax.management.JMException;
import javax.management.ObjectName;
import javax.management.StandardMBean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

public class PresetsTest {
    public interface PoolMBean {
        int getActiveConnections();
    }

    private final ServedModules published = new ServedModules();

    @AfterEach
    void stop() {
        published.close();
    }

    static List<String> presets() {
        return PresetFiles.NAMES;
    }

    @ParameterizedTest
    @MethodSource("presets")
    void eachObjectIsReadOnlyAndDescribedAndEachNumberHasAUnit(String preset) {
        List<MibObject> objects = FileSettings.of(
                        preset, PresetFiles.keysOf(preset, Oid.parse("1.3.9")), Path.of(""), FileLog.ofPreset(preset))
                .objects()
                .orElseThrow()
                .declared(new ServerMBeans(published.server))
                .objects();
        assertThat(objects)
                .hasSizeBetween(15, 40)
                .allMatch(object ->
                        !object.description().isEmpty() && object.access().compareTo(MibObject.Access.READ_ONLY) <= 0);
        assertThat(objects)
                .filteredOn(object -> object.syntax()
                        .filter(syntax -> syntax.labels().isEmpty() && syntax.type() != ValueType.OCTET_STRING)
                        .isPresent())
                .allMatch(object -> !object.units().isEmpty());
    }

    @Test
    void aPresetIsOnWhileItIsAllowedAndItsMBeansAreThere() throws JMException {
        published.mappings.configure(Map.of("allowed", "Hikari, tomcat"));
        Runnable turnOff = published.mappings.turnOn();
        ObjectName pool = new ObjectName("com.zaxxer.hikari:type=Pool (orders)");
        published.server.registerMBean(new StandardMBean((PoolMBean) () -> 3, PoolMBean.class), pool);
        eventually(() -> assertThat(published
                        .modules
                        .get("/MIBGRAFT-HIKARI-MIB")
                        .get(Oid.parse("1.3.6.1.4.1.8072.9999.9999.15.1.1.2.6.111.114.100.101.114.115")))
                .isEqualTo(new Value.Gauge32(3)));
        assertThat(published.modules).hasSize(1);

        published.mappings.configure(Map.of("allowed", "hikari", "root", "1.3.9"));
        eventually(
                () -> assertThat(published.modules.get("/MIBGRAFT-HIKARI-MIB").oid("hikariPoolActive", "a"))
                        .hasToString("1.3.9.15.1.1.2.1.97"));
        published.server.unregisterMBean(pool);
        eventually(() -> assertThat(published.modules).isEmpty());

        published.mappings.configure(Map.of());
        eventually(() -> assertThat(published.modules).containsOnlyKeys("/MIBGRAFT-JVM-MIB"));
        turnOff.run();
        eventually(() -> assertThat(published.modules).isEmpty());
    }

    @Test
    void aTypoAmongTheAllowedIsNamed() {
        assertThatThrownBy(() -> PresetSettings.of(Map.of("allowed", "tomcta")))
                .hasMessageStartingWith("allowed: there is no preset \"tomcta\"; the presets are jvm, tomcat");
    }

    @Test
    void theJvmsPresetCountsDeadlocksAndDirectBuffers() {
        published.mappings.configure(Map.of());
        published.mappings.turnOn();
        ByteBuffer direct = ByteBuffer.allocateDirect(5_000_000);
        Lock[] locks = {new ReentrantLock(), new ReentrantLock()};
        Phaser both = new Phaser(2);
        List<Thread> threads = IntStream.range(0, 2)
                .mapToObj(own -> new Thread(() -> {
                    locks[own].lock();
                    try {
                        both.arriveAndAwaitAdvance();
                        locks[1 - own].lockInterruptibly();
                    } catch (InterruptedException expected) {
                        Thread.currentThread().interrupt();
                    } finally {
                        locks[own].unlock();
                    }
                }))
                .toList();
        threads.forEach(Thread::start);
        try {
            eventually(() -> assertThat(published
                            .modules
                            .get("/MIBGRAFT-JVM-MIB")
                            .get("processDeadlockedThreads", Syntax.GAUGE32)
                            .intValue())
                    .isEqualTo(2));
        } finally {
            threads.forEach(Thread::interrupt);
        }
        MibTester jvm = published.modules.get("/MIBGRAFT-JVM-MIB");
        assertThat(jvm.get("bufferPoolCapacity", Syntax.GAUGE64, "direct").longValue())
                .isGreaterThanOrEqualTo(direct.capacity());
        assertThat(jvm.get("processOpenFiles", Syntax.GAUGE32).longValue())
                .isBetween(3L, jvm.get("processMaxFiles", Syntax.GAUGE64).longValue());
        assertThat(jvm.get("processCpuTime", Syntax.COUNTER64).longValue())
                .isBetween(
                        100L,
                        ProcessHandle.current()
                                        .info()
                                        .totalCpuDuration()
                                        .orElseThrow()
                                        .toMillis()
                                + 100);
    }
}
