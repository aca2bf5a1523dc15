package io.mibgraft.master.internal.agentx;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.codec.Body;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class FallbackWatchTest {
    private static final Oid TABLE = Oid.MIB_2.append(2, 2);

    private final Regions regions = new Regions();
    private final Responder other = (transaction, request, timeout) -> new CompletableFuture<>();
    private final List<Boolean> heard = new ArrayList<>();

    private void register(String context, Region region) {
        assertThat(regions.add(other, new Body.Register(Value.OctetString.of(context), 0, 255, region), 1000)
                        .isOk())
                .isTrue();
    }

    private void watch() {
        regions.watch(new FallbackWatch(List.of(TABLE), heard::add));
    }

    @Test
    void subtreesAreFreeOnlyWhileThisJvmsSubagentIsAttached() {
        watch();
        assertThat(heard).isEmpty();
        regions.embeddedSessionsChanged(1);
        regions.embeddedSessionsChanged(-1);
        assertThat(heard).containsExactly(true, false);
    }

    @Test
    void aRegionInsideAroundOrAcrossIsInTheWayUntilItGoes() {
        regions.embeddedSessionsChanged(1);
        watch();
        for (Region region : List.of(
                Region.instance(TABLE.append(1, 2, 7)),
                Region.subtree(Oid.MIB_2),
                Region.subtree(Oid.MIB_2.append(1)).withRange(7, 3))) {
            heard.clear();
            register("", region);
            regions.end(other);
            regions.removeLeftover();
            assertThat(heard).as("%s", region).containsExactly(false, true);
        }
    }

    @Test
    void aRegionFromBeforeTheWatchCounts() {
        regions.embeddedSessionsChanged(1);
        register("", Region.subtree(TABLE));
        watch();
        assertThat(heard).isEmpty();
    }

    @Test
    void aNeighbourOrAnotherContextIsNotInTheWay() {
        regions.embeddedSessionsChanged(1);
        watch();
        register("", Region.subtree(Oid.MIB_2.append(2, 3)));
        register("blue", Region.subtree(TABLE));
        assertThat(heard).containsExactly(true);
    }
}
