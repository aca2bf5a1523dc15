package io.mibgraft.master.internal.agentx;

import io.mibgraft.api.runtime.MasterMXBean;
import io.mibgraft.api.runtime.MasterMXBean.SinkStatus;
import io.mibgraft.transport.Strand;
import java.util.List;
import java.util.function.Supplier;

/** Reads the master's state on its strand, for other threads. */
public record MasterView(
        Strand strand,
        Subagents subagents,
        Uptime uptime,
        Supplier<List<String>> accessRules,
        Supplier<List<SinkStatus>> sinks)
        implements MasterMXBean {
    @Override
    public List<SessionStatus> getSessions() {
        return strand.call(() -> subagents.sessions().stream()
                .map(session -> new SessionStatus(
                        Integer.toUnsignedLong(session.id),
                        session.open.description().text(),
                        session.peer.embedded
                                ? "embedded"
                                : session.peer
                                        .connection
                                        .peer()
                                        .map(Object::toString)
                                        .orElse("unix"),
                        uptime.now().minus(session.openedAt).toMillis(),
                        session.timeout(),
                        subagents.regions.of(session).size()))
                .toList());
    }

    @Override
    public List<RegistrationStatus> getRegistrations() {
        return strand.call(() -> subagents.sessions().stream()
                .flatMap(session -> subagents.regions.of(session).values().stream()
                        .map(each -> each.request)
                        .map(request -> new RegistrationStatus(
                                Integer.toUnsignedLong(session.id),
                                request.context().text(),
                                request.region().toString(),
                                request.priority(),
                                request.timeout())))
                .toList());
    }

    @Override
    public List<String> getAccessRules() {
        return accessRules.get();
    }

    @Override
    public List<SinkStatus> getSinks() {
        return strand.call(sinks);
    }
}
