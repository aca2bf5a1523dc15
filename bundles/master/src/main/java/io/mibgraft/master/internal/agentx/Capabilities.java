package io.mibgraft.master.internal.agentx;

import io.mibgraft.codec.AgentxError;
import io.mibgraft.codec.Body;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value.OctetString;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The rows of sysORTable, in every context (RFC 2741 §7.1.6). */
public final class Capabilities {
    /** One row. */
    public record Row(int index, Responder owner, Body.AddAgentCaps request, Duration addedAt) {}

    private final Uptime uptime;
    private final Consumer<OctetString> changed;
    private final List<Row> rows = new ArrayList<>();
    private int lastIndex;
    private Duration lastChange = Duration.ZERO;

    Capabilities(Uptime uptime, Consumer<OctetString> changed) {
        this.changed = changed;
        this.uptime = uptime;
    }

    public List<Row> in(OctetString context) {
        return rows.stream()
                .filter(row -> row.request().context().equals(context))
                .toList();
    }

    public Duration lastChange() {
        return lastChange;
    }

    public Body.Response add(Responder owner, Body.AddAgentCaps request, int limit) {
        if (rows.size() >= limit) {
            return Body.Response.of(AgentxError.PROCESSING_ERROR);
        }
        lastChange = uptime.now();
        OctetString shortened =
                (OctetString) Syntax.DISPLAY_STRING.encode(request.description().text());
        rows.add(new Row(
                ++lastIndex, owner, new Body.AddAgentCaps(request.context(), request.id(), shortened), lastChange));
        changed.accept(request.context());
        return Body.Response.OK;
    }

    Body.Response remove(Responder owner, Body.RemoveAgentCaps request) {
        boolean removed = removeIf(row -> row.owner().equals(owner)
                && row.request().context().equals(request.context())
                && row.request().id().equals(request.id()));
        return removed ? Body.Response.OK : Body.Response.of(AgentxError.UNKNOWN_AGENT_CAPS);
    }

    void removeAll(Responder owner) {
        removeIf(row -> row.owner().equals(owner));
    }

    private boolean removeIf(Predicate<Row> gone) {
        List<OctetString> contexts = rows.stream()
                .filter(gone)
                .map(row -> row.request().context())
                .distinct()
                .toList();
        boolean removed = rows.removeIf(gone);
        contexts.forEach(changed);
        lastChange = removed ? uptime.now() : lastChange;
        return removed;
    }
}
