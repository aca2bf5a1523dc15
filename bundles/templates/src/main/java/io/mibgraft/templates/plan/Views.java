package io.mibgraft.templates.plan;

import io.mibgraft.templates.hints.Hints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The graphs, triggers and macros of the hints, checked against what is polled. */
record Views(List<Metric> scalars, List<PolledTable> tables, Hints hints, Consumer<String> faults) {
    private static final int MAX_NAME = 80;

    Map<String, String> macros() {
        hints.macros().keySet().stream()
                .filter(name -> !name.matches("[A-Z0-9_.]+(:.+)?"))
                .forEach(name -> faults.accept(
                        "macros: " + name + " may have only capitals, digits, dots and underscores, without {$ }"));
        return hints.macros();
    }

    List<PollPlan.Graph> graphs() {
        List<PollPlan.Graph> graphs = new ArrayList<>();
        hints.graphs()
                .forEach((name, objects) -> metricsOf("graph", name, objects).ifPresent(metrics -> {
                    if (metrics.stream()
                            .allMatch(metric -> metric.shape().isNumber() || metric.shape() == Shape.ENUMERATION)) {
                        graphs.add(new PollPlan.Graph(
                                name, metrics, tablesOf(metrics).stream().findFirst()));
                    } else {
                        faults.accept("the graph \"" + name + "\" can show only numbers");
                    }
                }));
        return graphs;
    }

    List<PollPlan.Trigger> triggers() {
        List<PollPlan.Trigger> triggers = new ArrayList<>();
        hints.triggers().forEach((name, hint) -> {
            TriggerText.macrosIn(hint.when()).stream()
                    .filter(macro -> !hints.macros().containsKey(macro))
                    .forEach(macro -> faults.accept("the trigger \"" + name + "\" needs " + macro + " under macros"));
            metricsOf("trigger", name, TriggerText.objectsIn(hint.when()))
                    .ifPresent(metrics -> triggers.add(new PollPlan.Trigger(
                            name, hint, tablesOf(metrics).stream().findFirst())));
        });
        return triggers;
    }

    private Optional<List<Metric>> metricsOf(String kind, String name, List<String> objects) {
        List<String> unknown =
                objects.stream().filter(object -> metricNamed(object).isEmpty()).toList();
        List<Metric> metrics = objects.stream()
                .distinct()
                .flatMap(object -> metricNamed(object).stream())
                .toList();
        String fault;
        if (!unknown.isEmpty()) {
            fault = "has " + unknown.get(0) + ", which is no polled value of " + hints.module();
        } else if (metrics.isEmpty()) {
            fault = "names no object";
        } else if (tablesOf(metrics).size() > 1) {
            fault = "has columns of several tables; use one";
        } else if (name.length() + hints.title().length() > MAX_NAME) {
            fault = "has a name of over " + MAX_NAME + " characters, with the title";
        } else {
            return Optional.of(metrics);
        }
        faults.accept("the " + kind + " \"" + name + "\" " + fault);
        return Optional.empty();
    }

    private Optional<Metric> metricNamed(String name) {
        return Stream.concat(scalars.stream(), tables.stream().flatMap(table -> table.columns().stream()))
                .filter(metric -> metric.name().equals(name))
                .findFirst();
    }

    private List<PolledTable> tablesOf(List<Metric> metrics) {
        return tables.stream()
                .filter(table -> !Collections.disjoint(table.columns(), metrics))
                .toList();
    }
}
