package io.mibgraft.jmx.internal.remote;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.common.index.IndexText;
import io.mibgraft.common.log.Printable;
import io.mibgraft.jmx.internal.presets.PresetSettings;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.util.Collection;
import java.util.List;

/** MIBGRAFT-JMX-MIB: the state of each other JVM. */
public final class JmxTargetMib implements MibProvider {
    private static final int ARC = 3;
    private static final int MAX_NAME = 100;

    private final Oid root;
    private final Collection<RemoteTarget> targets;

    /** For the MIB file. */
    public JmxTargetMib() {
        this(PresetSettings.none().root(), List.of());
    }

    /** Takes the root that all our modules share, and a live view of the targets. */
    public JmxTargetMib(Oid root, Collection<RemoteTarget> targets) {
        this.root = root.append(ARC);
        this.targets = targets;
    }

    @Override
    public Mib mib() {
        return Mib.module("MIBGRAFT-JMX-MIB", root)
                .description("The other JVMs that Mibgraft reads over JMX.")
                .table(1, "jmxTargetTable", () -> List.copyOf(targets), JmxTargetMib::columns)
                .build();
    }

    private static void columns(TableBuilder<RemoteTarget> table) {
        table.description("A row for each mapping file that has a url.")
                .index(
                        1,
                        "jmxTargetName",
                        Syntax.utf8String(0, MAX_NAME),
                        target -> IndexText.fit(target.name, MAX_NAME))
                .readable()
                .description("The NAME of the file io.mibgraft.jmx-NAME.cfg.")
                .column(
                        2,
                        "jmxTargetUrl",
                        Syntax.UTF8_STRING,
                        target -> target.settings.url().toString())
                .description("The JVM's address.")
                .column(3, "jmxTargetState", Syntax.enumeration(RemoteTarget.TargetState.class), target -> target.state)
                .description("Whether the JVM is being read. A failed one is tried again by itself.")
                .column(4, "jmxTargetLastError", Syntax.utf8String(0, 1023), target -> Printable.of(target.lastError))
                .description("The cause of the last failure; empty if there has been none.")
                .column(5, "jmxTargetConnections", Syntax.COUNTER32, target -> target.connections.get())
                .units("connections")
                .description("How often the JVM has been connected to.")
                .column(6, "jmxTargetCalls", Syntax.COUNTER64, target -> target.calls.get())
                .units("calls")
                .description("The calls that have listed, read or written its MBeans.");
    }
}
