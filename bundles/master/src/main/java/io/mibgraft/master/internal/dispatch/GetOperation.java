package io.mibgraft.master.internal.dispatch;

import io.mibgraft.codec.Body;
import io.mibgraft.master.internal.agentx.Registration;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.ValueType;
import io.mibgraft.smi.VarBind;
import java.util.ArrayList;
import java.util.List;

/** A GetRequest (RFC 2741 §7.2.1.1). */
final class GetOperation {
    private final ActiveRequest exchange;
    private final List<Oid> names;
    private final List<VarBind> found;
    private int awaited;

    GetOperation(ActiveRequest exchange, List<Oid> names) {
        this.exchange = exchange;
        this.names = names;
        this.found = new ArrayList<>(names.size());
    }

    void start() {
        ActiveRequest.Round<Integer> round = exchange.new Round<>();
        for (Oid name : names) {
            Registration region = exchange.request.view().contains(name) ? exchange.ownerOf(name) : null;
            if (region != null) {
                round.add(found.size(), region, found.size(), name.size());
            }
            found.add(new VarBind(name, Value.NO_SUCH_OBJECT));
        }
        if (!round.isAdmitted()) {
            return;
        }
        awaited = round.parts().size() + 1;
        for (SubagentRequest<Integer> part : round.parts()) {
            part.ask(new Body.Get(
                            exchange.request.context(),
                            part.items.stream().map(names::get).toList()))
                    .thenAccept(response -> answered(part, response));
        }
        countDown();
    }

    private void answered(SubagentRequest<Integer> part, Body.Response response) {
        if (!response.isOk()) {
            exchange.finish(part.errorOf(response));
            return;
        }
        if (response.varBinds().size() != part.items.size()) {
            exchange.finish(part.wrongAnswer("answered a Get of " + part.items.size() + " names with "
                    + response.varBinds().size()));
            return;
        }
        for (int i = 0; i < part.items.size(); i++) {
            int position = part.items.get(i);
            VarBind answer = response.varBinds().get(i);
            if (!answer.name().equals(names.get(position))) {
                exchange.finish(
                        part.wrongAnswer("answered a Get of " + names.get(position) + " with " + answer.name()));
            } else if (answer.value().type() != ValueType.END_OF_MIB_VIEW) {
                found.set(position, answer);
            }
        }
        countDown();
    }

    private void countDown() {
        if (--awaited == 0) {
            exchange.finish(Outcome.of(found));
        }
    }
}
