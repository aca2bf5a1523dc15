package io.mibgraft.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One access line of a group.
 *
 * @param model null for any
 * @param views the name of the view for each type, such as read
 */
record AccessEntry(
        String context,
        boolean prefix,
        Principal.@Nullable Model model,
        Principal.Level level,
        Map<String, String> views) {
    /** The order in which snmpd keeps a group's entries. Equal ones stay in the order of their lines. */
    static final Comparator<AccessEntry> ORDER = Comparator.<AccessEntry>comparingInt(
                    entry -> entry.context.getBytes(UTF_8).length)
            .thenComparing(AccessEntry::context)
            .thenComparing(AccessEntry::model, Comparator.nullsFirst(Comparator.naturalOrder()))
            .thenComparing(AccessEntry::level);

    /**
     * Returns the position of the entry that applies, or -1. It chooses as snmpd does: it takes the entries in {@link #ORDER}, and switches to any that is better by at least one criterion. RFC 3415 ranks the criteria instead, which would sometimes grant more.
     */
    static int best(List<AccessEntry> entries, String context, Principal.@Nullable Model model, Principal.Level level) {
        int best = -1;
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).admits(context, model, level)
                    && (best < 0 || entries.get(i).beats(entries.get(best)))) {
                best = i;
            }
        }
        return best;
    }

    private boolean admits(String name, Principal.@Nullable Model used, Principal.Level reached) {
        return (model == null || model == used)
                && level.compareTo(reached) <= 0
                && (prefix ? name.startsWith(context) : name.equals(context));
    }

    private boolean beats(AccessEntry other) {
        return (other.model == null && model != null)
                || (other.prefix && (!prefix || other.context.length() < context.length()))
                || other.level.compareTo(level) < 0;
    }

    /** Returns this with the views and the kind of match of a setaccess line. */
    AccessEntry changedBy(AccessEntry line) {
        Map<String, String> merged = new HashMap<>(views);
        merged.putAll(line.views);
        return new AccessEntry(context, line.prefix, model, level, merged);
    }
}
