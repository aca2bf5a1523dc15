package io.mibgraft.shell.internal;

import io.mibgraft.api.MibObject;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "agentx", name = "table", description = "Shows a declared table.")
@SuppressWarnings("NullAway.Init")
public final class TableCommand extends ObjectCommand {
    @Argument(name = "table", required = true, description = "Its name or OID")
    @Completion(NameCompleter.class)
    String name;

    @Override
    void run() {
        Names names = names();
        MibObject table = names.objectAt(names.parse(name))
                .filter(object -> object.kind() == MibObject.Kind.TABLE)
                .orElseThrow(() -> new IllegalArgumentException(name + " is not a declared table; try agentx:walk"));
        List<MibObject> columns = names.columnsOf(table).stream()
                .filter(column -> !table.indexNames().contains(column.name()))
                .toList();
        Map<Oid, Map<Oid, Value>> rows = new TreeMap<>();
        int columnArcs = table.oid().size() + 2;
        runtime.walk(
                context,
                table.oid(),
                cell -> rows.computeIfAbsent(cell.name().suffix(columnArcs), index -> new HashMap<>())
                        .put(cell.name().prefix(columnArcs), cell.value()));
        printTable(
                Stream.concat(table.indexNames().stream(), columns.stream().map(MibObject::name))
                        .toList(),
                rows.entrySet().stream()
                        .map(row -> Stream.concat(
                                        Names.decoded(table.index().orElseThrow(), row.getKey()).stream(),
                                        columns.stream()
                                                .map(column -> Optional.ofNullable(
                                                                row.getValue().get(column.oid()))
                                                        .map(value -> Values.format(column.syntax(), value))
                                                        .orElse("")))
                                .toList()));
    }
}
