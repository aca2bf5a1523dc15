package io.mibgraft.itests.benchmark;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.api.TableBuilder;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/**
 * The benchmark's providers, as a user would write them. The bundle's header {@code Workload} names one, with its size.
 * They lie under 1.3.6.1.4.1.32473: the C subagent's table at 100, and the others before it, where its walk never gets.
 */
public final class Workload implements BundleActivator {
    private record Row(long number, String name) {}

    @Override
    public void start(BundleContext context) {
        String[] words = context.getBundle().getHeaders().get("Workload").split(" ", -1);
        int size = Integer.parseInt(words[1]);
        Stream<Mib> mibs = switch (words[0]) {
            case "table" -> Stream.of(table(size), scalar(Oid.of(98), () -> 1), scalar(Oid.of(99), Workload::hang));
            case "providers" -> IntStream.rangeClosed(1, size).mapToObj(i -> scalar(Oid.of(97, i), () -> i));
            default -> throw new IllegalArgumentException(words[0]);
        };
        mibs.forEach(mib -> context.registerService(MibProvider.class, () -> mib, null));
    }

    static Mib table(int size) {
        List<Row> rows = LongStream.rangeClosed(1, size)
                .mapToObj(number -> new Row(number, "row-" + number))
                .toList();
        return Mib.module("BENCH-MIB", Oid.ENTERPRISES.append(32473))
                .<Row>table(100, "benchTable", () -> rows, table -> {
                    table.index("benchIndex", Syntax.UNSIGNED32, Row::number);
                    LongStream.rangeClosed(1, 10).forEach(column -> column(table, column));
                })
                .register(List.of(Region.subtree(Oid.ENTERPRISES.append(32473, 100))))
                .build();
    }

    private static void column(TableBuilder<Row> table, long column) {
        String name = "bench" + column;
        switch ((int) column % 5) {
            case 1 -> table.column(column, name, Syntax.INTEGER32, row -> (int) (row.number() * column));
            case 2 -> table.column(column, name, Syntax.DISPLAY_STRING, Row::name);
            case 3 -> table.column(column, name, Syntax.COUNTER32, row -> row.number() * column);
            case 4 -> table.column(column, name, Syntax.GAUGE32, row -> row.number() * column);
            default -> table.column(column, name, Syntax.COUNTER64, row -> column << 32 | row.number());
        }
    }

    /** Returns a scalar that is read anew for each request, whose instance is {@code ARCS.1.0}. */
    private static Mib scalar(Oid arcs, Supplier<Integer> getter) {
        return Mib.module("BENCH-MIB", Oid.ENTERPRISES.append(32473).append(arcs))
                .scalar(1, "benchScalar", Syntax.INTEGER32, getter)
                .maxAge(Duration.ZERO)
                .build();
    }

    private static Integer hang() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException removed) {
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    @Override
    public void stop(BundleContext context) {}
}
