package io.mibgraft.api.internal;

import static java.util.Objects.requireNonNull;

import io.mibgraft.api.Change;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** Changes that commit in order and undo in reverse. A failure in undo or cleanup does not stop the others. */
final class ChangeSequence implements Change {
    private record Named(Oid name, Change change) {}

    private final List<Named> changes = new ArrayList<>();
    private final Deque<Named> attempted = new ArrayDeque<>();

    void add(Oid name, Change change) {
        changes.add(new Named(name, requireNonNull(change, "expected a Change, found null")));
    }

    @Override
    public void commit() {
        for (Named named : changes) {
            attempted.push(named);
            SetPlan.blaming(named.name(), ErrorStatus.COMMIT_FAILED, named.change()::commit);
        }
    }

    @Override
    public void undo() {
        List<Named> latestFirst = List.copyOf(attempted);
        attempted.clear();
        forAll(latestFirst, ErrorStatus.UNDO_FAILED, Change::undo);
    }

    @Override
    public void cleanup() {
        forAll(changes, ErrorStatus.GEN_ERR, Change::cleanup);
    }

    private static void forAll(List<Named> changes, ErrorStatus status, Consumer<Change> action) {
        SnmpException first = null;
        for (Named named : changes) {
            try {
                SetPlan.blaming(named.name(), status, () -> action.accept(named.change()));
            } catch (SnmpException e) {
                first = first == null ? e : first;
            }
        }
        if (first != null) {
            throw first;
        }
    }
}
