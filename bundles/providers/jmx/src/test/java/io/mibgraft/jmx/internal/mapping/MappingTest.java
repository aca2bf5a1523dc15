package io.mibgraft.jmx.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.jmx.internal.mbeans.ServerMBeans;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.testkit.MibTester;
import java.lang.management.MemoryUsage;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.NotificationBroadcasterSupport;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class MappingTest {
    private static final String PUMPS = """
            root = 1.3.9
            pumps.arc = 1
            pumps.mbeans = test:type=Pump,name=*
            load.table = pumps
            load.arc = 2
            load.attribute = Load
            load.writable = TRUE
            used.table = pumps
            used.ARC = 3
            used.attribute = Usage.max
            jammed.arc = 1
            jammed.mbean = test:type=Pump,*
            jammed.notification = pump.jam
            """;

    public interface PumpMXBean {
        double getLoad();

        void setLoad(double load);

        MemoryUsage getUsage();
    }

    static final class Pump extends NotificationBroadcasterSupport implements PumpMXBean {
        private volatile double load = 0.25;

        @Override
        public double getLoad() {
            return load;
        }

        @Override
        public void setLoad(double load) {
            this.load = load;
        }

        @Override
        public MemoryUsage getUsage() {
            return new MemoryUsage(0, 0, 0, load > 1 ? -1 : 1L << 40);
        }
    }

    private final MBeanServer server = MBeanServerFactory.newMBeanServer();

    private Pump add(String name) throws JMException {
        Pump pump = new Pump();
        server.registerMBean(pump, new ObjectName("test:type=Pump,name=" + name));
        return pump;
    }

    private Mapping map(String text) {
        return new Mapping(MappedMBeans.scan(server, text), false);
    }

    @Test
    void rowsComeAndGoUnderTheirKeysAndDoublesAreScaledBothWays() throws JMException {
        Pump first = add("a");
        try (MibTester tester = MibTester.of(map(PUMPS).mib)) {
            add("\"b,c\"");
            assertThat(tester.get("load", Syntax.INTEGER32, "b,c")).isEqualTo(250);
            assertThat(tester.get(tester.oid("used", "a"))).isEqualTo(new Value.Counter64(1L << 40));
            tester.set("load", new Value.Integer32(1500), "a");
            assertThat(first.getLoad()).isEqualTo(1.5);
            assertThat(tester.get(tester.oid("used", "a"))).isEqualTo(Value.NO_SUCH_INSTANCE);
            assertThatThrownBy(() -> tester.set("used", new Value.Counter64(1), "a"))
                    .hasMessageContaining("notWritable");
            server.unregisterMBean(new ObjectName("test:type=Pump,name=a"));
            assertThat(tester.walk("load")).hasSize(1);
        }
    }

    @Test
    void timeTicksTakeADoubleAsMilliseconds() throws JMException {
        add("a").setLoad(1234.5);
        try (MibTester tester = MibTester.of(map(PUMPS + "load.type = TimeTicks").mib)) {
            assertThat(tester.get(tester.oid("load", "a"))).isEqualTo(new Value.TimeTicks(123));
        }
    }

    @Test
    void aMappingWaitsForItsMBeansAndPassesTheirNotificationsOn() throws JMException {
        Mapping early = map(PUMPS);
        assertThat(MappedMBeans.scan(server, PUMPS).awaited).hasSize(1);
        assertThatThrownBy(() -> map(PUMPS + "load.type = Guage32")).hasMessageStartingWith("load.type: expected");
        Pump pump = add("a");
        try (JmxProvider provider = new JmxProvider(new ServerMBeans(server), early);
                MibTester tester = MibTester.of(provider)) {

            pump.sendNotification(new javax.management.Notification("pump.idle", pump, 1, "idle"));
            pump.sendNotification(new javax.management.Notification("pump.jam", pump, 2, "stuck"));
            assertThat(tester.nextNotification().toString()).contains("OID 1.3.9.0.1", "name=a", "\"stuck\"");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "root = 1.x | root: OID",
                "load.scale = 1,5 | load.scale: expected a positive number",
                "load.arc = 1 | load.arc: pumpsKey1 and load are both at",
                "load.scael = 1 | load.scael: this kind of object has",
                "load.table = pump | load.table: there is no pump.mbeans",
                "pumps.mbeans = nonsense | pumps.mbeans: not an ObjectName",
                "load.writable = maybe | load.writable: expected true or false",
                "root = 5.1 | root: SNMP cannot carry"
            })
    void aFaultNamesItsKeyAndCause(String line, String message) throws JMException {
        add("a");
        assertThatThrownBy(() -> map(PUMPS + line)).hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "load.attribute = load | load.attribute: test:type=Pump,name=* has no load",
                "used.attribute = Usage | used.attribute: it is a",
                "used.writable = true | used.writable: Usage.max is read-only",
                "load.type = TruthValue | load.type: a double cannot be",
                "pumps.index = id | pumps.index: name the keys"
            })
    void keysThatDoNotSuitTheMBeanAreNamedWithTheCause(String line, String message) throws JMException {
        add("a");
        assertThat(MappedMBeans.scan(server, PUMPS + line).misfits)
                .singleElement()
                .asString()
                .startsWith(message);
    }
}
