package io.mibgraft.subagent.internal.provider;

import io.mibgraft.subagent.internal.serving.Dispatcher;
import io.mibgraft.subagent.internal.serving.Routes;
import io.mibgraft.subagent.internal.serving.Workers;
import io.mibgraft.subagent.internal.session.Claims;
import io.mibgraft.subagent.internal.session.Lull;
import io.mibgraft.subagent.internal.session.MasterClock;
import io.mibgraft.subagent.internal.session.Outbox;
import io.mibgraft.transport.Strand;

/** The parts of the subagent that all providers share. */
public record Shared(
        Strand strand,
        Workers workers,
        Lull lull,
        Dispatcher dispatcher,
        Claims claims,
        Registrations registrations,
        Capabilities capabilities,
        Outbox outbox,
        MasterClock clock) {

    public static Shared on(Strand strand) {
        Workers workers = new Workers(strand);
        Routes routes = new Routes();
        Lull lull = new Lull(strand, () -> workers.timeout().multipliedBy(2));
        Claims claims = new Claims(strand, lull);
        Dispatcher dispatcher = new Dispatcher(strand, routes, workers, lull);
        return new Shared(
                strand,
                workers,
                lull,
                dispatcher,
                claims,
                new Registrations(routes, claims),
                new Capabilities(claims),
                new Outbox(strand),
                new MasterClock(dispatcher::dropCaches));
    }

    /** Runs a task that may end the session, on the strand and between the master's SETs. */
    public void inLull(Runnable task) {
        strand.execute(() -> lull.execute(task));
    }
}
