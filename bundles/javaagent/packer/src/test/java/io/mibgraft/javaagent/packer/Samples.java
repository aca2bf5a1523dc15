package io.mibgraft.javaagent.packer;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** Each kind of lambda, method reference and record component, with what they give. */
@SuppressWarnings("UnnecessaryLambda") // They are the samples.
public final class Samples implements Supplier<List<Object>> {
    private record Everything(boolean flag, char letter, int small, long big, float ratio, double share, String text) {}

    private interface Named {
        default Supplier<String> greeting() {
            return () -> name().toUpperCase(Locale.ROOT);
        }

        String name();
    }

    private final List<Object> results = new ArrayList<>();

    @Override
    public List<Object> get() {
        lambdas(7L, 0.5);
        references();
        records();
        return results;
    }

    private void lambdas(long wide, double share) {
        results.add(((Function<Integer, Object>) small -> List.of(wide, share, small, secret())).apply(3));
        results.add(((Named) () -> "name").greeting().get());
        results.add(constant().get());
        results.add(((Supplier<Object>) () -> List.of(share, wide)).get());
        ((Runnable & Serializable) () -> results.add("serializable")).run();
    }

    private static Supplier<String> constant() {
        return () -> "constant";
    }

    private int secret() {
        return 42;
    }

    private static long twice(long number) {
        return 2 * number;
    }

    private void references() {
        results.add(((LongSupplier) this::secret).getAsLong());
        results.add(((Supplier<Object>) this::secret).get());
        results.add(((Function<Integer, Long>) Samples::twice).apply(4));
        results.add(((ToLongFunction<Character>) Samples::twice).applyAsLong('a'));
        results.add(((ToDoubleFunction<List<?>>) List::size).applyAsDouble(List.of(1, 2)));
        results.add(((BiFunction<String, Integer, Character>) String::charAt).apply("abc", 1));
        results.add(((Function<String, StringBuilder>) StringBuilder::new)
                .apply("made")
                .toString());
        results.add(((IntFunction<String[]>) String[]::new).apply(2).length);
        ((Consumer<Object>) results::add).accept("a result that is dropped");
        ((Consumer<Long>) Samples::twice).accept(1L);
    }

    private void records() {
        List<Everything> all = List.of(
                new Everything(true, 'a', 1, 1L << 40, Float.NaN, 0.0, "text"),
                new Everything(true, 'a', 1, 1L << 40, Float.NaN, 0.0, "text"),
                new Everything(false, 'a', 1, 1L << 40, Float.NaN, 0.0, "text"),
                new Everything(true, 'b', 1, 1L << 40, Float.NaN, 0.0, "text"),
                new Everything(true, 'a', 2, 1L << 40, Float.NaN, 0.0, "text"),
                new Everything(true, 'a', 1, 1L << 41, Float.NaN, 0.0, "text"),
                new Everything(true, 'a', 1, 1L << 40, 1, 0.0, "text"),
                new Everything(true, 'a', 1, 1L << 40, Float.NaN, -0.0, "text"),
                new Everything(true, 'a', 1, 1L << 40, Float.NaN, 0.0, null));
        for (Everything one : all) {
            results.add(List.of(one.equals(all.get(0)), one.hashCode(), one.toString(), results.contains(one)));
        }
    }
}
