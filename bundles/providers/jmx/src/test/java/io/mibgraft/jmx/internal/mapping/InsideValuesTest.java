package io.mibgraft.jmx.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.api.MibObject;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.testkit.MibTester;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import javax.management.JMException;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.CompositeDataSupport;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenType;
import javax.management.openmbean.SimpleType;
import javax.management.openmbean.TabularData;
import javax.management.openmbean.TabularDataSupport;
import javax.management.openmbean.TabularType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows and items inside an attribute, enumerations, units, and parts of keys. */
public class InsideValuesTest {
    @RegisterExtension
    final MappedMBeans mbeans = new MappedMBeans();

    private static final String ROWS = """
t.arc = 1
t.mbean = test:type=A
t.rows = X
v.table = t
v.arc = 5
v.type = Integer32
""";

    /** Returns each cell of a column as INDEX=VALUE. */
    private static List<String> cells(MibTester tester, String column) {
        int length = "1.3.9.1.1.5".split("\\.", -1).length;
        return tester.walk(column).stream()
                .map(cell -> cell.name().toString().split("\\.", length + 1)[length] + "="
                        + ((Value.Integer32) cell.value()).value())
                .toList();
    }

    private static CompositeData row(String host, int port, int open) throws JMException {
        String[] items = {"host", "port", "open"};
        return new CompositeDataSupport(
                new CompositeType("Row", "Row", items, items, new OpenType<?>[] {
                    SimpleType.STRING, SimpleType.INTEGER, SimpleType.INTEGER
                }),
                items,
                new Object[] {host, port, open});
    }

    private static TabularData table() throws JMException {
        TabularData table = new TabularDataSupport(
                new TabularType("T", "T", row("", 0, 0).getCompositeType(), new String[] {"host", "port"}));
        table.put(row("a", 1, 7));
        table.put(row("b", 2, 8));
        return table;
    }

    @Test
    void aListThatChangesUnderTheFirstLookDoesNotRefuseItsFile() throws JMException {
        List<Integer> whole = new ArrayList<>(List.of(1));
        List<Integer> staleView = whole.subList(0, 1);
        whole.add(2);
        AtomicReference<Object> value = mbeans.add("type=A", "X", List.class, staleView);
        MibTester tester = mbeans.map(ROWS + "v.attribute = value\nv.scale = 1", "v");
        assertThat(cells(tester, "v")).isEmpty();
        value.set(List.of(7));
        assertThat(cells(tester, "v")).containsExactly("1=7");
    }

    @Test
    void tabularDataIsIndexedByItsOwnKeys() throws JMException {
        mbeans.add("type=A", "X", TabularData.class, table());
        assertThat(cells(mbeans.map(ROWS + "v.attribute = open", "v"), "v"))
                .containsExactly("1.97.1.49=7", "1.98.1.50=8");
    }

    @Test
    void aMapIsIndexedByItsKeysAndRowsComeAndGo() throws JMException {
        AtomicReference<Object> map = mbeans.add("type=A", "X", Map.class, Map.of("a", 1));
        MibTester tester = mbeans.map(ROWS + "v.attribute = value", "v");
        map.set(Map.of("b", 2, "c", 3));
        assertThat(cells(tester, "v")).containsExactly("1.98=2", "1.99=3");
        map.set(null);
        assertThat(tester.walk("v")).isEmpty();
    }

    @Test
    void anArrayIsNumberedFromOne() throws JMException {
        mbeans.add("type=A", "X", int[].class, new int[] {5, 6});
        assertThat(cells(mbeans.map(ROWS + "v.attribute = value", "v"), "v")).containsExactly("1=5", "2=6");
    }

    @Test
    void anItemCanIndexAListInEachOfSeveralMBeansAndASecondRowWithThatIndexIsLogged() throws JMException {
        mbeans.add("type=A,name=n", "X", List.class, List.of(row("a", 1, 7), row("a", 2, 8), row("b", 2, 9)));
        MibTester tester = mbeans.map(
                ROWS.replace("mbean = test:type=A", "mbeans = test:type=A,name=*")
                        + "t.rowIndex = host\nv.attribute = open",
                "v");
        assertThat(cells(tester, "v")).containsExactly("1.110.1.97=7", "1.110.1.98=9");
        assertThat(mbeans.log()).containsOnlyOnce("t.rowIndex: no instance");
    }

    @ParameterizedTest
    @CsvSource({"X.table.b.2.open, 8", "X.a.b, 4", "X.array.1, 6", "X.array.size, 2", "X.list.0.open, 7"})
    void dotsLeadIntoTablesMapsAndArrays(String path, int value) throws JMException {
        mbeans.add(
                "type=A",
                "X",
                Map.class,
                Map.of(
                        "table",
                        table(),
                        "a",
                        3,
                        "a.b",
                        4,
                        "array",
                        new long[] {5, 6},
                        "list",
                        List.of(row("a", 1, 7))));
        assertThat(mbeans.map("s.arc = 1\ns.mbean = test:type=A\ns.type = Integer32\ns.attribute = " + path, "s")
                        .get("s", Syntax.INTEGER32))
                .isEqualTo(value);
    }

    @Test
    void theLastCollectionsPoolsAreItemsAndRows() throws JMException {
        System.gc();
        String collector = ManagementFactory.getGarbageCollectorMXBeans().stream()
                .filter(each -> List.of(each.getMemoryPoolNames()).contains("Tenured Gen")
                        || each.getName().contains("Old"))
                .findFirst()
                .orElseThrow()
                .getObjectName()
                .toString();
        Discovery discovery = MappedMBeans.scan(ManagementFactory.getPlatformMBeanServer(), """
root = 1.3.9
s.arc = 2
s.mbean = %s
s.attribute = LastGcInfo.memoryUsageAfterGc.Metaspace.used
t.arc = 1
t.mbean = %1$s
t.rows = LastGcInfo.memoryUsageAfterGc
v.table = t
v.arc = 2
v.attribute = used
""".formatted(collector));
        try (MibTester tester = MibTester.of(new Mapping(discovery, false).mib)) {
            assertThat(tester.get("s", Syntax.COUNTER64).longValue()).isBetween(1_000_000L, 500_000_000L);
            assertThat(tester.get("v", Syntax.COUNTER64, "Metaspace").longValue())
                    .isBetween(1_000_000L, 500_000_000L);
        }
    }

    @Test
    void aTextBecomesALabelAndBack() throws JMException {
        AtomicReference<Object> state = mbeans.add("type=A", "X", String.class, "STARTED");
        String file =
                "s.arc = 1\ns.mbean = test:type=A\ns.attribute = X\ns.writable = true\ns.units = states\ns.values = STARTED, STOPPING_PREP(5), Shut down";
        MibObject declared =
                new Mapping(mbeans.read(file), false).mib.object("s").orElseThrow();
        assertThat(declared.syntax().orElseThrow().labels())
                .isEqualTo(Map.of(1, "started", 5, "stoppingPrep", 6, "shutDown"));
        assertThat(declared.units()).isEqualTo("states");
        MibTester tester = mbeans.map(file, "s");
        assertThat(tester.get("s", Syntax.INTEGER32)).isOne();
        tester.set("s", new Value.Integer32(5));
        assertThat(state).hasValue("STOPPING_PREP");
        assertThatThrownBy(() -> tester.set("s", new Value.Integer32(2))).hasMessageContaining("wrongValue");
        state.set("FAILED");
        assertThat(tester.walk("s")).isEmpty();
        assertThat(mbeans.log()).contains("s.values: no instance", "FAILED is not among the values");
    }

    @Test
    void anIndexIsPartOfAKeyInEitherOfTwoPatterns() throws JMException {
        mbeans.add("type=Pool (a)", "X", int.class, 1);
        mbeans.add("type=Pool,name=b", "X", int.class, 2);
        MibTester tester = mbeans.map("""
t.arc = 1
t.mbeans = test:type=Pool (*)
t.index = type:Pool (*)
t.orMbeans = test:type=Pool,name=*
t.indexNames = pool
v.table = t
v.arc = 2
v.attribute = X
""", "v");
        assertThat(cells(tester, "v")).containsExactly("1.97=1", "1.98=2");
        assertThat(tester.walk("pool")).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
v.values = A, a | v.values: a repeats
v.values = A(2), B(2) | v.values: B repeats
v.values = A,, B | v.values: expected
v.values = A | v.values: an enumeration has no type
v.writable = true | v.writable: a row inside an attribute cannot be written
t.index = type:Pool | t.index: expected KEY, or KEY:TEXT
t.indexNames = a, b | t.indexNames: the index has 1 parts
when = nonsense | when: not an ObjectName
""")
    void aFaultNamesItsKey(String line, String message) throws JMException {
        mbeans.add("type=A", "X", int[].class, new int[] {5});
        assertThatThrownBy(() -> mbeans.read(ROWS + "v.attribute = value\n" + line))
                .hasMessageStartingWith(message);
    }
}
