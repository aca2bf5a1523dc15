package io.mibgraft.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.smi.Oid;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ViewRunsTest {
    private static Oid name(Random random) {
        return Oid.of(random.longs(1 + random.nextInt(3), 1, 4).toArray());
    }

    @Test
    void aRunIsContainedOnlyIfEachOfItsNamesIs() {
        Random random = new Random(3415);
        List<Oid> names = Stream.generate(() -> name(random))
                .limit(2000)
                .distinct()
                .sorted()
                .toList();
        int runs = 0;
        for (int round = 0; round < 300; round++) {
            View view = new View(
                    Stream.generate(() -> new View.Family(
                                    name(random),
                                    BitSet.valueOf(new long[] {random.nextInt(10) == 0 ? 2 : 0}),
                                    random.nextBoolean()))
                            .limit(4)
                            .toList(),
                    Stream.generate(() -> name(random)).limit(random.nextInt(2)).toList());
            for (int first = 0; first < names.size(); first++) {
                for (int last = first + 1; last < names.size(); last++) {
                    if (view.containsAll(names.get(first), names.get(last))) {
                        assertThat(names.subList(first, last + 1)).allMatch(view::contains);
                        runs++;
                    }
                }
            }
        }
        assertThat(runs).isGreaterThan(1000);
    }
}
