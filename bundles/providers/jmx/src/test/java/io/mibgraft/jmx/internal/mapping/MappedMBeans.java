package io.mibgraft.jmx.internal.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibgraft.jmx.internal.FileSettings;
import io.mibgraft.jmx.internal.JmxMappings;
import io.mibgraft.jmx.internal.mbeans.ServerMBeans;
import io.mibgraft.testkit.MibTester;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import javax.management.Attribute;
import javax.management.DynamicMBean;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** MBeans with any attributes, a live mapping of them, and its log. */
final class MappedMBeans implements BeforeEachCallback, AfterEachCallback {
    private final MBeanServer server = MBeanServerFactory.newMBeanServer();
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private final PrintStream standardError = System.err;
    private JmxMappings mapping;
    private volatile MibTester tester;

    static Map<String, String> keysOf(String text) {
        return text.lines()
                .map(line -> line.split(" = ", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (earlier, later) -> later));
    }

    /** Registers an MBean with one attribute. Reading it throws, if its value is an exception. */
    AtomicReference<Object> add(String name, String attribute, Class<?> declared, Object first) throws JMException {
        AtomicReference<Object> value = new AtomicReference<>(first);
        MBeanAttributeInfo[] attributes = {new MBeanAttributeInfo(attribute, declared.getName(), "", true, true, false)
        };
        server.registerMBean(
                Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {DynamicMBean.class}, (self, method, arguments) -> {
                            if (method.getName().equals("getMBeanInfo")) {
                                return new MBeanInfo("Test", "", attributes, null, null, null);
                            } else if (method.getName().equals("setAttribute")) {
                                value.set(((Attribute) arguments[0]).getValue());
                            } else if (value.get() instanceof Throwable failure) {
                                throw failure;
                            }
                            return value.get();
                        }),
                new ObjectName("test:" + name));
        return value;
    }

    /** Saves the file, and waits until an object of it is served. */
    MibTester map(String text, String object) {
        save(text);
        return serving(object);
    }

    static Discovery scan(MBeanServer server, String text) {
        Discovery discovery = new Discovery(
                new ServerMBeans(server),
                FileSettings.of("test", keysOf(text), Path.of(""), FileLog.ofFile("test"))
                        .objects()
                        .orElseThrow());
        var unused = new Mapping(discovery, false);
        return discovery;
    }

    Discovery read(String text) {
        return scan(server, "root = 1.3.9\n" + text);
    }

    void save(String text) {
        saveKeys(keysOf("root = 1.3.9\nmaxAge = 0\n" + text));
    }

    void saveKeys(Map<String, String> keys) {
        mapping.update("test", keys);
    }

    MibTester serving(String object) {
        Awaitility.await()
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(30))
                .ignoreExceptions()
                .until(() -> tester.walk(object) != null);
        return tester;
    }

    String log() {
        return log.toString(UTF_8);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        System.setErr(new PrintStream(log, true, UTF_8));
        mapping = new JmxMappings(() -> server, Path.of(""), (provider, properties) -> {
            tester = MibTester.of(provider);
            return tester::close;
        });
    }

    @Override
    public void afterEach(ExtensionContext context) {
        mapping.close();
        System.setErr(standardError);
    }
}
