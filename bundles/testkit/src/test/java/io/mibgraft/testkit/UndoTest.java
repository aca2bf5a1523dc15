package io.mibgraft.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.api.Cells;
import io.mibgraft.api.Mib;
import io.mibgraft.api.MibBuilder;
import io.mibgraft.api.RowEditor;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.VarBind;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Writes and undo, for the ways that providers really keep their data. */
class UndoTest {
    enum Flag {
        A,
        B
    }

    record Pair(int id, int a, int b) {}

    static final class Server {
        final int id;
        String name;
        int port;

        Server(int id, String name, int port) {
            this.id = id;
            this.name = name;
            this.port = port;
        }
    }

    private static MibBuilder module() {
        return Mib.module("TEST-MIB", Oid.EXPERIMENTAL).scalar(9, "failing", Syntax.INTEGER32, () -> 0, value -> {
            throw new IllegalStateException("fails");
        });
    }

    private static void failAfter(MibTester tester, VarBind... writes) {
        VarBind[] all = Stream.concat(Stream.of(writes), Stream.of(tester.bind("failing", 1)))
                .toArray(VarBind[]::new);
        assertThatThrownBy(() -> tester.set(all)).hasMessageContaining("commitFailed");
    }

    @Test
    void twoColumnsOfAnImmutableRowAreBothWrittenAndBothUndone() {
        Map<Integer, Pair> rows = new ConcurrentHashMap<>(Map.of(1, new Pair(1, 0, 0)));
        try (MibTester tester = MibTester.of(module().table(
                        1,
                        "pairs",
                        rows::values,
                        table -> table.index(1, "id", Syntax.INTEGER32, Pair::id)
                                .column(
                                        2,
                                        "a",
                                        Syntax.INTEGER32,
                                        Pair::a,
                                        (row, a) -> rows.put(row.id(), new Pair(row.id(), a, row.b())))
                                .column(
                                        3,
                                        "b",
                                        Syntax.INTEGER32,
                                        Pair::b,
                                        (row, b) -> rows.put(row.id(), new Pair(row.id(), row.a(), b))))
                .build())) {
            tester.set(tester.bind("a", 5, 1), tester.bind("b", 6, 1));
            failAfter(tester, tester.bind("a", 7, 1), tester.bind("b", 8, 1));
            assertThat(rows.values()).containsExactly(new Pair(1, 5, 6));
        }
    }

    @Test
    void aSetThatIsChangedInPlaceIsRestored() {
        Set<Flag> flags = EnumSet.of(Flag.A);
        try (MibTester tester =
                MibTester.of(module().scalar(1, "flags", Syntax.bits(Flag.class), () -> flags, wanted -> {
                            flags.clear();
                            flags.addAll(wanted);
                        })
                        .build())) {
            failAfter(tester, tester.bind("flags", EnumSet.of(Flag.B)));
            assertThat(flags).containsExactly(Flag.A);
        }
    }

    @Test
    void editingOneColumnInPlaceLeavesTheOthersAndCanBeUndone() {
        Syntax<String> name = Syntax.displayString(0, 4);
        Server server = new Server(1, "Zürich", 10);
        List<Server> rows = new CopyOnWriteArrayList<>(List.of(server));
        RowEditor<Server> inPlace = new RowEditor<>() {
            @Override
            public Server build(Cells cells) {
                return new Server(
                        cells.get("id", Syntax.INTEGER32),
                        cells.get("name", name),
                        cells.get("port", Syntax.INTEGER32));
            }

            @Override
            public void add(Server row) {
                rows.add(row);
            }

            @Override
            public void remove(Server row) {
                rows.remove(row);
            }

            @Override
            public void replace(Server before, Server after) {
                before.name = after.name;
                before.port = after.port;
            }
        };
        try (MibTester tester = MibTester.of(module().table(
                        1,
                        "servers",
                        () -> rows,
                        table -> table.index(1, "id", Syntax.INTEGER32, row -> row.id)
                                .creatable(2, "name", name, row -> row.name)
                                .creatable(3, "port", Syntax.INTEGER32, row -> row.port)
                                .rowStatus(4, "status", inPlace))
                .build())) {
            tester.set("port", 20, 1);
            failAfter(tester, tester.bind("port", 99, 1));
            assertThat(server.name + server.port).isEqualTo("Zürich20");
            tester.set("status", 2, 1);
            tester.set("status", 1, 1);
            assertThat(rows.get(0).name).isEqualTo("Zürich");
        }
    }
}
