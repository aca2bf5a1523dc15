package io.mibgraft.mibtool.generate;

import com.palantir.javapoet.ClassName;
import io.mibgraft.mib.read.MibNode;
import io.mibgraft.smi.Oid;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;

/** Gives each node a name that both SMIv2 and Java allow, and each class one that no other has. Only these reach the code. */
final class JavaNames {
    private static final int MAX_LENGTH = 64;

    /** What a provider or a row has already. */
    private static final Set<String> METHODS = Set.of(
            "mib",
            "started",
            "cells",
            "clone",
            "equals",
            "finalize",
            "getClass",
            "hashCode",
            "notify",
            "notifyAll",
            "toString",
            "wait",
            "yield");

    final ClassName objects;
    final ClassName wiring;
    final ClassName notifications;
    private final String javaPackage;
    private final Map<List<?>, String> descriptors = new HashMap<>();
    private final Set<String> takenDescriptors = new HashSet<>(METHODS);
    private final Set<String> takenClasses = new HashSet<>(Set.of("created"));
    private final Map<Oid, ClassName> rows = new HashMap<>();

    JavaNames(String module, String javaPackage) {
        this.javaPackage = javaPackage;
        objects = newClass(classFor(module) + "Objects");
        wiring = newClass(classFor(module) + "Wiring");
        notifications = newClass(classFor(module) + "Notifications");
    }

    /** Turns {@code IF-MIB} into {@code IfMib}. */
    static String classFor(String module) {
        return capitalised(descriptorFor(module.toLowerCase(Locale.ROOT)));
    }

    static String moduleFor(String module) {
        String name = capitalised(module.replaceAll("[^A-Za-z0-9]+", "-").replaceFirst("^(?![A-Za-z])-?", "M-"));
        return name.substring(0, Math.min(MAX_LENGTH, name.length())).replaceFirst("-$", "");
    }

    /** Turns {@code Port_state} into {@code portState}, and {@code 10Mbps} into {@code n10Mbps}. */
    static String descriptorFor(String text) {
        String joined = Pattern.compile("[^A-Za-z0-9]+([A-Za-z0-9]?)")
                .matcher(text)
                .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
        String name = Pattern.compile("^[A-Z]+(?![a-z])|^[A-Z]")
                .matcher(joined)
                .replaceFirst(start -> start.group().toLowerCase(Locale.ROOT))
                .replaceFirst("^(?![a-z])", "n");
        return name.substring(0, Math.min(MAX_LENGTH, name.length()));
    }

    static String capitalised(String name) {
        return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }

    /** Returns the name itself, or with the first number after it that {@code isFree} accepts. */
    static String unique(String name, Predicate<String> isFree) {
        String candidate = name;
        for (int number = 2; !isFree.test(candidate); number++) {
            candidate = name.substring(0, Math.min(name.length(), MAX_LENGTH - 6)) + number;
        }
        return candidate;
    }

    String of(MibNode node) {
        return descriptors.computeIfAbsent(
                List.of(node.module(), node.name(), node.oid()),
                first -> unique(
                        descriptorFor(node.name()), name -> SourceVersion.isName(name) && takenDescriptors.add(name)));
    }

    /** Returns a verb and a node's name, such as {@code setIfAlias}. */
    String of(String verb, MibNode node) {
        return verb + capitalised(of(node));
    }

    /** Returns what a table's declaration calls an index object: with its module, if that is another. */
    String inIndexOf(MibNode row, MibNode object) {
        return (object.module().equals(row.module()) ? "" : moduleFor(object.module()) + "::") + of(object);
    }

    ClassName rowOf(Layout.TableLayout table) {
        return rows.computeIfAbsent(table.row().oid(), first -> newClass(capitalised(of(table.row()))));
    }

    /** Some file systems ignore letter case, and a class called like one of java.lang would hide that. */
    ClassName newClass(String wanted) {
        return ClassName.get(
                javaPackage,
                unique(
                        wanted,
                        name -> Class.forName(Object.class.getModule(), "java.lang." + name) == null
                                && takenClasses.add(name.toLowerCase(Locale.ROOT))));
    }
}
