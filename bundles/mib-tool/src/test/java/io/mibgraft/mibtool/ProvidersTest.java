package io.mibgraft.mibtool;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import org.junit.jupiter.api.Test;

public class ProvidersTest {
    public static final class BadName implements MibProvider {
        @Override
        public Mib mib() {
            return Mib.module("TEST-MIB", Oid.DOD)
                    .scalar(1, "queue_count", Syntax.GAUGE32, () -> 1)
                    .build();
        }
    }

    public static final class NeedsAContainer implements MibProvider {
        @Override
        public Mib mib() {
            throw new IllegalStateException("not activated");
        }
    }

    @Test
    void onlyWhatAContainerWouldMendIsBlamedOnItsAbsence() {
        assertThatThrownBy(() -> Providers.declare(BadName.class))
                .hasMessageContaining("SMI forbids the name \"queue_count\"")
                .hasMessageNotContaining("container");
        assertThatThrownBy(() -> Providers.declare(NeedsAContainer.class)).hasMessageContaining("outside a container");
    }
}
