package io.mibgraft.common.jmx;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.management.JMException;
import javax.management.MBeanInfo;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import javax.management.StandardMBean;
import org.junit.jupiter.api.Test;

public class JmxDraftTest {
    public interface QueueMBean {
        long getSize();

        double getLoad();

        String[] getNames();

        Object getAnything();

        int getMax_size();

        int getMaxSize();

        void setSecret(String secret);

        String getKeystorePassword();
    }

    public interface Login {
        String getUser();

        String getPassword();
    }

    public interface SourceMXBean {
        Login getLogin();
    }

    @Test
    void aBrokenMBeanAndASecretInsideAValueAreLeftOutAlone() throws JMException {
        MBeanServer server = MBeanServerFactory.newMBeanServer();
        SourceMXBean source = () -> null;
        server.registerMBean(new StandardMBean(source, SourceMXBean.class, true), new ObjectName("test:name=good"));
        AtomicBoolean broken = new AtomicBoolean();
        server.registerMBean(
                new StandardMBean((SourceMXBean) () -> null, SourceMXBean.class, true) {
                    @Override
                    public MBeanInfo getMBeanInfo() {
                        if (broken.get()) {
                            throw new IllegalStateException("closed");
                        }
                        return super.getMBeanInfo();
                    }
                },
                new ObjectName("test:name=bad"));
        broken.set(true);
        assertThat(new JmxDraft("1.3.9")
                        .add(new ObjectName("test:name=*"), server)
                        .toString())
                .contains(
                        ".attribute = Login.user",
                        "# Left out: Login.password, which may hold a secret",
                        "# Left out: the attributes of test:name=bad")
                .doesNotContain("= Login.password");
    }

    @Test
    void aDraftMarksEachLongAndSaysWhatItLeftOut() throws JMException {
        MBeanServer server = MBeanServerFactory.newMBeanServer();
        ObjectName name = new ObjectName("test:type=Queue");
        QueueMBean queue = (QueueMBean) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {QueueMBean.class}, (self, method, arguments) -> null);
        server.registerMBean(new StandardMBean(queue, QueueMBean.class), name);
        assertThat(new JmxDraft("1.3.9").add(name, server).toString())
                .containsOnlyOnce("CHOOSE")
                .containsPattern("# CHOOSE for queueSize: .*Counter64.*\nqueueSize.type = Gauge64\n")
                .contains(
                        "queueLoad.type = Double",
                        "queueMaxSize.arc",
                        "queueMaxSizeN2.arc",
                        "# Left out: Names, which holds several values",
                        "# Left out: Anything, which is a java.lang.Object",
                        "# Left out: KeystorePassword, which may hold a secret",
                        "# Left out: Secret, which cannot be read");
    }
}
