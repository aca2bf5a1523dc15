package io.mibgraft.common.jmx;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;
import javax.management.StandardMBean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts a runtime view into the platform's MBean server. */
public final class PlatformMBean {
    private static final Logger LOG = LoggerFactory.getLogger(PlatformMBean.class);

    private PlatformMBean() {}

    /** Registers {@code io.mibgraft:type=TYPE}, and returns what unregisters it. */
    public static <T> Runnable register(String type, Class<T> face, T view) {
        try {
            ObjectName name = new ObjectName("io.mibgraft:type=" + type);
            ManagementFactory.getPlatformMBeanServer().registerMBean(new StandardMBean(view, face, true), name);
            return () -> unregister(name);
        } catch (JMException e) {
            LOG.warn("There is no MBean for the {}: {}", type, e.toString());
            return () -> {};
        }
    }

    private static void unregister(ObjectName name) {
        try {
            ManagementFactory.getPlatformMBeanServer().unregisterMBean(name);
        } catch (JMException e) {
            LOG.debug("{} was gone already", name, e);
        }
    }
}
