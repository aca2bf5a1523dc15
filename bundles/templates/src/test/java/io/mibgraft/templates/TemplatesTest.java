package io.mibgraft.templates;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibgraft.mib.read.MibLibrary;
import io.mibgraft.mib.read.MibModule;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

class TemplatesTest {
    private static final String SHOP = "1.3.6.1.4.1.32473.20";
    private static final String PROSE = "yes: no # it's {a: [b]} \\ ${HOME} café \uD83D\uDE00 - and a second line";
    private static final String HINTS = """
    module: SHOP-MIB
    title: "Café: #1"
    skip: [cardTable]
    gauges: [till*]
    units: {shopStock: bytes}
    scales: {shopStock: 512}
    tables:
      tillTable: {names: tillMessage, every: 1m, keep: 0}
    macros: {SALES.MAX: 10}
    graphs:
      Sales: [tillSales]
    triggers:
      Busy:
        when: min(tillSales,5m)>{$SALES.MAX} and find(tillName,,"like","(shopAge)")=0 and last(shopOpen)=1
        severity: High
    """;

    @TempDir
    Path folder;

    private final MibLibrary library = new MibLibrary(List.of());
    private final List<MibModule> shop =
            library.read(List.of("src/test/resources/SHOP-MIB.txt")).modules();

    private Templates templates(TemplateFormat format) {
        return new Templates(format, library, warning -> {
            throw new AssertionError(warning);
        });
    }

    private String withHints(TemplateFormat format, byte[] hints) throws IOException {
        Templates templates = templates(format);
        templates.useHints(Files.write(folder.resolve("hints.yaml"), hints), shop);
        return templates.textOf(shop);
    }

    /** Returns the first map, at any depth, that has this entry. */
    private static Map<Object, Object> find(String yaml, String key, String value) {
        return mapsIn(new Load(LoadSettings.builder().build()).loadFromString(yaml))
                .filter(map -> value.equals(map.get(key)))
                .findFirst()
                .orElseThrow();
    }

    private static Stream<Map<Object, Object>> mapsIn(Object tree) {
        if (tree instanceof Map<?, ?> map) {
            return Stream.concat(
                    Stream.of(new LinkedHashMap<Object, Object>(map)),
                    map.values().stream().flatMap(TemplatesTest::mapsIn));
        }
        return tree instanceof List<?> list ? list.stream().flatMap(TemplatesTest::mapsIn) : Stream.empty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    shopSent          | FLOAT    | Bps      | [{type=CHANGE_PER_SECOND, parameters=[]}]
    shopStock         | UNSIGNED | !items   | null
    shopCold          | FLOAT    | !degrees | [{type=MULTIPLIER, parameters=[0.1]}]
    shopOpen          | FLOAT    | null     | null
    shopAge           | FLOAT    | s        | [{type=MULTIPLIER, parameters=[0.01]}]
    shopLoad          | FLOAT    | null     | [{type=MULTIPLIER, parameters=[0.001]}]
    {#ROW}: tillSales | FLOAT    | !sales/s | [{type=CHANGE_PER_SECOND, parameters=[]}]
    """)
    void zabbixMakesRatesOfCountersAloneAndKeepsUnitsAndScales(String name, String type, String units, String steps) {
        Map<Object, Object> item = find(templates(TemplateFormat.ZABBIX).textOf(shop), "name", name);
        assertThat(Stream.of("value_type", "units", "preprocessing")
                        .map(item::get)
                        .map(String::valueOf))
                .containsExactly(type, units, steps);
    }

    @Test
    void zabbixGetsValueMapsTrapsAndTheColumnThatNamesARow() {
        String yaml = templates(TemplateFormat.ZABBIX).textOf(shop);
        assertThat(find(yaml, "newvalue", "no")).containsEntry("value", "-1");
        assertThat(find(yaml, "name", "drawerTable"))
                .containsEntry("snmp_oid", "discovery[{#COLUMN0}," + SHOP + ".11.1.1,{#COLUMN1}," + SHOP + ".10.1.3]");
        assertThat(yaml).doesNotContain("shopCause");
        Pattern trap = Pattern.compile(
                find(yaml, "type", "SNMP_TRAP").get("key").toString().replaceAll("^snmptrap\\[\"|\"]$", ""));
        assertThat(List.of(
                        "OID: ." + SHOP + ".0.1\tnext",
                        "iso.3.6.1.4.1.32473.20.0.1",
                        "SNMPv2-SMI::enterprises.32473.20.0.1 ",
                        "SHOP-MIB::shopRobbed\n"))
                .allMatch(trap.asPredicate());
        assertThat(List.of(SHOP + ".0.10", SHOP + ".0.1.2", "SHOP-MIB::shopRobbedTwice"))
                .noneMatch(trap.asPredicate());
    }

    @Test
    void descriptionsStayText() {
        String zabbix = templates(TemplateFormat.ZABBIX).textOf(shop);
        assertThat(Stream.of("shopSent", "shopStock", "shopCold")
                        .map(name -> find(zabbix, "name", name).get("description")))
                .containsExactly(PROSE, "1.0", "null");
        assertThat(find(templates(TemplateFormat.SNMP_EXPORTER).textOf(shop), "name", "shopSent"))
                .containsEntry("help", PROSE + " (bytes)");
    }

    /** If this UUID changes, a new release no longer updates the templates that users have imported. */
    @Test
    void uuidsAreUniqueAndNeverChange() {
        String yaml = templates(TemplateFormat.ZABBIX).textOf(shop);
        assertThat(Pattern.compile("uuid: '(.*)'").matcher(yaml).results().map(uuid -> uuid.group(1)))
                .doesNotHaveDuplicates()
                .allMatch(uuid -> uuid.matches("\\w{12}4\\w{3}[89ab]\\w{15}"));
        assertThat(find(yaml, "name", "shopSent")).containsEntry("uuid", "3bc69a654e374e29a253700a9470e58f");
    }

    @Test
    void theExporterLabelsRowsByTheirNames() {
        String yaml = templates(TemplateFormat.SNMP_EXPORTER).textOf(shop);
        assertThat(Stream.of("shopSent", "shopStock", "shopOpen")
                        .map(name -> find(yaml, "name", name).get("type")))
                .containsExactly("counter", "gauge", "EnumAsStateSet");
        assertThat(find(yaml, "name", "shopCold")).containsEntry("scale", 0.1);
        Map<Object, Object> payments = find(yaml, "name", "cardPayments");
        assertThat(payments.get("indexes"))
                .hasToString(
                        "[{labelname=tillIndex, type=gauge}, {labelname=cardBank, type=InetAddress}, {labelname=cardBrand, type=DisplayString, implied=true}]");
        assertThat(payments.get("lookups"))
                .hasToString("[{labels=[tillIndex], labelname=tillName, oid=" + SHOP + ".10.1.3, type=DisplayString}]");
        assertThat(yaml)
                .contains("- '" + SHOP + ".10.1.3'", "- '" + SHOP + ".1.0'")
                .doesNotContain("auth");
    }

    private String ofTheSwitch(TemplateFormat format) {
        return templates(format)
                .textOf(library.read(List.of("src/test/resources/SWITCH-MIB.txt"))
                        .modules());
    }

    @Test
    void aNetworkAddressInAnIndexHasItsFamilyBeforeIt() {
        assertThat(find(ofTheSwitch(TemplateFormat.SNMP_EXPORTER), "name", "peerFrames")
                        .get("indexes"))
                .hasToString(
                        "[{labelname=peerAddress_family, type=gauge}, {labelname=peerAddress, type=InetAddressIPv4}, {labelname=peerPort, type=gauge}]");
        assertThat(find(ofTheSwitch(TemplateFormat.ZABBIX), "name", "peerTable").get("preprocessing"))
                .asString()
                .contains("{shape: 'IP_ADDRESS', size: 5");
    }

    @Test
    void theOneInterfaceInAnIndexIsNamedByIfMib() {
        String yaml = ofTheSwitch(TemplateFormat.SNMP_EXPORTER);
        assertThat(find(yaml, "name", "peerFrames").get("lookups"))
                .hasToString("[{labels=[peerPort], labelname=ifDescr, oid=1.3.6.1.2.1.2.2.1.2, type=DisplayString}]");
        assertThat(find(yaml, "name", "patchKind")).doesNotContainKey("lookups");
    }

    @Test
    void anEnumerationThatIsALabelAlreadyGetsNoSeriesForEachState() {
        assertThat(find(ofTheSwitch(TemplateFormat.SNMP_EXPORTER), "name", "patchKind"))
                .containsEntry("type", "gauge");
    }

    @Test
    void otherSpellingsOfTextAndTimeAreKnown() {
        assertThat(find(ofTheSwitch(TemplateFormat.SNMP_EXPORTER), "name", "switchBanner"))
                .containsEntry("type", "DisplayString");
        String yaml = ofTheSwitch(TemplateFormat.ZABBIX);
        assertThat(Stream.of("switchHold", "switchDelay")
                        .map(name -> find(yaml, "name", name))
                        .map(item -> item.get("units") + " " + item.get("preprocessing")))
                .containsExactly(
                        "s [{type=MULTIPLIER, parameters=[0.01]}]", "s [{type=MULTIPLIER, parameters=[0.001]}]");
    }

    @Test
    void telegrafGetsSoundTomlWithTagsRatesAndLabels() throws IOException {
        TomlParseResult plain = Toml.parse(templates(TemplateFormat.TELEGRAF).textOf(shop));
        assertThat(plain.errors()).isEmpty();
        assertThat(plain.toJson().replaceAll("\\s|\"", ""))
                .contains(
                        "community:${SNMP_COMMUNITY}",
                        "name:shopCold,oid:." + SHOP + ".3.0,conversion:float(1)",
                        "name:drawerTable,index_as_tag:true,field:[{name:tillName,oid:." + SHOP
                                + ".10.1.3,is_tag:true}",
                        "value_mappings:{-1:no,1:yes}",
                        "namepass:[shop_mib],fieldinclude:[shopSent]");
        assertThat(Toml.parse(withHints(TemplateFormat.TELEGRAF, HINTS.getBytes(UTF_8)))
                        .toJson()
                        .replaceAll("\\s|\"", ""))
                .contains("fields:[shopStock],factor:512.0");
    }

    @Test
    void hintsSayWhatTheMibCannot() throws IOException {
        String yaml = withHints(TemplateFormat.ZABBIX, HINTS.getBytes(UTF_8));
        assertThat(yaml).doesNotContain("cardPayments").contains("GRAPH_PROTOTYPE", "Café: #1: Sales ({#ROW})");
        assertThat(find(yaml, "name", "{#ROW}: tillSales")).doesNotContainKey("preprocessing");
        assertThat(find(yaml, "name", "shopStock"))
                .containsEntry("units", "B")
                .extractingByKey("preprocessing")
                .asString()
                .contains("[512]");
        assertThat(find(yaml, "name", "tillTable"))
                .containsEntry("delay", "1m")
                .containsEntry("lifetime", "0")
                .containsEntry("snmp_oid", "discovery[{#COLUMN0}," + SHOP + ".10.1.2]");
        assertThat(find(yaml, "priority", "HIGH")
                        .get("expression")
                        .toString()
                        .replace("/SHOP-MIB by Mibgraft/SHOP-MIB.", "/"))
                .isEqualTo(
                        "min(/tillSales[{#SNMPINDEX}],5m)>{$SALES.MAX:\"{#ROW}\"} and find(/tillName[{#SNMPINDEX}],,\"like\",\"(shopAge)\")=0 and last(/shopOpen)=1");
    }

    @Test
    void anEmptyTitleIsTheModulesName() throws IOException {
        assertThat(withHints(
                        TemplateFormat.ZABBIX, HINTS.replace("\"Café: #1\"", "").getBytes(UTF_8)))
                .contains("SHOP-MIB: Sales ({#ROW})");
    }

    @Test
    void hintsMayBeSavedAsPeopleDo() throws IOException {
        String clean = withHints(TemplateFormat.ZABBIX, HINTS.getBytes(UTF_8));
        for (byte[] saved : List.of(
                HINTS.getBytes(ISO_8859_1),
                HINTS.replace("\n", "\r\n\r\n").getBytes(StandardCharsets.UTF_16),
                ("\uFEFF" + HINTS.replace("\n", " \r").replace("skip: ", "SKIP:\u00A0")).getBytes(UTF_8))) {
            assertThat(withHints(TemplateFormat.ZABBIX, saved)).isEqualTo(clean);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    guages: [a]                                | hints.yaml:2: there is no key guages here
    gauges: [shopsent]                         | SHOP-MIB has no shopsent; letter case matters
    skip: a\\nskip: b                          | hints.yaml:3: skip is given twice
    skip: [a                                   | this is not YAML
    scales: {shopSent: 0}                      | expected a positive number
    tables: {tills: {}}                        | tills is no table
    tables: {tillTable: {names: cardBrand}}    | cardBrand is neither in the index
    graphs: {G: [tillSales, drawerCoins]}      | columns of several tables
    graphs: {G: [tillMessage]}                 | can show only numbers
    triggers: {T: {when: last(shopTypo)>1}}    | has shopTypo, which is no polled value
    triggers: {T: {when: 'last(shopAge)>{$A}'}} | needs A under macros
    triggers: {T: {severity: high}}            | the key when is missing
    skip: shop                                 | has nothing to poll
    """)
    void faultyHintsAreRefusedWithTheCause(String line, String message) {
        assertThatThrownBy(() -> withHints(
                        TemplateFormat.ZABBIX, ("module: SHOP-MIB\n" + line.replace("\\n", "\n")).getBytes(UTF_8)))
                .hasMessageContaining(message);
    }

    @Test
    void savingReplacesATemplateAndNoOtherFile() throws IOException {
        Templates templates = templates(TemplateFormat.ZABBIX);
        Path file = templates.save(shop, folder).get(0);
        assertThat(templates.save(shop, folder)).containsExactly(folder.resolve("SHOP-MIB.yaml"));
        Files.writeString(file, "mine");
        assertThatThrownBy(() -> templates.save(shop, folder)).hasMessageContaining("was not written by Mibgraft");
        assertThat(file).hasContent("mine");
    }

    @Test
    void thePartsOfAModuleMakeOneTemplate() {
        MibModule whole = shop.get(0);
        List<MibModule> parts = Stream.of("till.*|drawer.*|shopSent", "shop.*|card.*")
                .map(names -> new MibModule(
                        whole.name(),
                        whole.nodes().stream()
                                .filter(node -> node.name().matches(names))
                                .toList(),
                        whole.conventions()))
                .toList();
        assertThat(templates(TemplateFormat.ZABBIX).textOf(parts))
                .isEqualTo(templates(TemplateFormat.ZABBIX).textOf(shop));
    }

    @Test
    void aModuleOfTypesAloneIsPassedOverWithAWarning() {
        List<String> warnings = new ArrayList<>();
        String text = new Templates(TemplateFormat.ZABBIX, library, warnings::add)
                .textOf(List.of(library.module("HCNUM-TC").orElseThrow(), shop.get(0)));
        assertThat(text).isEqualTo(templates(TemplateFormat.ZABBIX).textOf(shop));
        assertThat(warnings).containsExactly("HCNUM-TC has nothing to poll for zabbix");
    }
}
