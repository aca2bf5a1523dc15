package io.mibgraft.api.internal;

import io.mibgraft.api.Change;
import io.mibgraft.api.Write;
import io.mibgraft.smi.Index;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.VarBind;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Passes a write to the module's transaction, together with the others of the same SET. */
public record TransactionWriter<R>(String object, @Nullable Index clause, Function<List<Write>, Change> transaction)
        implements Writer<R> {

    private record Tested(String object, VarBind varBind, List<Value> row) implements Write {
        @Override
        public Oid name() {
            return varBind.name();
        }

        @Override
        public <T> T value(Syntax<T> syntax) {
            return syntax.decode(varBind.value());
        }

        @Override
        public <T> T index(int position, Syntax<T> syntax) {
            return syntax.decode(row.get(position));
        }
    }

    @Override
    public void test(SetPlan plan, VarBind varBind, Oid index, Function<Reading, @Nullable Row<R>> rows) {
        Writer.existing(rows.apply(plan.reading));
        Write write = new Tested(object, varBind, clause == null ? List.of() : clause.decode(index));
        plan.addTo(Write.class, varBind.name(), write, writes -> SetPlan.checked(() -> transaction.apply(writes)));
    }
}
