package io.mibgraft.subagent.internal.provider;

import io.mibgraft.subagent.internal.serving.Dispatcher;
import io.mibgraft.subagent.internal.serving.Routes;
import io.mibgraft.subagent.internal.serving.Workers;
import io.mibgraft.subagent.internal.session.BetweenSets;
import io.mibgraft.subagent.internal.session.Claims;
import io.mibgraft.subagent.internal.session.MasterClock;
import io.mibgraft.subagent.internal.session.NotificationQueue;
import io.mibgraft.transport.Strand;

/** The parts of the subagent that all providers share. */
public record ProviderContext(
        Strand strand,
        Workers workers,
        BetweenSets betweenSets,
        Dispatcher dispatcher,
        Claims claims,
        Registrations registrations,
        Capabilities capabilities,
        NotificationQueue notifications,
        MasterClock clock) {

    public static ProviderContext on(Strand strand) {
        Workers workers = new Workers(strand);
        Routes routes = new Routes();
        BetweenSets betweenSets =
                new BetweenSets(strand, () -> workers.timeout().multipliedBy(2));
        Claims claims = new Claims(strand, betweenSets);
        Dispatcher dispatcher = new Dispatcher(strand, routes, workers, betweenSets);
        return new ProviderContext(
                strand,
                workers,
                betweenSets,
                dispatcher,
                claims,
                new Registrations(routes, claims),
                new Capabilities(claims),
                new NotificationQueue(strand),
                new MasterClock(dispatcher::dropCaches));
    }

    /** Runs a task that may end the session, on the strand and between the master's SETs. */
    public void whenBetweenSets(Runnable task) {
        strand.execute(() -> betweenSets.execute(task));
    }
}
