package io.mibgraft.api;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.internal.Node;
import io.mibgraft.api.internal.TransactionWriter;
import io.mibgraft.api.internal.Writer;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.ResourceBundle;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All that the builders of one module have declared. Refuses a name or an OID that is used twice. */
final class Declarations {
    private final Map<String, Declaration> byName = new HashMap<>();
    private final NavigableMap<Oid, Declaration> byOid = new TreeMap<>();
    private final NavigableMap<Oid, Node> nodes = new TreeMap<>();

    private final List<String> needTransaction = new ArrayList<>();
    private @Nullable Function<List<Write>, Change> transaction;

    Declaration declare(String name, Oid oid, MibObject.Kind kind, @Nullable Syntax<?> syntax) {
        Declaration declared = new Declaration(name, oid, kind, syntax);
        SmiRules.check(declared);
        if (byName.putIfAbsent(name, declared) != null) {
            throw new IllegalArgumentException("the name " + name + " is declared twice; give each object its own");
        }
        Declaration other = byOid.putIfAbsent(oid, declared);
        if (other != null) {
            throw new IllegalArgumentException(
                    other.name + " and " + name + " are both at " + oid + "; give each its own arc");
        }
        return declared;
    }

    void serve(Node node) {
        Oid before = nodes.floorKey(node.oid());
        Oid after = nodes.higherKey(node.oid());
        if ((before != null && before.contains(node.oid()))
                || (after != null && node.oid().contains(after))) {
            throw new IllegalArgumentException(node.oid() + " overlaps another object or subtree of the same Mib");
        }
        nodes.put(node.oid(), node);
    }

    /** Swaps a node for one at the same OID. */
    void replace(Node node) {
        nodes.put(node.oid(), node);
    }

    /** Fills in each description that is still empty. */
    void describe(ResourceBundle texts) {
        byName.values().stream()
                .filter(each -> each.description.isEmpty() && texts.containsKey(each.name))
                .forEach(each -> each.description = texts.getString(each.name));
    }

    Declaration named(String name) {
        return requireNonNull(byName.get(name));
    }

    void setTransaction(Function<List<Write>, Change> prepare) {
        transaction = prepare;
    }

    <R> Writer<R> transactionWriter(Declaration object) {
        needTransaction.add(object.name);
        return new TransactionWriter<>(
                object.name, object.index, writes -> requireNonNull(transaction).apply(writes));
    }

    List<MibObject> objects() {
        if (transaction == null && !needTransaction.isEmpty()) {
            throw new IllegalArgumentException(
                    needTransaction + " are writable(), so the module needs a transaction()");
        }
        return byOid.values().stream().map(MibObject::new).toList();
    }

    NavigableMap<Oid, Node> nodes() {
        return new TreeMap<>(nodes);
    }
}
