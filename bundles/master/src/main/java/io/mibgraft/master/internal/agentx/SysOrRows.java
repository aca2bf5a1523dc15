package io.mibgraft.master.internal.agentx;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value.OctetString;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The rows of sysORTable, in every context (RFC 2741 §7.1.6). */
public final class SysOrRows {
    /** One row. */
    public record SysOrRow(int index, Responder owner, Body.AddAgentCaps request, Duration addedAt) {}

    private final Uptime uptime;
    private final Consumer<OctetString> changed;
    private final Map<OctetString, Map<Integer, SysOrRow>> rows = new HashMap<>();
    private final Map<Responder, List<SysOrRow>> byOwner = new HashMap<>();
    private int count;
    private int lastIndex;
    private Duration lastChange = Duration.ZERO;

    SysOrRows(Uptime uptime, Consumer<OctetString> changed) {
        this.changed = changed;
        this.uptime = uptime;
    }

    public Collection<SysOrRow> in(OctetString context) {
        return Collections.unmodifiableCollection(
                rows.getOrDefault(context, Map.of()).values());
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
        SysOrRow row = new SysOrRow(
                ++lastIndex, owner, new Body.AddAgentCaps(request.context(), request.id(), shortened), lastChange);
        rows.computeIfAbsent(request.context(), first -> new LinkedHashMap<>()).put(row.index(), row);
        byOwner.computeIfAbsent(owner, first -> new ArrayList<>()).add(row);
        changed.accept(request.context());
        return Body.Response.OK;
    }

    Body.Response remove(Responder owner, Body.RemoveAgentCaps request) {
        Predicate<SysOrRow> named = row -> row.request().context().equals(request.context())
                && row.request().id().equals(request.id());
        List<SysOrRow> owned = byOwner.getOrDefault(owner, new ArrayList<>());
        owned.stream().filter(named).forEach(this::unlist);
        return owned.removeIf(named) ? Body.Response.OK : Body.Response.of(AgentxError.UNKNOWN_AGENT_CAPS);
    }

    void removeAll(Responder owner) {
        byOwner.getOrDefault(owner, List.of()).forEach(this::unlist);
        byOwner.remove(owner);
    }

    private void unlist(SysOrRow row) {
        OctetString context = row.request().context();
        rows.computeIfPresent(context, (same, all) -> all.remove(row.index()) != null && all.isEmpty() ? null : all);
        count--;
        lastChange = uptime.now();
        changed.accept(context);
    }
}
