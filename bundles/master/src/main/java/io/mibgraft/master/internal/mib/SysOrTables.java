package io.mibgraft.master.internal.mib;

import io.mibgraft.codec.Body;
import io.mibgraft.common.settings.BuiltInModules;
import io.mibgraft.master.internal.agentx.Responder;
import io.mibgraft.master.internal.agentx.Subagents;
import io.mibgraft.smi.Region;
import io.mibgraft.smi.Value.OctetString;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Serves sysORTable in each context that has a row. Only the table last asked for is kept sorted. */
public final class SysOrTables implements Responder {
    private record SortedTable(OctetString context, BuiltInObjects objects) {}

    private final Subagents subagents;
    private final Set<OctetString> served = new HashSet<>();
    private @Nullable SortedTable last;

    public SysOrTables(Subagents subagents) {
        this.subagents = subagents;
    }

    /** Hears that a context has gained or lost a row. */
    public void changed(OctetString context) {
        last = null;
        if (subagents.capabilities.in(context).isEmpty()) {
            served.remove(context);
            SystemMib.SYS_OR_OBJECTS.forEach(oid -> subagents.regions.remove(
                    this, new Body.Unregister(context, BuiltInObjects.PRIORITY, Region.subtree(oid))));
        } else if (!BuiltInModules.isOff("sysORTable") && served.add(context)) {
            SystemMib.SYS_OR_OBJECTS.forEach(oid -> BuiltInObjects.register(subagents.regions, this, context, oid));
        }
    }

    @Override
    public CompletionStage<Body.Response> ask(int transactionId, Body request, Duration timeout) {
        if (last == null || !last.context().equals(request.context())) {
            last = new SortedTable(
                    request.context(),
                    new BuiltInObjects(SystemMib.sysOrTable(subagents.capabilities, request.context()), () -> 0));
        }
        return last.objects().ask(transactionId, request, timeout);
    }
}
