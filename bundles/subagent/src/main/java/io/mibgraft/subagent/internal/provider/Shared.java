package io.mibgraft.subagent.internal.provider;

import io.mibgraft.subagent.internal.serving.Dispatcher;
import io.mibgraft.subagent.internal.serving.Routes;
import io.mibgraft.subagent.internal.serving.Workers;
import io.mibgraft.subagent.internal.session.Claims;
import io.mibgraft.subagent.internal.session.Outbox;
import io.mibgraft.transport.Strand;

/** The parts of the subagent that all providers share. */
public record Shared(
        Strand strand,
        Workers workers,
        Dispatcher dispatcher,
        Claims claims,
        Registrations registrations,
        Capabilities capabilities,
        Outbox outbox) {

    public static Shared on(Strand strand) {
        Workers workers = new Workers(strand);
        Routes routes = new Routes();
        Claims claims = new Claims(strand);
        return new Shared(
                strand,
                workers,
                new Dispatcher(strand, routes, workers),
                claims,
                new Registrations(routes, claims),
                new Capabilities(claims),
                new Outbox(strand));
    }
}
