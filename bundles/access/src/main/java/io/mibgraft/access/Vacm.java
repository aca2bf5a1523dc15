package io.mibgraft.access;

import io.mibgraft.access.Principal.Model;
import io.mibgraft.conf.Directive;
import io.mibgraft.conf.Fault;
import io.mibgraft.smi.Oid;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The service that gives a principal its views: the View-based Access Control Model of RFC 3415. */
public class Vacm implements SecurityService {
    /** What a principal may read, write, and be notified of. */
    public record Views(View read, View write, View notified) {}

    /** A null model stands for any. */
    record Member(@Nullable Model model, String securityName) {}

    /** A member's group, and whether a group line has put it there. */
    record Membership(String group, boolean declared) {}

    /** The rules in force. Immutable. */
    public static final class VacmTable {
        /** Lets nobody in. */
        public static final VacmTable EMPTY = new VacmTable(Map.of(), Map.of(), Map.of(), Map.of(), View.NOTHING);

        private final Map<Member, Membership> members;
        private final Map<String, List<AccessEntry>> groups;
        private final Map<String, View> views;
        private final Map<String, View> filters;
        private final View ungrouped;

        VacmTable(
                Map<Member, Membership> members,
                Map<String, List<AccessEntry>> groups,
                Map<String, View> views,
                Map<String, View> filters,
                View ungrouped) {
            this.members = members;
            this.groups = groups;
            this.views = views;
            this.filters = filters;
            this.ungrouped = ungrouped;
        }

        /** Returns a receiver's notify view. If no group line names the receiver, it may see everything. */
        public View notifyViewOf(Principal principal, String context) {
            Membership membership = membershipOf(principal);
            return membership != null && membership.declared()
                    ? viewsOf(principal, context).map(Views::notified).orElse(View.NOTHING)
                    : ungrouped;
        }

        /** Tells whether a profile of notificationFilter lines lets a notification through (RFC 3413 §6). */
        public boolean passesFilter(String profile, Oid notification, List<Oid> objects) {
            View filter = filters.get(profile);
            return filter == null
                    || (filter.contains(notification) && objects.stream().noneMatch(filter::excludes));
        }

        /** Returns a principal's views in a context, if any rule grants it access there. */
        public Optional<Views> viewsOf(Principal principal, String context) {
            Membership membership = membershipOf(principal);
            List<AccessEntry> entries =
                    membership == null ? List.of() : groups.getOrDefault(membership.group(), List.of());
            int best = AccessEntry.best(entries, context, principal.model(), principal.level());
            if (best < 0) {
                return Optional.empty();
            }
            Map<String, String> names = entries.get(best).views();
            return Optional.of(
                    new Views(named(names.get("read")), named(names.get("write")), named(names.get("notify"))));
        }

        private @Nullable Membership membershipOf(Principal principal) {
            Membership forAnyModel = members.get(new Member(null, principal.name()));
            return forAnyModel != null ? forAnyModel : members.get(new Member(principal.model(), principal.name()));
        }

        private View named(@Nullable String view) {
            return view == null ? View.NOTHING : views.getOrDefault(view, View.NOTHING);
        }
    }

    /**
     * Compiles group, view, access and the shorthands for them. Skipping a faulty line could grant more, so every group or view that it may name is denied.
     */
    public VacmTable compile(List<Directive> directives, OidNames names, Consumer<Fault> faults) {
        return new VacmCompiler(names, faults).compile(directives);
    }
}
