package io.mibgraft.security;

import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import io.mibgraft.security.Principal.Level;
import io.mibgraft.security.Principal.Model;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** The service that gives a principal its views: the View-based Access Control Model of RFC 3415. */
@Component
public final class Vacm implements Guard {
    /** What a principal may read, write, and be notified of. */
    public record Views(View read, View write, View notified) {}

    /** One access line. A null model stands for any. */
    record Access(String context, boolean prefix, @Nullable Model model, Level level, Views views) {
        boolean admits(Principal principal, String name) {
            return (model == null || model == principal.model())
                    && level.compareTo(principal.level()) <= 0
                    && (prefix ? name.startsWith(context) : name.equals(context));
        }
    }

    record Member(Model model, String securityName) {}

    /** The rules in force. Immutable. */
    public static final class Table {
        /** Lets nobody in. */
        public static final Table EMPTY = new Table(Map.of(), Set.of(), View.NOTHING);

        /** The order of preference in the description of vacmAccessTable. */
        private static final Comparator<Access> BEST = Comparator.<Access, Boolean>comparing(
                        access -> access.model() != null)
                .thenComparing(access -> access.context().length())
                .thenComparing(Access::level);

        private final Map<Member, List<Access>> rights;

        private final Set<Member> grouped;
        private final View ungrouped;

        Table(Map<Member, List<Access>> rights, Set<Member> grouped, View ungrouped) {
            this.rights = rights;
            this.grouped = grouped;
            this.ungrouped = ungrouped;
        }

        /** Returns what a receiver may be notified of. Unless a group line has it, the line that names it as a sink grants all. */
        public View notifyViewOf(Principal principal, String context) {
            return grouped.contains(new Member(principal.model(), principal.name()))
                    ? viewsOf(principal, context).map(Views::notified).orElse(View.NOTHING)
                    : ungrouped;
        }

        /** Returns a principal's views in a context, if any rule grants it access there. */
        public Optional<Views> viewsOf(Principal principal, String context) {
            return rights.getOrDefault(new Member(principal.model(), principal.name()), List.of()).stream()
                    .filter(access -> access.admits(principal, context))
                    .max(BEST)
                    .map(Access::views);
        }
    }

    /**
     * Compiles group, view, access and the shorthands for them. A faulty view line empties its view, and a faulty access
     * line shuts its group out, since leaving either out could grant more.
     */
    public Table compile(List<Directive> directives, OidNames names, Consumer<Fault> faults) {
        return new VacmCompiler(names, faults).compile(directives);
    }
}
