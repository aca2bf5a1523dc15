package io.mibgraft.host.internal.mib;

import io.mibgraft.api.Mib;
import io.mibgraft.host.internal.linux.KernelFiles;
import io.mibgraft.host.internal.settings.Thresholds;
import io.mibgraft.smi.Syntax;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** UCD-SNMP-MIB's laTable. */
public final class LoadObjects {
    private static final List<Integer> MINUTES = List.of(1, 5, 15);

    /** One average, with the two decimals that the kernel prints. */
    private record LoadAverage(int index, String text, double limit) {
        int minutes() {
            return MINUTES.get(index - 1);
        }

        double value() {
            return Double.parseDouble(text);
        }

        boolean isTooHigh() {
            return limit != 0 && value() >= limit;
        }
    }

    private LoadObjects() {}

    public static Mib loads(KernelFiles files, Supplier<Thresholds> thresholds) {
        return HostSmi.ucd("10")
                .table(
                        10,
                        "laTable",
                        () -> read(files, thresholds.get().loads()),
                        table -> table.index(1, "laIndex", HostSmi.INDEX, LoadAverage::index)
                                .readable()
                                .column(2, "laNames", Syntax.DISPLAY_STRING, load -> "Load-" + load.minutes())
                                .column(3, "laLoad", Syntax.DISPLAY_STRING, LoadAverage::text)
                                .column(
                                        4,
                                        "laConfig",
                                        Syntax.DISPLAY_STRING,
                                        load -> String.format(Locale.ROOT, "%.2f", load.limit()))
                                .column(5, "laLoadInt", Syntax.INTEGER32, load -> (int) Math.round(load.value() * 100))
                                .column(6, "laLoadFloat", Syntax.FLOAT, load -> (float) load.value())
                                .column(100, "laErrorFlag", HostSmi.ERROR_FLAG, LoadAverage::isTooHigh)
                                .column(
                                        101,
                                        "laErrMessage",
                                        Syntax.DISPLAY_STRING,
                                        load -> load.isTooHigh()
                                                ? load.minutes() + " min Load Average too high (= " + load.text() + ")"
                                                : ""))
                .build();
    }

    private static List<LoadAverage> read(KernelFiles files, List<Double> limits) {
        List<String> averages = KernelFiles.words(Objects.toString(files.text("proc/loadavg"), ""), 3);
        return IntStream.range(0, averages.size())
                .mapToObj(i -> new LoadAverage(i + 1, averages.get(i), limits.get(i)))
                .toList();
    }
}
