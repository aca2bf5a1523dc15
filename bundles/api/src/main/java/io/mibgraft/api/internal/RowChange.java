package io.mibgraft.api.internal;

import io.mibgraft.api.Change;
import io.mibgraft.api.RowEditor;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes one row from one state to another. */
final class RowChange<R> implements Change {
    private final Table<R> table;
    private final RowEditor<R> editor;
    private final Row<R> before;
    private final Row<R> after;
    private final Supplier<R> copyOfBefore;
    private boolean finished;

    RowChange(Table<R> table, RowEditor<R> editor, Row<R> before, Row<R> after, Supplier<R> copyOfBefore) {
        this.copyOfBefore = copyOfBefore;
        this.table = table;
        this.editor = editor;
        this.before = before;
        this.after = after;
    }

    @Override
    public void commit() {
        move(before.value(), after.value());
        table.drafts().set(after.index(), after.draft());
        finished = true;
    }

    /** Undo reads the provider's rows again. Only they show how far the commit got, and whether it changed the old row in place. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public void undo() {
        table.drafts().set(before.index(), before.draft());
        Row<R> now = table.rows(new Reading()).find(before.index());
        R listed = now == null ? null : now.value();
        if (finished && listed != null && listed == before.value()) {
            editor.replace(listed, copyOfBefore.get());
        } else if (finished || !Objects.equals(listed, before.value())) {
            move(listed, before.value());
        }
    }

    private void move(@Nullable R from, @Nullable R to) {
        if (from == null && to != null) {
            editor.add(to);
        } else if (from != null && to == null) {
            editor.remove(from);
        } else if (from != null && to != null) {
            editor.replace(from, to);
        }
    }
}
