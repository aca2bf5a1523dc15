package io.mibgraft.api.internal;

import io.mibgraft.api.Change;
import io.mibgraft.api.RowEditor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes one row from one state to another. */
final class RowChange<R> implements Change {
    private final Table<R> table;
    private final RowEditor<R> editor;
    private final Row<R> before;
    private final Row<R> after;
    private boolean finished;

    RowChange(Table<R> table, RowEditor<R> editor, Row<R> before, Row<R> after) {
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

    /** After a commit that threw, only the provider's own rows tell how far it got. */
    @Override
    public void undo() {
        table.drafts().set(before.index(), before.draft());
        Row<R> now = finished ? after : table.rows(new Reading()).find(before.index());
        R value = now == null ? null : now.value();
        if (finished || !Objects.equals(value, before.value())) {
            move(value, before.value());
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
