package io.mibgraft.jmx.internal;

import static io.mibgraft.jmx.internal.ServedModules.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.api.Mib;
import io.mibgraft.jmx.internal.mapping.FileLog;
import io.mibgraft.jmx.internal.presets.PresetFiles;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.testkit.MibTester;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.lang.management.PlatformManagedObject;
import java.lang.management.RuntimeMXBean;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.rmi.registry.LocateRegistry;
import java.rmi.registry.Registry;
import java.rmi.server.RMIServerSocketFactory;
import java.rmi.server.UnicastRemoteObject;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.NotificationBroadcasterSupport;
import javax.management.ObjectName;
import javax.management.StandardEmitterMBean;
import javax.management.StandardMBean;
import javax.management.remote.JMXAuthenticator;
import javax.management.remote.JMXConnectorServer;
import javax.management.remote.JMXServiceURL;
import javax.management.remote.rmi.RMIConnectorServer;
import javax.management.remote.rmi.RMIJRMPServerImpl;
import javax.security.auth.Subject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Mappings of the JDK's own JMX server, over RMI on loopback. */
public class RemoteTest {
    private static final String TABLE = """
root = 1.3.9
user = ann
password = s3cret
maxAge = 60000
            timeout = 20000
t.arc = 1
t.mbeans = test:name=*
"""
            + Stream.of("a", "b", "c", "d", "e")
                    .map(column -> "%s.table = t\n%1$s.arc = %d\n%1$s.attribute = %S\n"
                            .formatted(column, column.charAt(0) - 'a' + 2, column))
                    .collect(Collectors.joining());

    public interface ThingMBean {
        int getA();

        void setA(int a);

        int getB();

        int getC();

        int getD();

        Object getE();
    }

    static final class Thing extends NotificationBroadcasterSupport implements ThingMBean {
        volatile int a = 1;
        volatile Supplier<Object> e = () -> 5;

        @Override
        public int getA() {
            return a;
        }

        @Override
        public void setA(int value) {
            a = value;
        }

        @Override
        public int getB() {
            return 2;
        }

        @Override
        public int getC() {
            return 3;
        }

        @Override
        public int getD() {
            return 4;
        }

        @Override
        public Object getE() {
            return e.get();
        }
    }

    /** Stands for a class that does harm when it is read. */
    static final class Gadget implements Serializable {
        static final AtomicInteger READ = new AtomicInteger();

        private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
            READ.incrementAndGet();
            in.defaultReadObject();
        }
    }

    private final ServedModules published = new ServedModules();
    private final MBeanServer other = MBeanServerFactory.newMBeanServer();
    private final List<String> calls = new CopyOnWriteArrayList<>();
    private final AtomicInteger port = new AtomicInteger();
    private final RMIServerSocketFactory loopback = wanted -> {
        ServerSocket socket = new ServerSocket(wanted, 50, InetAddress.getLoopbackAddress());
        port.compareAndSet(0, socket.getLocalPort());
        return socket;
    };
    private Registry registry;
    private JMXConnectorServer connector;

    @BeforeEach
    void start() throws Exception {
        registry = LocateRegistry.createRegistry(0, null, loopback);
        startConnector();
    }

    private void startConnector() throws IOException {
        JMXAuthenticator login = given -> {
            if (!Arrays.equals((String[]) given, new String[] {"ann", "s3cret"})) {
                throw new SecurityException("Wrong password");
            }
            return new Subject();
        };
        Map<String, Object> environment = Map.of(JMXConnectorServer.AUTHENTICATOR, login);
        RMIJRMPServerImpl rmi = new RMIJRMPServerImpl(0, null, loopback, environment);
        connector =
                new RMIConnectorServer(new JMXServiceURL("service:jmx:rmi://127.0.0.1"), environment, rmi, (MBeanServer)
                        Proxy.newProxyInstance(
                                getClass().getClassLoader(),
                                new Class<?>[] {MBeanServer.class},
                                (self, method, arguments) -> {
                                    calls.add(method.getName());
                                    try {
                                        return method.invoke(other, arguments);
                                    } catch (InvocationTargetException e) {
                                        throw e.getCause();
                                    }
                                }));
        connector.start();
        registry.rebind("jmxrmi", rmi.toStub());
    }

    @AfterEach
    void stop() throws IOException {
        published.close();
        connector.stop();
        UnicastRemoteObject.unexportObject(registry, true);
    }

    private Thing add(String name) throws JMException {
        Thing thing = new Thing();
        other.registerMBean(
                new StandardEmitterMBean(thing, ThingMBean.class, thing), new ObjectName("test:name=" + name));
        return thing;
    }

    private String url() {
        return "url = service:jmx:rmi:///jndi/rmi://127.0.0.1:" + port + "/jmxrmi\n";
    }

    private MibTester serve(String text) {
        published.save("x", url() + text);
        eventually(() -> assertThat(published.modules.get("/X-MIB").walk("a")).isNotEmpty());
        return published.modules.get("/X-MIB");
    }

    private String target() {
        return published.modules.get("/MIBGRAFT-JMX-MIB").walk().stream()
                .map(cell -> cell.value() instanceof Value.OctetString text
                        ? text.text()
                        : cell.value().toString())
                .toList()
                .toString();
    }

    @Test
    void aWalkAsksEachMBeanOnce() throws JMException {
        for (int i = 0; i < 200; i++) {
            add("n" + i);
        }
        MibTester tester = serve(TABLE);
        eventually(() -> assertThat(tester.walk("e")).hasSize(200));
        calls.clear();
        assertThat(tester.walk()).hasSize(200 * 6);
        assertThat(calls).filteredOn(call -> call.startsWith("getAttribute")).hasSize(200);
        assertThat(calls).hasSizeLessThan(220);
    }

    @Test
    void aWriteArrivesAndAStubInTheUrlWorksToo() throws JMException {
        Thing thing = add("n");
        serve(TABLE + "a.writable = true\nurl = " + connector.getAddress()).set("a", new Value.Integer32(7), "n");
        assertThat(thing.a).isEqualTo(7);
    }

    static Stream<Supplier<Object>> unreadable() {
        return Stream.of(
                Gadget::new,
                () -> List.of(new Gadget()),
                Object::new,
                () -> "x".repeat(9 << 20),
                () -> new int[300_000],
                () -> {
                    throw new IllegalStateException();
                });
    }

    @ParameterizedTest
    @MethodSource("unreadable")
    void aValueThatIsNotReadCostsOnlyItsCell(Supplier<Object> value) throws JMException {
        add("n").e = value;
        MibTester tester = serve(TABLE + "e.type = String");
        assertThat(tester.walk()).hasSize(5);
        assertThat(Gadget.READ).hasValue(0);
        assertThat(published
                        .modules
                        .get("/MIBGRAFT-JMX-MIB")
                        .get("jmxTargetConnections", Syntax.COUNTER32, "x")
                        .intValue())
                .isOne();
    }

    @Test
    void aJvmThatIsAwayHasNoInstancesAndComesBackWithItsNotifications() throws Exception {
        add("n");
        MibTester tester = serve(TABLE + "event.arc = 1\nevent.mbean = test:*\nevent.notification = *");
        // The server makes this call once for each subscription, and the first may come only with the next poll.
        eventually(() -> assertThat(calls).contains("isInstanceOf"));
        connector.stop();
        assertThat(tester.walk()).isEmpty();
        assertThat(target()).contains("Integer32[value=3]");
        startConnector();
        Thing later = add("later");
        eventually(() -> assertThat(tester.walk("a")).hasSize(2));
        eventually(
                () -> assertThat(calls.stream().filter("isInstanceOf"::equals)).hasSizeGreaterThan(2));
        int fetched = Collections.frequency(calls, "queryNames");
        eventually(() -> assertThat(Collections.frequency(calls, "queryNames")).isGreaterThan(fetched + 1));
        javax.management.Notification harmful = new javax.management.Notification("first", "test", 1, "with a gadget");
        harmful.setUserData(new Gadget());
        later.sendNotification(harmful);
        javax.management.Notification unwritable =
                new javax.management.Notification("first", "test", 1, "not serializable");
        unwritable.setUserData(new Object());
        later.sendNotification(unwritable);
        later.sendNotification(new javax.management.Notification("second", "test", 2, "back again"));
        assertThat(tester.nextNotification().toString()).contains("back again");
        assertThat(Gadget.READ).hasValue(0);
    }

    @Test
    void aGetterThatHangsEndsAtTheDeadlineAndCostsOnlyItsMBean() throws JMException {
        Thing thing = add("n");
        add("other");
        MibTester tester = serve(TABLE + "timeout = 3000");
        CompletableFuture<Object> release = new CompletableFuture<>();
        thing.e = release::join;
        eventually(() -> assertThat(tester.walk("e")).as("the other MBean").hasSize(1));
        release.complete(5);
        assertThat(target()).contains("has not answered within 3000 ms, while it was asked for test:name=n");
        assertThat(published
                        .modules
                        .get("/MIBGRAFT-JMX-MIB")
                        .get("jmxTargetConnections", Syntax.COUNTER32, "x")
                        .intValue())
                .isGreaterThanOrEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
password = wrong | SecurityException: Wrong password
url = service:jmx:rmi:///jndi/rmi://127.0.0.1:PORT/other | NotBoundException: other
url = service:jmx:rmi://127.0.0.1/stub/rO0ABXQAAWE= | is no JMX server
tls = true | handshake
""")
    void theTableShowsWhyAJvmIsAway(String line, String cause) {
        published.save("x", url() + TABLE + line.replace("PORT", port.toString()));
        eventually(
                () -> assertThat(target()).contains(cause, "Integer32[value=3]").doesNotContain("s3cret"));
        published.mappings.remove("x");
        eventually(() -> assertThat(published.modules).isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
url | service:jmx:jmxmp://host:1 | url: only RMI is supported
url | host:9010 | url: expected service:jmx:rmi:///jndi/rmi://HOST:PORT/jmxrmi
url | service:jmx:rmi:///jndi/ldap://host/x | url: expected
url | '' | url: it is missing
password | '' | password: it is missing or empty
password | $[env:UNSET] | password: its placeholder has no value
trust | a.pem | tls: the file names certificates
timeout | 60001 | timeout: expected at most 60000
presets | tomcat | presets: it is for another JVM, so the file needs a url, and a context
jvmMib | yes | jvmMib: it is for another JVM
""")
    void aFaultyKeyIsNamed(String key, String value, String message) {
        Map<String, String> keys = new HashMap<>(Map.of(
                "root", "1.3.9", "url", "service:jmx:rmi:///jndi/rmi://host/jmxrmi", "user", "u", "password", "p"));
        keys.put(key, value);
        assertThatThrownBy(() -> FileSettings.of("x", keys, Path.of(""), FileLog.ofFile("x")))
                .hasMessageStartingWith(message);
    }

    @Test
    void aCopyOfAPresetForAJvmThatIsAwayStillHidesTheLocalOne() {
        Map<String, String> keys = PresetFiles.keysOf("jvm", Oid.parse("1.3.9"));
        keys.put("url", "service:jmx:rmi:///jndi/rmi://127.0.0.1:" + port + "/absent");
        CompletableFuture<Mib> served = new CompletableFuture<>();
        try (JmxMappings mappings = new JmxMappings(() -> other, Path.of(""), (provider, properties) -> {
            if (provider.mib().name().equals("MIBGRAFT-JVM-MIB")) {
                served.complete(provider.mib());
            }
            return () -> {};
        })) {
            mappings.update("copy", keys);
            eventually(() ->
                    assertThat(served.getNow(null).regions()).containsExactly(Region.subtree(Oid.parse("1.3.9.10"))));
        }
    }

    @Test
    void twoJvmsCannotShareAContextForTheBuiltInModules() {
        published.save("x", url() + "context = one\npresets = all");
        published.save("y", url().replace("jmxrmi\n", "other\n") + "context = one\njvmMib = true");
        assertThat(published.modules.get("/MIBGRAFT-JMX-MIB").walk("jmxTargetName"))
                .hasSize(1);
    }

    @Test
    void theOtherJvmIsAskedForItsNameOnceSinceItLooksItsHostUpEachTime() throws JMException {
        AtomicInteger lookUps = new AtomicInteger();
        RuntimeMXBean runtime = (RuntimeMXBean) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {RuntimeMXBean.class},
                (self, method, arguments) -> method.getName().equals("getName")
                        ? lookUps.incrementAndGet() + "@there"
                        : method.invoke(ManagementFactory.getRuntimeMXBean(), arguments));
        other.registerMBean(new StandardMBean(runtime, RuntimeMXBean.class, true), runtime.getObjectName());
        for (PlatformManagedObject bean : List.of(
                ManagementFactory.getClassLoadingMXBean(),
                ManagementFactory.getMemoryMXBean(),
                ManagementFactory.getThreadMXBean(),
                ManagementFactory.getOperatingSystemMXBean())) {
            other.registerMBean(bean, bean.getObjectName());
        }
        published.save(
                "x",
                url() + "user = ann\npassword = s3cret\ntimeout = 20000\nmaxAge = 0\ncontext = one\njvmMib = true");
        eventually(() -> assertThat(published.modules).containsKey("one/JVM-MANAGEMENT-MIB"));
        MibTester jvm = published.modules.get("one/JVM-MANAGEMENT-MIB");
        Oid group = Oid.parse("1.3.6.1.4.1.42.2.145.3.163.1.1.4");
        for (int i = 0; i < 2; i++) {
            assertThat(jvm.get(group.append(1, 0))).isEqualTo(Value.OctetString.of("1@there"));
            assertThat(jvm.get(group.append(11, 0))).isInstanceOf(Value.Counter64.class);
        }
        assertThat(lookUps).hasValue(1);
    }
}
