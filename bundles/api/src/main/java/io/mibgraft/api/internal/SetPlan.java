package io.mibgraft.api.internal;

import io.mibgraft.api.Change;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** The test phase of one SET: gathers what its varbinds ask for into one {@link Change}. */
public final class SetPlan {
    private record Step(Oid name, Supplier<Change> prepare) {}

    final Reading reading = new Reading();

    private final Set<Object> written = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<Step> steps = new ArrayList<>();
    private final Map<Object, List<?>> groups = new HashMap<>();

    /** Notes a write to a row, and tells whether this SET has an earlier one. */
    boolean writesAgain(Object row) {
        return !written.add(row);
    }

    void add(Oid name, Change change) {
        steps.add(new Step(name, () -> change));
    }

    /** Adds an item to a group. Once every varbind has passed its own test, the whole group is prepared at once. */
    @SuppressWarnings("unchecked") // Each key is used with one type of item.
    <T> void addTo(Object group, Oid name, T item, Function<List<T>, Change> prepare) {
        List<T> items = (List<T>) groups.computeIfAbsent(group, first -> new ArrayList<T>());
        if (items.isEmpty()) {
            steps.add(new Step(name, () -> prepare.apply(List.copyOf(items))));
        }
        items.add(item);
    }

    Change prepare() {
        ChangeSequence sequence = new ChangeSequence();
        try {
            steps.forEach(step -> blaming(
                    step.name(),
                    ErrorStatus.GEN_ERR,
                    () -> sequence.add(step.name(), step.prepare().get())));
            return sequence;
        } catch (SnmpException refused) {
            try {
                sequence.cleanup();
            } catch (SnmpException e) {
                refused.addSuppressed(e);
            }
            throw refused;
        }
    }

    /** Runs provider code so that any failure is an {@link SnmpException} that names a variable. */
    static void blaming(Oid name, ErrorStatus unforeseen, Runnable action) {
        try {
            action.run();
        } catch (SnmpException e) {
            throw e.at(name);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw new SnmpException(unforeseen, e.toString(), e).at(name);
        }
    }

    /** Runs a provider's check, which may also refuse with {@link IllegalArgumentException}. */
    static <T> T checked(Supplier<T> check) {
        try {
            return check.get();
        } catch (IllegalArgumentException e) {
            throw new SnmpException(ErrorStatus.INCONSISTENT_VALUE, String.valueOf(e.getMessage()), e);
        }
    }
}
