package io.mibgraft.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.VarBind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MibTest {
    private static final Oid ROOT = Oid.of(1, 3);

    private static MibBuilder module() {
        return Mib.module("TEST-MIB", ROOT);
    }

    private static List<String> walk(Mib mib) {
        Subtree tree = mib.tree().snapshot();
        return Stream.iterate(
                        tree.next(Oid.NULL),
                        Optional::isPresent,
                        last -> tree.next(last.orElseThrow().name()))
                .map(found -> found.orElseThrow().toString())
                .toList();
    }

    private static Mib words(String... rows) {
        return module().table(
                        1,
                        "wordTable",
                        () -> List.of(rows),
                        table -> table.index(1, "word", Syntax.DISPLAY_STRING, word -> word)
                                .implied()
                                .column(2, "wordLength", Syntax.INTEGER32, String::length))
                .build();
    }

    @Test
    void aNameThatSmiForbidsIsRefusedWithTheRule() {
        for (String name :
                List.of("QueueDepth", "queue_depth", "queue-depth", "1queue", "", "qu\u00e9ue", "q".repeat(65))) {
            assertThatThrownBy(() -> Mib.module("A-MIB", Oid.ENTERPRISES).scalar(1, name, Syntax.INTEGER32, () -> 1))
                    .hasMessageContainingAll('"' + name + '"', "RFC 2578 §3.1");
        }
        for (String name : List.of("a-MIB", "A--MIB", "A-MIB-", "A_MIB", "END")) {
            assertThatThrownBy(() -> Mib.module(name, Oid.ENTERPRISES)
                            .scalar(1, "a", Syntax.INTEGER32, () -> 1)
                            .build())
                    .hasMessageContainingAll(name, "RFC 2578 §3");
        }
        MibBuilder module = Mib.module("A-MIB", Oid.ENTERPRISES);
        assertThatThrownBy(() -> module.scalar(1, "a", Syntax.INTEGER32.named("my type"), () -> 1))
                .hasMessageContaining("RFC 2579 §3");
        assertThatThrownBy(() -> module.scalar(2, "b", Syntax.INTEGER32.withLabels(Map.of(1, "n/a")), () -> 1))
                .hasMessageContainingAll("n/a", "§7.1.1");
        assertThatThrownBy(() -> module.scalar(0, "c", Syntax.INTEGER32, () -> 1))
                .hasMessageContaining("§7.10");
    }

    @Test
    void objectsUnderAnotherBranchAreRegisteredOneByOne() {
        Oid root = Oid.ENTERPRISES.append(32473);
        MibBuilder module = Mib.module("A-MIB", root)
                .under(Oid.MIB_2.append(2), branch -> branch.scalar(1, "far", Syntax.INTEGER32, () -> 7));
        assertThat(module.build().regions()).containsExactly(Region.subtree(Oid.MIB_2.append(2, 1)));
        Mib mib = module.scalar(1, "near", Syntax.INTEGER32, () -> 8).build();
        assertThat(mib.regions()).containsExactly(Region.subtree(root), Region.subtree(Oid.MIB_2.append(2, 1)));
        assertThat(mib.tree().get(Oid.MIB_2.append(2, 1, 0))).isEqualTo(new Value.Integer32(7));
    }

    @Test
    void objectsWalkInTheOrderOfTheirArcs() {
        Mib mib = module().scalar(10, "ten", Syntax.INTEGER32, () -> 10)
                .group(2, "group", group -> group.scalar(1, "inner", Syntax.TRUTH_VALUE, () -> true))
                .scalar(3, "absent", Syntax.INTEGER32, () -> null)
                .build();
        assertThat(walk(mib)).containsExactly("1.3.2.1.0 = Integer 1", "1.3.10.0 = Integer 10");
    }

    @Test
    void aMissingInstanceIsToldFromAMissingObject() {
        Subtree tree = words("a").tree();
        assertThat(tree.get(Oid.parse("1.3.1.1.2.97"))).isEqualTo(new Value.Integer32(1));
        assertThat(tree.get(Oid.parse("1.3.1.1.2.98"))).isEqualTo(Value.NO_SUCH_INSTANCE);
        assertThat(tree.get(Oid.parse("1.3.1.1.1.97"))).isEqualTo(Value.NO_SUCH_OBJECT);
        assertThat(tree.get(Oid.parse("1.3.1.1.3.97"))).isEqualTo(Value.NO_SUCH_OBJECT);
    }

    @Test
    void aRowThatCannotBeNamedCostsOnlyItself() {
        assertThat(walk(words("b", "x".repeat(124), "a", "b")))
                .containsExactly("1.3.1.1.2.97 = Integer 1", "1.3.1.1.2.98 = Integer 1");
    }

    @Test
    void aSnapshotListsEachTableOnce() {
        AtomicInteger listings = new AtomicInteger();
        Mib mib = module().table(
                        1,
                        "table",
                        () -> List.of(listings.incrementAndGet(), 100),
                        table -> table.index(1, "id", Syntax.INTEGER32, id -> id)
                                .readable()
                                .column(2, "twice", Syntax.GAUGE32, id -> id * 2))
                .build();
        assertThat(walk(mib)).hasSize(4).startsWith("1.3.1.1.1.1 = Integer 1");
        assertThat(listings).hasValue(1);
    }

    @Test
    void theNextSnapshotShowsRowsThatWereChangedOrReplaced() {
        int[][] rows = {{1, 10}, {2, 20}, {3, 30}};
        Mib mib = module().table(
                        1,
                        "pairTable",
                        () -> List.of(rows),
                        table -> table.index(1, "key", Syntax.INTEGER32, row -> row[0])
                                .column(2, "value", Syntax.INTEGER32, row -> row[1]))
                .build();
        Subtree first = mib.tree().snapshot();
        Oid column = ROOT.append(1, 1, 2);
        assertThat(first.next(column).orElseThrow().value()).isEqualTo(new Value.Integer32(10));
        rows[0][0] = 4;
        rows[1] = new int[] {2, 21};
        assertThat(walk(mib))
                .containsExactly(
                        new VarBind(column.append(2), new Value.Integer32(21)).toString(),
                        new VarBind(column.append(3), new Value.Integer32(30)).toString(),
                        new VarBind(column.append(4), new Value.Integer32(10)).toString());
        assertThat(first.next(column).orElseThrow().name()).isEqualTo(column.append(1));
    }

    @Test
    void aRawTreeIsHeldToItsPartAndToTheOrder() {
        Function<String, Mib> answering = name -> module().subtree(ROOT.append(5), new Subtree() {
                    @Override
                    public Value get(Oid any) {
                        return Value.NO_SUCH_OBJECT;
                    }

                    @Override
                    public Optional<VarBind> next(Oid any) {
                        return Optional.of(new VarBind(Oid.parse(name), OctetString.EMPTY));
                    }
                })
                .build();
        assertThat(walk(answering.apply("1.3.6"))).isEmpty();
        assertThatThrownBy(() -> walk(answering.apply("1.3.5.1"))).hasMessageContaining("must return a value after");
    }

    @Test
    void aFaultyDeclarationNamesTheObject() {
        Supplier<MibBuilder> one = () -> module().scalar(1, "one", Syntax.INTEGER32, () -> 1);
        assertThatThrownBy(() -> one.get().scalar(1, "two", Syntax.INTEGER32, () -> 2))
                .hasMessageContaining("one and two are both at 1.3.1");
        assertThatThrownBy(() -> one.get().scalar(2, "one", Syntax.INTEGER32, () -> 2))
                .hasMessageContaining("one is declared twice");
        assertThatThrownBy(() -> one.get().subtree(ROOT, words().tree())).hasMessageContaining("overlaps");
        assertThatThrownBy(() -> module().table(1, "bare", List::of, table -> {}))
                .hasMessage("bare: an index needs at least one object");
    }

    @Test
    void theDeclarationIsKeptForTools() {
        MibObject column = words().object("wordLength").orElseThrow();
        assertThat(column.indexNames()).containsExactly("word");
        assertThat(column.index().orElseThrow().isImplied()).isTrue();
        assertThat(words().regions()).containsExactly(Region.subtree(ROOT));
    }

    @Test
    void anImpliedIndexIsDeclaredWithoutTheSizeZeroAndAnEmptyRowIsLeftOut() {
        Mib mib = Mib.module("TEST-MIB", Oid.of(1, 3))
                .<String>table(
                        1,
                        "table",
                        () -> List.of("", "a"),
                        table -> table.index(1, "word", Syntax.DISPLAY_STRING, word -> word)
                                .implied()
                                .readable())
                .build();
        assertThat(mib.object("word").flatMap(MibObject::syntax).orElseThrow())
                .hasToString("DisplayString (SIZE (1..255))");
        assertThat(mib.tree().next(Oid.NULL).orElseThrow().name()).hasToString("1.3.1.1.1.97");
    }

    @Test
    void aGaugeThatIsNaNHasNoInstance() {
        Mib mib = Mib.module("TEST-MIB", Oid.of(1, 3))
                .scalar(1, "ratio", Syntax.GAUGE32, () -> Double.NaN)
                .build();
        assertThat(mib.tree().get(Oid.of(1, 3, 1, 0))).isEqualTo(Value.NO_SUCH_INSTANCE);
    }

    @Test
    void anOidThatSnmpCannotCarryIsRefusedWhereverItIsGivenButInAnIndex() {
        Oid faulty = Oid.of(5, 1);
        MibBuilder module = Mib.module("TEST-MIB", Oid.of(1, 3));
        assertThat(List.<Runnable>of(
                        () -> Mib.module("TEST-MIB", faulty).scalar(1, "one", Syntax.INTEGER32, () -> 1),
                        () -> module.capabilities(faulty, ""),
                        () -> Notification.of(faulty),
                        () -> Notification.of(Oid.DOD).with(new VarBind(Oid.DOD, new Value.ObjectIdentifier(faulty)))))
                .allSatisfy(use -> assertThatThrownBy(use::run).hasMessageContaining("cannot carry"));
        module.<Oid>table(
                1,
                "table",
                () -> List.of(faulty),
                table -> table.index(1, "key", Syntax.OBJECT_IDENTIFIER, key -> key)
                        .column(2, "one", Syntax.INTEGER32, key -> 1));
        assertThat(module.build().tree().next(Oid.NULL).orElseThrow().name()).hasToString("1.3.1.1.2.2.5.1");
    }
}
