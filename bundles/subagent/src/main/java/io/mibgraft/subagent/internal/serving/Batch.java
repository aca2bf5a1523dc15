package io.mibgraft.subagent.internal.serving;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive instances that a worker has read. Immutable.
 *
 * @param after the name that the first instance follows
 * @param last whether the provider has nothing after them
 */
record Batch(Oid after, List<Oid> names, List<VarBind> varBinds, boolean last, int bytes) {
    static final int MAX_SIZE = 2048;

    static Batch of(Oid after, List<VarBind> found, boolean last, int bytes) {
        return new Batch(after, new NamesOf(found), found, last, bytes);
    }

    private static final class NamesOf extends AbstractList<Oid> implements RandomAccess {
        private final List<VarBind> varBinds;

        NamesOf(List<VarBind> varBinds) {
            this.varBinds = varBinds;
        }

        @Override
        public Oid get(int position) {
            return varBinds.get(position).name();
        }

        @Override
        public int size() {
            return varBinds.size();
        }
    }

    /** Returns where the instance after a name is, which may be just past the end. */
    int positionAfter(Oid name) {
        int position = Collections.binarySearch(names, name);
        return position < 0 ? -position - 1 : position + 1;
    }

    @Nullable
    Value get(Oid name) {
        int position = Collections.binarySearch(names, name);
        return position < 0 ? null : varBinds.get(position).value();
    }

    boolean endsAt(Oid name) {
        return !names.isEmpty() && names.get(names.size() - 1).equals(name);
    }
}
