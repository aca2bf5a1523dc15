package io.mibgraft.subagent.internal;

import io.mibgraft.api.Mib;
import io.mibgraft.api.runtime.SubagentRuntime;
import io.mibgraft.codec.Body;
import io.mibgraft.codec.Codec;
import io.mibgraft.codec.Pdu;
import io.mibgraft.codec.SearchRange;
import io.mibgraft.common.threads.Deadline;
import io.mibgraft.smi.ErrorStatus;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.VarBind;
import io.mibgraft.subagent.internal.provider.ProviderContext;
import io.mibgraft.subagent.internal.provider.ProviderLifecycle;
import io.mibgraft.subagent.internal.session.SessionKeeper;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Reads the subagent's state and makes requests of its providers, on the strand, for other threads. */
final class RuntimeView implements SubagentRuntime {
    private static final int TRACE_LENGTH = 10_000;

    private final ProviderContext shared;
    private final SessionKeeper session;
    private final Collection<ProviderLifecycle> publications;

    RuntimeView(ProviderContext shared, SessionKeeper session, Collection<ProviderLifecycle> publications) {
        this.shared = shared;
        this.session = session;
        this.publications = publications;
    }

    @Override
    public Status getStatus() {
        return shared.strand().call(() -> {
            SessionKeeper.SessionState facts = session.facts();
            return new Status(
                    facts.address().toString(),
                    facts.open(),
                    Integer.toUnsignedLong(facts.id()),
                    facts.openFor().toMillis(),
                    facts.lastError(),
                    facts.opened(),
                    shared.dispatcher().requests(),
                    shared.dispatcher().failures(),
                    shared.notifications().sent(),
                    shared.notifications().waiting(),
                    shared.notifications().dropped());
        });
    }

    @Override
    public List<ProviderStatus> getProviders() {
        return shared.strand()
                .call(() -> publications.stream()
                        .map(ProviderLifecycle::status)
                        .sorted(Comparator.comparing(ProviderStatus::module).thenComparing(ProviderStatus::context))
                        .toList());
    }

    @Override
    public void reconnect() {
        shared.whenBetweenSets(session::reconnect);
    }

    @Override
    public List<Mib> mibs(String context) {
        return shared.strand()
                .call(() -> publications.stream()
                        .flatMap(each -> each.mibIn(OctetString.of(context)).stream())
                        .toList());
    }

    @Override
    public List<VarBind> get(String context, List<Oid> names) {
        return ask(new Body.Get(OctetString.of(context), names), names);
    }

    @Override
    public void walk(String context, Oid root, Consumer<VarBind> each) {
        SearchRange rest = new SearchRange(root, true, root.subtreeEnd());
        while (true) {
            List<VarBind> batch =
                    ask(new Body.GetBulk(OctetString.of(context), 0, 1000, List.of(rest)), List.of(rest.start()));
            for (VarBind next : batch) {
                if (next.value().type().isException()) {
                    return;
                }
                each.accept(next);
                rest = new SearchRange(next.name(), false, rest.end());
            }
        }
    }

    @Override
    public void refresh(Mib module) {
        shared.strand().execute(() -> publications.forEach(each -> each.refresh(module)));
    }

    @Override
    public void set(String context, List<VarBind> varBinds) {
        ask(
                new Body.TestSet(OctetString.of(context), varBinds),
                varBinds.stream().map(VarBind::name).toList());
    }

    private List<VarBind> ask(Body request, List<Oid> names) {
        Body.Response response = Deadline.within(
                        shared.workers().timeout().multipliedBy(5),
                        shared.strand().call(() -> shared.dispatcher().serveLocally(request)))
                .join();
        if (!response.isOk()) {
            Oid name = names.get(Math.max(0, response.index() - 1));
            throw new SnmpException(
                            ErrorStatus.ofCode(response.error()).orElse(ErrorStatus.GEN_ERR),
                            response.errorName() + " at " + name)
                    .at(name);
        }
        return response.varBinds();
    }

    @Override
    public Trace trace(boolean hex) {
        BlockingQueue<String> lines = new LinkedBlockingQueue<>(TRACE_LENGTH);
        BiConsumer<String, Pdu> tap = (direction, pdu) ->
                lines.offer(direction + (hex ? "\n" + Codec.hex(new Codec().encode(pdu)) : " " + pdu));
        session.taps().add(tap);
        return new Trace() {
            @Override
            public Optional<String> next(Duration timeout) throws InterruptedException {
                return Optional.ofNullable(lines.poll(timeout.toMillis(), TimeUnit.MILLISECONDS));
            }

            @Override
            public void close() {
                session.taps().remove(tap);
            }
        };
    }
}
