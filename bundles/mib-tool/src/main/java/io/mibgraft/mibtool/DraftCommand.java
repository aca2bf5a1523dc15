package io.mibgraft.mibtool;

import io.mibgraft.common.jmx.JmxDraft;
import io.mibgraft.common.log.Printable;
import io.mibgraft.jmx.internal.mbeans.JvmAway;
import io.mibgraft.jmx.internal.remote.RemoteTarget;
import io.mibgraft.smi.Oid;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MalformedObjectNameException;
import javax.management.ObjectName;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "draft", description = "Prints a first JMX mapping for the MBeans of a running JVM.")
final class DraftCommand extends Subcommand {
    private static final int MAX_KINDS = 200;

    /** This many MBeans of one table are asked for their attributes. */
    private static final int SAMPLES = 50;

    @Parameters(
            index = "0",
            paramLabel = "PID|URL",
            description = "A process of this user, or service:jmx:rmi:///jndi/rmi://HOST:PORT/jmxrmi.")
    String jvm = "";

    @Parameters(
            index = "1..*",
            paramLabel = "OBJECTNAME",
            description = "A name for scalars, or a pattern for a table. By default, all MBeans but the JDK's own.")
    List<String> names = new ArrayList<>();

    @Option(names = "--root", paramLabel = "OID", description = "The mapping's root; by default ${DEFAULT-VALUE}.")
    String root = "1.3.6.1.4.1.8072.9999.9999.100";

    @Mixin
    OtherJvm options = new OtherJvm();

    @Override
    public Integer call() throws IOException {
        JmxDraft draft = new JmxDraft(Oid.parse(root).requireEncodable().toString());
        List<ObjectName> patterns = names.stream().map(DraftCommand::nameOf).toList();
        if (!OtherJvm.isPid(jvm)) {
            options.keysFor(jvm).forEach(draft::setting);
        }
        try (RemoteTarget target = options.connect(jvm)) {
            for (ObjectName pattern : patterns.isEmpty() ? kindsIn(target) : patterns) {
                SortedMap<ObjectName, List<MBeanAttributeInfo>> found = new TreeMap<>();
                target.names(pattern).stream()
                        .sorted()
                        .forEach(mbean ->
                                found.put(mbean, found.size() < SAMPLES ? attributesOf(target, mbean) : List.of()));
                draft.add(pattern, found);
            }
        } catch (JvmAway e) {
            throw new IOException(e.getMessage(), e);
        }
        out().print(draft);
        return 0;
    }

    private List<MBeanAttributeInfo> attributesOf(RemoteTarget target, ObjectName mbean) {
        try {
            return target.attributesOf(mbean);
        } catch (JMException e) {
            err().println("mibgraft-mib: " + Printable.of(mbean + " does not tell its attributes: " + e));
            return List.of();
        }
    }

    private static ObjectName nameOf(String text) {
        try {
            return new ObjectName(text);
        } catch (MalformedObjectNameException e) {
            throw new IllegalArgumentException(text + " is not an ObjectName: " + e.getMessage(), e);
        }
    }

    /** MBeans that share their domain, their type and their keys make one table. Without any others, it takes java.lang. */
    private static Set<ObjectName> kindsIn(RemoteTarget target) {
        Set<ObjectName> all = target.names(ObjectName.WILDCARD);
        List<ObjectName> own = all.stream()
                .filter(mbean ->
                        !mbean.getDomain().matches("JMImplementation|java\\..*|jdk\\..*|com\\.sun\\.management"))
                .toList();
        Set<ObjectName> kinds = (own.isEmpty()
                        ? all.stream().filter(mbean -> mbean.getDomain().equals("java.lang"))
                        : own.stream())
                .map(mbean -> nameOf(mbean.getKeyPropertyList().entrySet().stream()
                        .sorted(Map.Entry.comparingByKey())
                        .map(key -> key.getKey() + "=" + (key.getKey().matches("type|j2eeType") ? key.getValue() : "*"))
                        .collect(Collectors.joining(",", mbean.getDomain() + ":", ""))))
                .collect(Collectors.toCollection(TreeSet::new));
        if (kinds.size() > MAX_KINDS) {
            throw new IllegalArgumentException("the JVM has " + kinds.size() + " kinds of MBean, and a draft takes "
                    + MAX_KINDS + "; name those that you want");
        }
        return kinds;
    }
}
