package io.mibgraft.shell.internal;

import io.mibgraft.common.jmx.JmxDraft;
import io.mibgraft.smi.Oid;
import java.lang.management.ManagementFactory;
import javax.management.JMException;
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
        System.out.print(new JmxDraft(Oid.parse(root).requireEncodable().toString())
                .add(new ObjectName(name), ManagementFactory.getPlatformMBeanServer()));
    }
}
