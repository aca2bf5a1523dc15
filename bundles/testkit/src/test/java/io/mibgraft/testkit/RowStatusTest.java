package io.mibgraft.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibgraft.api.Cells;
import io.mibgraft.api.Mib;
import io.mibgraft.api.RowEditor;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every cell of the state table in RFC 2579, and what surrounds it. */
class RowStatusTest {
    record Host(int id, String name, int port) {}

    private final Set<Host> active = ConcurrentHashMap.newKeySet();
    private MibTester tester = serve(Duration.ofMinutes(5));

    private MibTester serve(Duration expiry) {
        RowEditor<Host> editor = new RowEditor<>() {
            @Override
            public Host build(Cells cells) {
                return new Host(
                        cells.get("id", Syntax.INTEGER32),
                        cells.get("name", Syntax.DISPLAY_STRING),
                        cells.get("port", Syntax.INTEGER32));
            }

            @Override
            public void add(Host host) {
                if (host.name().equals("unreachable")) {
                    throw new IllegalStateException("cannot connect");
                }
                active.add(host);
            }

            @Override
            public void remove(Host host) {
                active.remove(host);
            }

            @Override
            public void checkRemove(Host host) {
                if (host.name().equals("busy")) {
                    throw new IllegalArgumentException("in use");
                }
            }
        };
        return MibTester.of(Mib.module("HOST-MIB", Oid.EXPERIMENTAL)
                .table(
                        1,
                        "hosts",
                        () -> active,
                        table -> table.index(1, "id", Syntax.integer(1, 5000), Host::id)
                                .creatable(2, "name", Syntax.DISPLAY_STRING, Host::name)
                                .rowStatus(3, "status", editor)
                                .expireAfter(expiry)
                                .augmentedBy(
                                        2,
                                        "ports",
                                        more -> more.creatable(1, "port", Syntax.INTEGER32, Host::port, 161)))
                .scalar(9, "failing", Syntax.INTEGER32, () -> 0, value -> {
                    throw new IllegalStateException("fails");
                })
                .build());
    }

    @AfterEach
    void stop() {
        tester.close();
    }

    private VarBind status(int id, int value) {
        return tester.bind("status", value, id);
    }

    private String outcomeOf(VarBind... varBinds) {
        try {
            tester.set(varBinds);
            return "noError";
        } catch (SnmpException e) {
            return e.status().toString();
        }
    }

    private void enter(char state) {
        switch (state) {
            case 'B' -> tester.set(status(1, 5));
            case 'C' -> tester.set(status(1, 5), tester.bind("name", "old", 1));
            case 'D' -> tester.set(status(1, 4), tester.bind("name", "old", 1));
            default -> {}
        }
    }

    private char state() {
        return tester.get(tester.oid("status", 1)) instanceof Value.Integer32 status
                ? "DCB".charAt(status.value() - 1)
                : 'A';
    }

    /** The states are A (absent), B (notReady), C (notInService) and D (active). Status 0 stands for none. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            A, 4, true,  noError,           D
            A, 4, false, inconsistentValue, A
            B, 4, true,  inconsistentValue, B
            C, 4, false, inconsistentValue, C
            D, 4, false, inconsistentValue, D
            A, 5, false, noError,           B
            A, 5, true,  noError,           C
            B, 5, false, inconsistentValue, B
            C, 5, false, inconsistentValue, C
            D, 5, false, inconsistentValue, D
            A, 1, true,  inconsistentValue, A
            B, 1, false, inconsistentValue, B
            B, 1, true,  noError,           D
            C, 1, false, noError,           D
            D, 1, false, noError,           D
            A, 2, true,  inconsistentValue, A
            B, 2, false, inconsistentValue, B
            B, 2, true,  noError,           C
            C, 2, false, noError,           C
            D, 2, false, noError,           C
            A, 6, false, noError,           A
            B, 6, false, noError,           A
            C, 6, false, noError,           A
            D, 6, false, noError,           A
            A, 0, true,  inconsistentName,  A
            B, 0, true,  noError,           C
            C, 0, true,  noError,           C
            D, 0, true,  noError,           D
            A, 3, true,  wrongValue,        A
            D, 3, false, wrongValue,        D
            D, 7, false, wrongValue,        D
            """)
    void followsTheStateTableAndUndoesEachMove(char from, int action, boolean withName, String outcome, char to) {
        enter(from);
        List<VarBind> request = new ArrayList<>();
        if (withName) {
            request.add(tester.bind("name", "new", 1));
        }
        if (action != 0) {
            request.add(status(1, action));
        }
        List<VarBind> before = tester.walk();
        assertThat(outcomeOf(Stream.concat(request.stream(), Stream.of(tester.bind("failing", 1)))
                        .toArray(VarBind[]::new)))
                .isEqualTo(outcome.equals("noError") ? "commitFailed" : outcome);
        assertThat(tester.walk()).isEqualTo(before);

        assertThat(outcomeOf(request.toArray(VarBind[]::new))).isEqualTo(outcome);
        assertThat(state()).isEqualTo(to);
        String name = withName && outcome.equals("noError") ? "new" : "old";
        assertThat(active).isEqualTo(to == 'D' ? Set.of(new Host(1, name, 161)) : Set.of());
    }

    @Test
    void aRowThatIsNotReadyShowsItsDefaultsAndLacksTheRest() {
        enter('B');
        assertThat(tester.get("port", Syntax.INTEGER32, 1)).isEqualTo(161);
        assertThat(tester.get(tester.oid("name", 1))).isEqualTo(Value.NO_SUCH_INSTANCE);
    }

    @Test
    void aSuspendedRowKeepsItsValuesAndThoseOfTheAugmentingTable() {
        tester.set(tester.bind("port", 1161, 1), status(1, 4), tester.bind("name", "a", 1));
        tester.set(status(1, 2));
        tester.set(status(1, 1));
        assertThat(active).containsExactly(new Host(1, "a", 1161));
    }

    @Test
    void theEditorCanRefuseAndAFailedReplacementRestoresTheRow() {
        tester.set(status(1, 4), tester.bind("name", "busy", 1));
        assertThat(outcomeOf(status(1, 6))).isEqualTo("inconsistentValue");
        assertThat(outcomeOf(tester.bind("name", "unreachable", 1))).isEqualTo("commitFailed");
        assertThat(active).containsExactly(new Host(1, "busy", 161));
    }

    @Test
    void anAbandonedRowExpiresAndAnActiveOneDoesNot() {
        tester.close();
        tester = serve(Duration.ofNanos(1));
        tester.set(status(1, 5), status(2, 4), tester.bind("name", "a", 2));
        assertThat(tester.walk("status")).containsExactly(status(2, 1));
    }

    @Test
    void rowsThatAreNotActiveAreLimited() {
        tester.set(IntStream.rangeClosed(1, 1000).mapToObj(id -> status(id, 5)).toArray(VarBind[]::new));
        assertThat(outcomeOf(status(1001, 5))).isEqualTo("resourceUnavailable");
        assertThat(outcomeOf(tester.bind("status", new Value.Integer32(5), new Value.Integer32(5001))))
                .isEqualTo("noCreation");
    }
}
