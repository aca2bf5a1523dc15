package io.mibgraft.jmx.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.mibgraft.api.Change;
import io.mibgraft.api.MibObject;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import io.mibgraft.testkit.MibTester;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javax.management.JMException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A value is right, or it has no instance and the log says why, once. */
@SuppressWarnings("JavaUtilDate")
class ValuesTest {
    private static final String SCALAR = "it.arc = 1\nit.mbean = test:name=a\nit.attribute = Value\n";
    private static final String COLUMN =
            "rows.arc = 1\nrows.mbeans = test:name=*\nit.table = rows\nit.arc = 2\nit.attribute = Value\n";

    @RegisterExtension
    final MappedMBeans mbeans = new MappedMBeans();

    private static String scalar(String keys) {
        return SCALAR
                + (keys.isEmpty()
                        ? ""
                        : keys.replaceAll("(^|, )(\\w+)=", "\nit.$2 = ").strip());
    }

    static Stream<Arguments> rightValues() {
        return Stream.of(
                arguments(0.75, "", new Value.Integer32(750)),
                arguments(0.75, "type=Gauge32", new Value.Gauge32(750)),
                arguments(0.75, "type=Gauge32, scale=1", new Value.Gauge32(1)),
                arguments(0.75, "type=float", Syntax.FLOAT.encode(0.75f)),
                arguments(0.1f, "type=Double", Syntax.DOUBLE.encode(0.1)),
                arguments(5e7, "type=Gauge64", new Value.Counter64(50_000_000)),
                arguments(-2, "type=Counter32", new Value.Counter32(4_294_967_294L)),
                arguments(new AtomicInteger(-2), "type=Counter32", new Value.Counter32(4_294_967_294L)),
                arguments((1L << 32) + 7, "type=Counter32", new Value.Counter32(7)),
                arguments(Long.MAX_VALUE, "", new Value.Counter64(Long.MAX_VALUE)),
                arguments(Long.MAX_VALUE - 1, "type=Gauge64", new Value.Counter64(Long.MAX_VALUE - 1)),
                arguments(BigInteger.ONE.shiftLeft(63), "type=Counter64", new Value.Counter64(Long.MIN_VALUE)),
                arguments(new BigDecimal("42.00"), "type=Gauge32", new Value.Gauge32(42)),
                arguments(new BigDecimal("4.2"), "", Value.OctetString.of("4.2")),
                arguments(new AtomicLong(9), "type=Integer32", new Value.Integer32(9)),
                arguments(new Date(1_700_000_000_123L), "type=Gauge64", new Value.Counter64(1_700_000_000_123L)),
                arguments(new Date(1_700_000_000_123L), "type=Gauge32, scale=0.001", new Value.Gauge32(1_700_000_000)),
                arguments(
                        new Date(0),
                        "type=DateAndTime",
                        Syntax.DATE_AND_TIME.encode(
                                Instant.EPOCH.atZone(ZoneId.systemDefault()).toOffsetDateTime())),
                arguments(Duration.ofSeconds(3), "type=TimeTicks", new Value.TimeTicks(300)),
                arguments(Duration.ofNanos(750_000), "type=Double", Syntax.DOUBLE.encode(0.75)),
                arguments(" 12.35", "type=Double", Syntax.DOUBLE.encode(12.35)),
                arguments("12,35", "type=Gauge32, scale=100", new Value.Gauge32(1235)),
                arguments("", "type=Double", Value.NO_SUCH_INSTANCE));
    }

    @ParameterizedTest
    @MethodSource("rightValues")
    void aValueThatFitsIsServedExactly(Object value, String keys, Value expected) throws JMException {
        mbeans.add("name=a", "Value", value.getClass(), value);
        MibTester tester = mbeans.map(scalar(keys), "it");
        assertThat(tester.get(tester.oid("it"))).isEqualTo(expected);
        assertThat(mbeans.log()).doesNotContain("WARN", "ERROR");
    }

    static Stream<Arguments> unfitValues() {
        return Stream.of(
                arguments(
                        5e7,
                        "",
                        "times the scale 1000 is outside the range of Integer32; set type = Gauge64 or Double"),
                arguments(-5e7, "", "outside the range of Integer32"),
                arguments(1L << 31, "type=Integer32", "outside the range of Integer32"),
                arguments(1L << 32, "type=Gauge32", "outside the range of Gauge32"),
                arguments(1e20, "type=Gauge64", "outside the range of Gauge64"),
                arguments(Long.MAX_VALUE, "scale=10", "outside the range of Counter64"),
                arguments(1e300, "type=Float", "too large for a Float"),
                arguments(-1L, "", "is negative"),
                arguments(-1L, "type=Counter32", "is negative"),
                arguments(-0.0001, "type=Gauge32", "is negative"),
                arguments(Double.NaN, "type=Double", "not a finite number"),
                arguments(new BigDecimal("0.75"), "type=Gauge32", "not a whole number"),
                arguments(new BigDecimal("1e999999999"), "type=Gauge64", "not a finite number"),
                arguments(new Date(1_700_000_000_123L), "type=TimeTicks", "outside the range"),
                arguments("1,234", "type=Double", "not a number"),
                arguments("idle", "type=Gauge32", "not a number"));
    }

    @ParameterizedTest
    @MethodSource("unfitValues")
    void anyOtherHasNoInstanceAndIsLoggedOnce(Object value, String keys, String cause) throws JMException {
        mbeans.add("name=a", "Value", value.getClass(), value);
        MibTester tester = mbeans.map(scalar(keys), "it");
        assertThat(tester.get(tester.oid("it"))).isEqualTo(Value.NO_SUCH_INSTANCE);
        assertThat(tester.walk("it")).isEmpty();
        assertThat(mbeans.log())
                .containsOnlyOnce("etc/io.mibgraft.jmx-test.cfg: it.")
                .contains(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"abc", "bac"})
    void noRowOfAnObjectColumnIsServedAsAnotherNumber(String order) throws JMException {
        List<Object> values = List.of(1, 0.75, 5_000_000_000L);
        for (int i = 0; i < 3; i++) {
            mbeans.add("name=" + order.charAt(i), "Value", Object.class, values.get(i));
        }
        assertThat(mbeans.map(COLUMN, "it").walk("it")).map(VarBind::value).containsExactly(new Value.Integer32(1));
        assertThat(mbeans.map(COLUMN.replace("it.", "all.") + "all.type = Double", "all")
                        .walk("all"))
                .map(cell -> Syntax.DOUBLE.decode(cell.value()))
                .containsExactlyInAnyOrder(1.0, 0.75, 5e9);
    }

    @Test
    void aWholeNumberIsNotMultipliedBecauseEarlierValuesWereFractions() throws JMException {
        AtomicReference<Object> gauge = mbeans.add("name=a", "Value", Object.class, 0.75);
        MibTester tester = mbeans.map(SCALAR, "it");
        assertThat(tester.get("it", Syntax.INTEGER32)).isEqualTo(750);
        gauge.set(2);
        assertThat(tester.walk("it")).isEmpty();
    }

    @Test
    void aGaugeOf64BitsIsNoCounterInTheModule() throws JMException {
        mbeans.add("name=a", "Value", long.class, 1L);
        assertThat(List.of("type=Gauge64", ""))
                .map(keys -> new Mapping(mbeans.read(scalar(keys)), false)
                        .mib
                        .object("it")
                        .flatMap(MibObject::syntax)
                        .orElseThrow()
                        .name())
                .containsExactly("CounterBasedGauge64", "Counter64");
    }

    @Test
    void aGetterThatThrowsCostsItsOwnCell() throws JMException {
        mbeans.add("name=a", "Value", Object.class, new NoClassDefFoundError("Gone"));
        mbeans.add("name=b", "Value", Object.class, 2);
        mbeans.add("name=c", "Value", Object.class, new IllegalStateException("closed"));
        mbeans.add("name=d", "Value", Object.class, new int[0]);
        mbeans.add("name=e", "Value", Object.class, 5);
        assertThat(mbeans.map(COLUMN, "it").walk("it"))
                .map(VarBind::value)
                .containsExactly(new Value.Integer32(2), new Value.Integer32(5));
        assertThat(mbeans.log())
                .containsOnlyOnce("reading it failed with")
                .contains("it.attribute", "test:name=a", "Gone");
    }

    @Test
    void aGaugeThatIsStillNullIsServedOnceItHasAValueAndTheRestAtOnce() throws JMException {
        AtomicReference<Object> gauge = mbeans.add("name=a", "Value", Object.class, null);
        mbeans.add("name=b", "queue.size.max", int.class, 3);
        MibTester before = mbeans.map(
                SCALAR + "service.arc = 2\nservice.mbean = test:name=b\nservice.attribute = queue.size.max", "service");
        assertThat(before.get("service", Syntax.INTEGER32)).isEqualTo(3);
        gauge.set(7L);
        assertThat(mbeans.serving("it").get("it", Syntax.COUNTER64)).isEqualTo(7L);
        assertThat(mbeans.log()).doesNotContain("WARN", "ERROR");
    }

    @Test
    void anAttributeThatIsMissingCostsItsOwnObjectButAnEditThatLosesOneIsKeptOut() throws JMException {
        mbeans.add("name=a", "Value", int.class, 1);
        String late =
                "late.arc = 2\nlate.mbean = test:name=b\nlate.attribute = Value\ntypo.arc = 3\ntypo.mbean = test:name=b\ntypo.attribute = Valeu\n";
        mbeans.map(SCALAR + late, "it");
        mbeans.add("name=b", "Value", int.class, 2);
        assertThat(mbeans.serving("late").get("late", Syntax.INTEGER32)).isEqualTo(2);
        mbeans.save(SCALAR + late + "it.attribute = Valeu");
        await().until(() -> mbeans.log().contains("the last good mapping stays: it.attribute"));
        assertThat(mbeans.serving("it").get("it", Syntax.INTEGER32)).isEqualTo(1);
        assertThat(mbeans.log()).containsOnlyOnce("is applied without one object: typo.attribute");
    }

    @Test
    void longKeysThatBeginAlikeAreTwoRowsAndShorterOnesKeepTheirIndex() throws JMException {
        String hundred = "q".repeat(100);
        mbeans.add("name=" + hundred, "Value", int.class, 0);
        mbeans.add("name=" + hundred + "a", "Value", int.class, 1);
        mbeans.add("name=" + hundred + "b", "Value", int.class, 2);
        MibTester tester = mbeans.map(COLUMN, "it");
        assertThat(tester.walk("it")).hasSize(3);
        assertThat(tester.get("it", Syntax.INTEGER32, hundred)).isZero();
        assertThat(tester.get("it", Syntax.INTEGER32, "q".repeat(83) + "~662c05c4cb355440"))
                .isEqualTo(1);
    }

    @Test
    void keysThatAreTooLongOnlyTogetherAreShortenedAndARepeatedIndexIsLogged() throws JMException {
        String half = "ü".repeat(40);
        mbeans.add("a=" + half + ",b=" + half + "1", "Value", int.class, 1);
        mbeans.add("a=" + half + ",b=" + half + "2", "Value", int.class, 2);
        mbeans.add("a=" + half + ",b=" + half + "2,c=3", "Value", int.class, 3);
        assertThat(mbeans.map(COLUMN + "rows.mbeans = test:*\nrows.index = a,b\nit.arc = 3", "it")
                        .walk("it"))
                .hasSize(2);
        assertThat(mbeans.log()).containsOnlyOnce("rows.index: no instance for");
    }

    @Test
    void anUndoPutsBackAValueThatCouldNotBeServed() throws JMException {
        AtomicReference<Object> limit = mbeans.add("name=a", "Value", long.class, -1L);
        Mapping mapping = new Mapping(mbeans.read(scalar("type=Gauge32, writable=yes")), false);
        Change change = mapping.mib.tree().set(List.of(new VarBind(Oid.parse("1.3.9.1.0"), new Value.Gauge32(5))));
        change.commit();
        assertThat(limit).hasValue(5L);
        change.undo();
        assertThat(limit).hasValue(-1L);
    }

    @Test
    void anIdleRowDoesNotChangeTheScaleOfAColumnOfFractions() throws JMException {
        mbeans.add("name=a", "Value", Object.class, 0.75);
        mbeans.add("name=b", "Value", Object.class, 0);
        assertThat(mbeans.map(COLUMN, "it").walk("it"))
                .map(VarBind::value)
                .containsExactly(new Value.Integer32(750), new Value.Integer32(0));
    }

    @Test
    void aSetThatCouldNotBeUndoneIsRefused() throws JMException {
        mbeans.add("name=a", "Value", int.class, new IllegalStateException("closed"));
        MibTester tester = mbeans.map(scalar("writable=true") + "\nservice.description = OSGi's own", "it");
        assertThatThrownBy(() -> tester.set("it", new Value.Integer32(1))).hasMessageContaining("genErr");
    }

    @Test
    void aScaleIsTheUnitUnlessTheFileGivesOne() throws JMException {
        mbeans.add("type=Load", "Load", double.class, 0.75);
        String keys = "load.mbean = test:type=Load\nload.attribute = Load\nload.arc = 1\n";
        assertThat(Stream.of(
                                "",
                                "load.scale = 100",
                                "load.scale = 100\nload.units = percent",
                                "load.scale = 8",
                                "load.type = Double")
                        .map(more -> new Mapping(mbeans.read(keys + more), false)
                                .mib
                                .object("load")
                                .orElseThrow()
                                .units()))
                .containsExactly("thousandths", "hundredths", "percent", "", "");
    }

    @Test
    void aValueWhoseOwnMethodsThrowAnErrorCostsOnlyItsCell() throws JMException {
        mbeans.add("name=a", "Value", Object.class, new Object() {
            @Override
            public String toString() {
                return String.valueOf(lost());
            }
        });
        mbeans.add("name=b", "Value", Object.class, "fine");
        assertThat(mbeans.map(COLUMN + "it.type = String", "it").walk("it")).hasSize(1);
        assertThat(mbeans.log()).containsOnlyOnce("it.attribute: no instance for test:name=a");
    }

    private static Object lost() {
        throw new NoClassDefFoundError("its bundle has gone");
    }

    @Test
    void anMBeanThatLacksAKeyOfTheIndexIsNamedOnce() throws JMException {
        mbeans.add("name=a", "Value", int.class, 1);
        mbeans.add("other=b", "Value", int.class, 2);
        MibTester table = mbeans.map(COLUMN.replace("name=*", "*\nrows.index = name"), "it");
        assertThat(table.walk("it")).hasSize(1);
        assertThat(table.walk("it")).hasSize(1);
        assertThat(mbeans.log()).containsOnlyOnce("rows.index: test:other=b has no row");
    }

    @Test
    void aScaleThatATextIgnoresIsLoggedAndIsNoUnit() throws JMException {
        mbeans.add("name=a", "Value", BigDecimal.class, new BigDecimal("4.2"));
        assertThat(new Mapping(mbeans.read(scalar("scale=100")), false)
                        .mib
                        .object("it")
                        .orElseThrow()
                        .units())
                .isEmpty();
        assertThat(mbeans.log()).containsOnlyOnce("it.scale: it has no effect on a String");
    }

    @Test
    void aFileThatIsEmptyWhileItIsSavedIsNoFault() throws JMException {
        mbeans.add("name=a", "Value", int.class, 1);
        mbeans.map(SCALAR, "it");
        mbeans.saveKeys(Map.of("service.pid", "io.mibgraft.jmx~test"));
        assertThat(mbeans.map(SCALAR.replace("it.", "other."), "other").get("other", Syntax.INTEGER32))
                .isEqualTo(1);
        assertThat(mbeans.log()).doesNotContain("ERROR");

        mbeans.saveKeys(Map.of());
        await().atMost(Duration.ofMinutes(1))
                .until(() -> mbeans.log().contains("the last good mapping stays: it is empty"));
        assertThat(mbeans.serving("other").get("other", Syntax.INTEGER32)).isEqualTo(1);
    }
}
