package io.mibgraft.exec.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.exec.internal.lines.ExtendLine;
import io.mibgraft.exec.internal.lines.PassLine;
import io.mibgraft.exec.internal.lines.ScriptLines;
import io.mibgraft.exec.internal.mib.ExtendOutput;
import io.mibgraft.exec.internal.mib.ExtendRow;
import io.mibgraft.exec.internal.mib.ExtendTables;
import io.mibgraft.exec.internal.mib.PassCache;
import io.mibgraft.exec.internal.mib.PassTree;
import io.mibgraft.exec.internal.process.Script;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The scripts that are served. An edit touches only those whose lines it changes. */
final class ServedScripts {
    /** A provider that is served for as long as the configuration has what it was made from. */
    private record Key(Object source, int position) {}

    private final BiFunction<MibProvider, Map<String, ?>, Runnable> publisher;
    private final PassCache cache = new PassCache();
    private final Map<Key, Runnable> published = new HashMap<>();
    private final Map<Object, Script> scripts = new HashMap<>();
    private final Map<ExtendLine, ExtendOutput> outputs = new HashMap<>();
    private ScriptLines configured = ScriptLines.NONE;
    private Duration timeout = ScriptLines.NONE.timeout();
    private boolean enabled;

    /** The publisher takes a provider and its service properties, and returns what withdraws it. */
    ServedScripts(BiFunction<MibProvider, Map<String, ?>, Runnable> publisher) {
        this.publisher = publisher;
    }

    synchronized void configure(ScriptLines lines) {
        configured = lines;
        if (!lines.timeout().equals(timeout)) {
            serve(ScriptLines.NONE);
            timeout = lines.timeout();
        }
        setEnabled(enabled);
    }

    /** Scripts are served only while the master runs, whose lines they are. */
    synchronized void setEnabled(boolean on) {
        enabled = on;
        serve(on ? configured : ScriptLines.NONE);
    }

    private void serve(ScriptLines lines) {
        Set<Object> kept = new HashSet<>(lines.extensions());
        kept.addAll(lines.passes());
        scripts.forEach((line, script) -> {
            if (!kept.contains(line)) {
                script.close();
            }
        });
        scripts.keySet().retainAll(kept);
        outputs.keySet().retainAll(kept);

        Map<Key, Supplier<Runnable>> wanted = providersOf(lines);
        published.forEach((key, withdrawal) -> {
            if (!wanted.containsKey(key)) {
                withdrawal.run();
            }
        });
        published.keySet().retainAll(wanted.keySet());
        wanted.forEach((key, publication) -> published.computeIfAbsent(key, absent -> publication.get()));
    }

    private Map<Key, Supplier<Runnable>> providersOf(ScriptLines lines) {
        Map<Key, Supplier<Runnable>> wanted = new LinkedHashMap<>();
        List<ExtendLine> execs =
                lines.extensions().stream().filter(ExtendLine::inExtTable).toList();
        for (ExtendLine line : lines.extensions()) {
            int extIndex = execs.indexOf(line) + 1;
            wanted.put(new Key(line, extIndex), () -> publish(new ExtendRow(outputOf(line), extIndex)));
        }
        lines.extensions().stream()
                .collect(Collectors.groupingBy(ExtendLine::root))
                .forEach(
                        (root, rows) -> wanted.put(new Key(rows, 0), () -> publish(ExtendTables.ofExtend(root, rows))));
        if (!execs.isEmpty()) {
            wanted.put(new Key(execs, 1), () -> publish(ExtendTables.ofExec(execs)));
        }
        for (PassLine line : lines.passes()) {
            wanted.put(
                    new Key(line, 0),
                    () -> publisher.apply(
                            new PassTree(line, scriptOf(line, line.label()), cache),
                            Map.of(MibProvider.PRIORITY, line.priority())));
        }
        return wanted;
    }

    private Runnable publish(MibProvider provider) {
        return publisher.apply(provider, Map.of());
    }

    private ExtendOutput outputOf(ExtendLine line) {
        return outputs.computeIfAbsent(line, absent -> new ExtendOutput(line, scriptOf(line, "extend " + line.name())));
    }

    private Script scriptOf(Object line, String label) {
        return scripts.computeIfAbsent(line, absent -> new Script(label, timeout));
    }
}
