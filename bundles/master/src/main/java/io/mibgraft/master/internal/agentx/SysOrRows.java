package io.mibgraft.master.internal.agentx;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value.OctetString;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The rows of sysORTable, in every context (RFC 2741 §7.1.6). */
public final class SysOrRows {
    /** One row. */
    public record SysOrRow(int index, Responder owner, Body.AddAgentCaps request, Duration addedAt) {}

    private final Uptime uptime;
    private final Consumer<OctetString> changed;
    private final Map<OctetString, List<SysOrRow>> rows = new HashMap<>();
    private int count;
    private int lastIndex;
    private Duration lastChange = Duration.ZERO;

    SysOrRows(Uptime uptime, Consumer<OctetString> changed) {
        this.changed = changed;
        this.uptime = uptime;
    }

    public List<SysOrRow> in(OctetString context) {
        return Collections.unmodifiableList(rows.getOrDefault(context, List.of()));
    }

    public Duration lastChange() {
        return lastChange;
    }

    public Body.Response add(Responder owner, Body.AddAgentCaps request, int limit) {
        if (count >= limit) {
            return Body.Response.of(AgentxError.PROCESSING_ERROR);
        }
        lastChange = uptime.now();
        OctetString shortened =
                (OctetString) Syntax.DISPLAY_STRING.encode(request.description().text());
        count++;
        rows.computeIfAbsent(request.context(), first -> new ArrayList<>())
                .add(new SysOrRow(
                        ++lastIndex,
                        owner,
                        new Body.AddAgentCaps(request.context(), request.id(), shortened),
                        lastChange));
        changed.accept(request.context());
        return Body.Response.OK;
    }

    Body.Response remove(Responder owner, Body.RemoveAgentCaps request) {
        boolean removed = removeIf(
                request.context(),
                row -> row.owner().equals(owner) && row.request().id().equals(request.id()));
        return removed ? Body.Response.OK : Body.Response.of(AgentxError.UNKNOWN_AGENT_CAPS);
    }

    void removeAll(Responder owner) {
        List.copyOf(rows.keySet())
                .forEach(context -> removeIf(context, row -> row.owner().equals(owner)));
    }

    private boolean removeIf(OctetString context, Predicate<SysOrRow> gone) {
        List<SysOrRow> before = rows.getOrDefault(context, List.of());
        if (before.stream().noneMatch(gone)) {
            return false;
        }
        List<SysOrRow> left = before.stream().filter(gone.negate()).collect(Collectors.toCollection(ArrayList::new));
        rows.compute(context, (same, all) -> left.isEmpty() ? null : left);
        count -= before.size() - left.size();
        lastChange = uptime.now();
        changed.accept(context);
        return true;
    }
}
