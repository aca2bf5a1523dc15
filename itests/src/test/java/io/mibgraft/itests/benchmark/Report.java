package io.mibgraft.itests.benchmark;

import io.mibgraft.itests.fixture.Processes;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Takes turns among the contestants, and prints a Markdown table. */
final class Report {
    private static final int WARM_UP = 2;
    private static final int ROUNDS = Integer.parseInt(System.getenv().getOrDefault("ROUNDS", "5"));

    private Report() {}

    static void heading() {
        String processor =
                Processes.read(Path.of("/proc/cpuinfo")).replaceFirst("(?s).*?model name\\s*: ([^\n]*).*", "$1");
        System.out.printf(
                "%d cores of %s, Linux %s, Java %s, %s; medians of %d.%n%n",
                Runtime.getRuntime().availableProcessors(),
                processor,
                System.getProperty("os.version"),
                System.getProperty("java.version"),
                Processes.run("snmpget", "-V"),
                ROUNDS);
        System.out.println("| Measure | Figure | Against | Ratio | Aim |\n|---|---|---|---|---|");
    }

    /** Runs each trial in turn, over and over, and returns for each the median of each of its figures. */
    static List<double[]> alternate(List<Supplier<double[]>> trials) {
        List<List<double[]>> results =
                trials.stream().<List<double[]>>map(trial -> new ArrayList<>()).toList();
        for (int round = 0; round < WARM_UP + ROUNDS; round++) {
            for (int i = 0; i < trials.size(); i++) {
                results.get(i).add(trials.get(i).get());
            }
        }
        return results.stream()
                .map(all -> IntStream.range(0, all.get(0).length)
                        .mapToDouble(figure -> all.stream()
                                .skip(WARM_UP)
                                .mapToDouble(one -> one[figure])
                                .sorted()
                                .toArray()[ROUNDS / 2])
                        .toArray())
                .toList();
    }

    static void atMost(double aim, String measure, String unit, double ours, double theirs) {
        row(
                measure,
                unit,
                ours,
                theirs,
                "%.2f | at most %s%s".formatted(ours / theirs, aim, ours / theirs <= aim ? "" : ": **missed**"));
    }

    static void atLeast(double aim, String measure, String unit, double ours, double theirs) {
        double ratio = unit.equals("s") ? theirs / ours : ours / theirs;
        row(
                measure,
                unit,
                ours,
                theirs,
                "%.2f times as fast | at least %s%s".formatted(ratio, aim, ratio >= aim ? "" : ": **missed**"));
    }

    static void show(String measure, String unit, double ours, double theirs) {
        row(measure, unit, ours, theirs, "%.2f |".formatted(ours / theirs));
    }

    static void under(double aim, String measure, String unit, double figure) {
        System.out.printf(
                "| %s | %s %s | | | at most %s%s |%n",
                measure, rounded(figure), unit, rounded(aim), figure <= aim ? "" : ": **missed**");
    }

    private static void row(String measure, String unit, double ours, double theirs, String verdict) {
        System.out.printf("| %s | %s %s | %s %3$s | %s |%n", measure, rounded(ours), unit, rounded(theirs), verdict);
    }

    private static String rounded(double figure) {
        return BigDecimal.valueOf(figure)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }
}
