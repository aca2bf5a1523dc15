package io.mibgraft.shell.internal;

import io.mibgraft.common.jmx.JmxDraft;
import io.mibgraft.smi.Oid;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "agentx", name = "jmx-draft", description = "Prints a JMX mapping for the MBeans that match a name.")
@SuppressWarnings("NullAway.Init")
public final class JmxDraftCommand extends AgentxCommand {
    @Argument(name = "name", required = true, description = "An ObjectName, or a pattern for a table")
    String name;

    @Option(name = "-r", aliases = "--root", description = "The mapping's root OID")
    String root = "1.3.6.1.4.1.8072.9999.9999.100";

    @Override
    void run() throws JMException {
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        ObjectName pattern = new ObjectName(name);
        SortedMap<ObjectName, List<MBeanAttributeInfo>> found = new TreeMap<>();
        for (ObjectName mbean : server.queryNames(pattern, null)) {
            found.put(mbean, List.of(server.getMBeanInfo(mbean).getAttributes()));
        }
        System.out.print(new JmxDraft(Oid.parse(root).toString()).add(pattern, found));
    }
}
