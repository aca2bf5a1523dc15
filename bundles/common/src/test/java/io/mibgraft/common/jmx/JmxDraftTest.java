package io.mibgraft.common.jmx;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.management.JMException;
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

    @Test
    void aDraftMarksEachLongAndSaysWhatItLeftOut() throws JMException {
        MBeanServer server = MBeanServerFactory.newMBeanServer();
        ObjectName name = new ObjectName("test:type=Queue");
        QueueMBean queue = (QueueMBean) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {QueueMBean.class}, (self, method, arguments) -> null);
        server.registerMBean(new StandardMBean(queue, QueueMBean.class), name);
        assertThat(new JmxDraft("1.3.9")
                        .add(
                                name,
                                new TreeMap<>(Map.of(
                                        name, List.of(server.getMBeanInfo(name).getAttributes()))))
                        .toString())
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
