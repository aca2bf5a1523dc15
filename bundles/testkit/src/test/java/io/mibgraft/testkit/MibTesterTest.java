package io.mibgraft.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MibTesterTest {
    private static MibBuilder module() {
        return Mib.module("TEST-MIB", Oid.EXPERIMENTAL);
    }

    @Test
    void everyRequestSeesTheProvidersPresentState() {
        AtomicInteger size = new AtomicInteger(2500);
        try (MibTester tester = MibTester.of(module().table(
                        1,
                        "table",
                        () -> IntStream.range(0, size.get()).boxed().toList(),
                        table ->
                                table.index(1, "id", Syntax.INTEGER32, id -> id).readable())
                .build())) {
            assertThat(tester.walk()).hasSize(2500);
            size.set(1);
            assertThat(tester.walk("table")).containsExactly(tester.bind("id", 0, 0));
        }
    }

    @Test
    void mistakesInATestAreNamed() {
        try (MibTester tester = MibTester.of(
                module().scalar(1, "one", Syntax.INTEGER32, () -> 1).build())) {
            assertThatThrownBy(() -> tester.oid("two")).hasMessage("TEST-MIB has no object two");
            assertThatThrownBy(() -> tester.bind("one", "text"))
                    .hasMessage("Integer32 does not take a java.lang.String");
            assertThatThrownBy(() -> tester.set("one", 2)).hasMessage("notWritable at 1.3.6.1.3.1.0");
        }
        assertThatThrownBy(() -> MibTester.of(() -> module().scalar(1, "one", Syntax.INTEGER32, () -> 1)
                        .writable()
                        .build()))
                .hasMessage("[one] are writable(), so the module needs a transaction()");
    }

    @Test
    void aTransactionGetsTheRowOfEachWrite() {
        List<String> seen = new ArrayList<>();
        try (MibTester tester = MibTester.of(module().table(
                        1,
                        "table",
                        () -> List.of("a"),
                        table -> table.index(1, "key", Syntax.DISPLAY_STRING, key -> key)
                                .column(2, "size", Syntax.INTEGER32, String::length)
                                .writable())
                .transaction(writes -> {
                    writes.forEach(write -> seen.add(
                            write.object() + write.index(0, Syntax.DISPLAY_STRING) + write.value(Syntax.INTEGER32)));
                    throw new SnmpException(ErrorStatus.RESOURCE_UNAVAILABLE, "full");
                })
                .build())) {
            assertThatThrownBy(() -> tester.set("size", 7, "b")).hasMessageContaining("noCreation");
            assertThatThrownBy(() -> tester.set("size", 7, "a")).hasMessageContaining("resourceUnavailable");
            assertThat(seen).containsExactly("sizea7");
        }
    }

    @Test
    void aGetterThatFailsOnlyAtFirstFailsTheWalk() {
        AtomicInteger calls = new AtomicInteger();
        Mib mib = Mib.module("TEST-MIB", Oid.ENTERPRISES.append(32473))
                .scalar(1, "ratio", Syntax.INTEGER32, () -> 1 / calls.getAndIncrement())
                .build();
        try (MibTester tester = MibTester.of(mib)) {
            assertThatThrownBy(tester::walk).hasMessageContaining("genErr");
            assertThat(tester.walk()).hasSize(1);
        }
    }
}
