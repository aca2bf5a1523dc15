package io.mibgraft.subagent.internal.serving;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.Change;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.VarBind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One provider's share of a SET. The phase methods run on its worker, in order. */
final class SetParticipant {
    final ServedProvider provider;

    private final List<VarBind> varBinds = new ArrayList<>();
    private final List<Integer> positions = new ArrayList<>();
    private @Nullable Change change;
    private boolean attempted;

    SetParticipant(ServedProvider provider) {
        this.provider = provider;
    }

    void add(int position, VarBind varBind) {
        positions.add(position);
        varBinds.add(varBind);
    }

    /** Returns the place in the TestSet of the variable that a failure blames, or else of this provider's first. */
    int positionOf(Throwable failure) {
        Optional<Oid> blamed = failure instanceof SnmpException refusal ? refusal.name() : Optional.empty();
        List<Oid> names = varBinds.stream().map(VarBind::name).toList();
        return positions.get(Math.max(0, blamed.map(names::indexOf).orElse(0)));
    }

    void test() {
        change = provider.tree().set(List.copyOf(varBinds));
    }

    void commit() {
        attempted = true;
        requireNonNull(change).commit();
    }

    void undo() {
        if (attempted) {
            attempted = false;
            requireNonNull(change).undo();
        }
    }

    void cleanUp() {
        if (change != null) {
            change.cleanup();
        }
    }
}
