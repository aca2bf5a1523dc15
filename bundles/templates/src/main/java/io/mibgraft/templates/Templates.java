package io.mibgraft.templates;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mibgraft.mib.read.MibLibrary;
import io.mibgraft.mib.read.MibModule;
import io.mibgraft.mib.read.MibNode;
import io.mibgraft.smi.Oid;
import io.mibgraft.templates.hints.Hints;
import io.mibgraft.templates.hints.HintsFile;
import io.mibgraft.templates.plan.Planner;
import io.mibgraft.templates.plan.PollPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the templates of modules in one format. The same input always gives the same text. */
public final class Templates {
    private static final String MARK = "# Written by Mibgraft from ";

    private final TemplateFormat format;
    private final MibLibrary library;
    private final Consumer<String> warnings;
    private final Map<String, Hints> given = new LinkedHashMap<>();

    /** The library finds the modules that define an index. */
    public Templates(TemplateFormat format, MibLibrary library, Consumer<String> warnings) {
        this.format = format;
        this.library = library;
        this.warnings = warnings;
    }

    /** Reads a hints file. It replaces the built-in hints of its module, which must be among these. */
    public void useHints(Path file, List<MibModule> modules) throws IOException {
        Hints hints = HintsFile.read(file);
        if (modules.stream().noneMatch(module -> module.name().equals(hints.module()))) {
            throw new IOException(file + " is about " + hints.module() + ", which is not among " + modules);
        } else if (given.putIfAbsent(hints.module(), hints) != null) {
            throw new IOException(file + " is the second hints file for " + hints.module() + "; give one");
        }
    }

    /** Returns one text for all these modules. */
    public String textOf(List<MibModule> modules) {
        return write(plansOf(modules));
    }

    /** Writes a file for each module into a folder. It replaces earlier templates, and nothing else. */
    public List<Path> save(List<MibModule> modules, Path folder) throws IOException {
        Map<Path, String> texts = new LinkedHashMap<>();
        for (PollPlan plan : plansOf(modules)) {
            Path file = folder.resolve(plan.module() + format.extension);
            if (Files.exists(file) && !new String(Files.readAllBytes(file), ISO_8859_1).startsWith(MARK)) {
                throw new IOException(file + " exists, and was not written by Mibgraft; remove it, or write elsewhere");
            }
            texts.put(file, write(List.of(plan)));
        }
        Files.createDirectories(folder);
        for (Map.Entry<Path, String> text : texts.entrySet()) {
            Files.writeString(text.getKey(), text.getValue());
        }
        return List.copyOf(texts.keySet());
    }

    private String write(List<PollPlan> plans) {
        return MARK + plans.stream().map(PollPlan::module).collect(Collectors.joining(", "))
                + ". See docs/templates.md.\n" + format.writer.apply(plans);
    }

    /** A vendor's folder also has modules that only define types. Those are passed over. */
    private List<PollPlan> plansOf(List<MibModule> parts) {
        Map<String, MibModule> byName = new LinkedHashMap<>();
        parts.forEach(part -> byName.merge(part.name(), part, Templates::joined));
        List<MibModule> modules = List.copyOf(byName.values());
        List<PollPlan> plans = new ArrayList<>();
        for (MibModule module : modules) {
            PollPlan plan = planOf(module);
            String nothing = module + " has nothing to poll for " + format;
            if (!plan.scalars().isEmpty()
                    || !plan.tables().isEmpty()
                    || (format == TemplateFormat.ZABBIX && !plan.notifications().isEmpty())) {
                plans.add(plan);
            } else if (plans.isEmpty() && module.equals(modules.get(modules.size() - 1))) {
                throw new IllegalArgumentException(nothing);
            } else {
                warnings.accept(nothing);
            }
        }
        return plans;
    }

    /** Modules of one name have one template. Where they differ about a name or an OID, the first applies. */
    private static MibModule joined(MibModule first, MibModule second) {
        Set<String> names = first.nodes().stream().map(MibNode::name).collect(Collectors.toSet());
        Set<Oid> oids = first.nodes().stream().map(MibNode::oid).collect(Collectors.toSet());
        Stream<MibNode> added =
                second.nodes().stream().filter(node -> !names.contains(node.name()) && !oids.contains(node.oid()));
        return new MibModule(
                first.name(),
                Stream.concat(first.nodes().stream(), added)
                        .sorted(Comparator.comparing(MibNode::oid))
                        .toList(),
                first.conventions());
    }

    private PollPlan planOf(MibModule module) {
        Hints own = given.get(module.name());
        // A user's copy of a preset may lack objects that the built-in hints name.
        return own == null
                ? new Planner(module, library, HintsFile.builtIn(module.name()), warnings).plan()
                : new Planner(module, library, own, fault -> {
                            throw new IllegalArgumentException(fault);
                        })
                        .plan();
    }
}
