package io.mibgraft.itests.peers;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mibgraft.itests.fixture.Processes;
import io.mibgraft.itests.fixture.Project;
import io.mibgraft.itests.fixture.Snmptrapd;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.awaitility.Awaitility;

/** A private Zabbix on loopback, with an snmptrapd that feeds it. All tests of a JVM share it, since it takes long to start. */
final class Zabbix {
    static final Path TEMPLATES = Project.ROOT.resolve("karaf-distribution/target/assembly/templates");

    private static final Path SCRIPT = Project.ROOT.resolve("itests/src/test/peers/zabbix-up.sh");
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String SNMP_AGENT = "20";
    private static Zabbix shared;

    final Snmptrapd trapReceiver;

    private final Path folder = Processes.scratch();
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(new CookieManager())
            .build();
    private final URI api;
    private String token;
    private int hosts;

    static synchronized Zabbix shared() {
        if (shared == null) {
            shared = new Zabbix();
        }
        return shared;
    }

    private Zabbix() {
        // Above the ports of the other tests, and below those that clients get.
        int port = 30_100 + 3 * (Processes.freePort() % 800);
        Processes.atExit(() -> {
            Processes.run(SCRIPT.toString(), folder.toString(), "stop");
            Processes.unchecked(() -> Files.copy(
                    folder.resolve("server.log"),
                    Project.ROOT.resolve("itests/target/zabbix-" + port + ".log"),
                    StandardCopyOption.REPLACE_EXISTING));
            Processes.delete(folder);
        });
        String started = Processes.run(SCRIPT.toString(), folder.toString(), "" + port);
        assertThat(started).startsWith("http://127.0.0.1:");
        api = URI.create(started);
        token = call("user.login", Map.of("username", "Admin", "password", "zabbix"))
                .asText();
        trapReceiver =
                new Snmptrapd("traphandle default /bin/sh -c \"(echo $(date +%Y%m%d.%H%M%S) ZBXTRAP 127.0.0.1; cat) >>"
                        + folder + "/traps\"");
    }

    JsonNode call(String method, Object parameters) {
        Map<String, Object> request =
                new HashMap<>(Map.of("jsonrpc", "2.0", "id", 1, "method", method, "params", parameters));
        request.put("auth", token);
        JsonNode answer = Processes.unchecked(() -> JSON.readTree(send(HttpRequest.newBuilder(api)
                .header("Content-Type", "application/json-rpc")
                .POST(HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(request))))));
        assertThat(answer.get("error")).as(method).isNull();
        return answer.get("result");
    }

    private List<JsonNode> list(String method, Object parameters) {
        return StreamSupport.stream(call(method, parameters).spliterator(), false)
                .toList();
    }

    private byte[] send(HttpRequest.Builder request) {
        return Processes.unchecked(() -> http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .body());
    }

    /** Imports a file, and returns the name of its template. */
    String load(Path file) {
        Map<String, Object> rules = new HashMap<>();
        for (String kind : List.of(
                call("configuration.export", Map.of("format", "json", "options", Map.of()))
                                .asText()
                                .contains("\"6.0\"")
                        ? "groups"
                        : "template_groups",
                "templates",
                "items",
                "discoveryRules",
                "triggers",
                "graphs",
                "valueMaps",
                "templateDashboards")) {
            rules.put(kind, Map.of("createMissing", true, "updateExisting", true));
        }
        call("configuration.import", Map.of("format", "yaml", "source", Processes.read(file), "rules", rules));
        return file.getFileName().toString().replace(".yaml", " by Mibgraft");
    }

    String loadShipped(String module) {
        return load(TEMPLATES.resolve("zabbix/" + module + ".yaml"));
    }

    /** Adds a host with the community public. */
    Host host(String endpoint, String... templates) {
        List<JsonNode> linked = list(
                "template.get", Map.of("filter", Map.of("host", List.of(templates)), "output", List.of("templateid")));
        assertThat(linked).hasSameSizeAs(templates);
        return new Host(call(
                        "host.create",
                        Map.of(
                                "host",
                                "host" + ++hosts,
                                "groups",
                                List.of(Map.of("groupid", "2")),
                                "templates",
                                linked,
                                "interfaces",
                                List.of(Map.of(
                                        "type",
                                        2,
                                        "main",
                                        1,
                                        "useip",
                                        1,
                                        "ip",
                                        "127.0.0.1",
                                        "dns",
                                        "",
                                        "port",
                                        endpoint.replaceFirst(".*:", ""),
                                        "details",
                                        Map.of("version", 2, "bulk", 1, "community", "public")))))
                .get("hostids")
                .get(0)
                .asText());
    }

    /** A monitored host. Closing it stops the polling. */
    final class Host implements AutoCloseable {
        final String id;

        private Host(String id) {
            this.id = id;
        }

        List<JsonNode> get(String kind) {
            return list(kind + ".get", Map.of("hostids", id));
        }

        List<String> names(String kind) {
            return get(kind).stream().map(each -> each.get("name").asText()).toList();
        }

        /** Has all items and discovery rules polled at once, and returns the values that there are so far, by the items' names. */
        Map<String, String> poll() {
            List<JsonNode> items = get("item");
            call(
                    "task.create",
                    Stream.concat(items.stream(), get("discoveryrule").stream())
                            .filter(item -> item.get("type").asText().equals(SNMP_AGENT))
                            .map(item -> Map.of("type", 6, "request", Map.of("itemid", item.get("itemid"))))
                            .toList());
            return items.stream()
                    .filter(item -> item.get("lastclock").asLong() != 0)
                    .collect(Collectors.toMap(
                            item -> item.get("name").asText(),
                            item -> item.get("lastvalue").asText(),
                            (first, same) -> first,
                            TreeMap::new));
        }

        void eventually(Runnable assertion) {
            Awaitility.await()
                    .atMost(Duration.ofMinutes(2))
                    .pollInterval(Duration.ofSeconds(2))
                    .pollInSameThread()
                    .untilAsserted(assertion::run);
        }

        /** Waits until these items and all others that must have a value have one, and checks that nothing has an error. */
        Map<String, String> collects(String... names) {
            eventually(() -> {
                assertThat(poll()).containsKeys(names);
                assertThat(list(
                                "item.get",
                                Map.of(
                                        "hostids",
                                        id,
                                        "filter",
                                        Map.of("type", SNMP_AGENT),
                                        "selectPreprocessing",
                                        "extend")))
                        .filteredOn(item -> item.get("lastclock").asLong() == 0 && !isOptional(item))
                        .map(item -> item.get("name") + " " + item.get("error"))
                        .isEmpty();
                assertThat(Stream.of("item", "discoveryrule", "trigger").flatMap(kind -> get(kind).stream()))
                        .filteredOn(each -> !each.get("error").asText().isEmpty()
                                && !each.get("error").asText().contains("not enough data"))
                        .map(each -> each.get("name") + " " + each.get("error"))
                        .isEmpty();
            });
            return poll();
        }

        private static boolean isOptional(JsonNode item) {
            return item.at("/preprocessing/0/type").asInt() == 26;
        }

        void setMacro(String name, String value) {
            call("usermacro.create", Map.of("hostid", id, "macro", name, "value", value));
        }

        /** Returns a graph of the last minutes as PNG. */
        byte[] picture(String graph, int minutes) {
            send(HttpRequest.newBuilder(api.resolve("index.php"))
                    .header("Content-Type", "application/x-www-form-urlencoded")
                    .POST(HttpRequest.BodyPublishers.ofString("name=Admin&password=zabbix&enter=Sign+in")));
            JsonNode found = get("graph").stream()
                    .filter(each -> each.get("name").asText().equals(graph))
                    .findFirst()
                    .orElseThrow();
            return send(HttpRequest.newBuilder(
                    api.resolve("chart2.php?graphid=" + found.get("graphid").asText() + "&from=now-" + minutes
                            + "m&to=now&width=800&height=200&profileIdx=web.charts.filter")));
        }

        /** It is not deleted: after that, with checks of it still waiting, Zabbix may poll no later host. */
        @Override
        public void close() {
            call("host.update", Map.of("hostid", id, "status", 1));
        }
    }
}
