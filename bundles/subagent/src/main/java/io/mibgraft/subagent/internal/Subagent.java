package io.mibgraft.subagent.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.subagent.internal.serving.Dispatcher;
import io.mibgraft.subagent.internal.serving.Routes;
import io.mibgraft.subagent.internal.serving.Workers;
import io.mibgraft.subagent.internal.session.Claims;
import io.mibgraft.subagent.internal.session.Session;
import io.mibgraft.transport.Strand;
import io.mibgraft.transport.Transport;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The shared session and its providers, free of OSGi. Any thread may call it, and no call waits for the master. */
public final class Subagent implements AutoCloseable {
    /** A provider that is being served. */
    public interface Published {
        void withdraw();
    }

    private final Strand strand = new Strand("mibgraft-subagent");
    private final Workers workers = new Workers(strand);
    private final Routes routes = new Routes();
    private final Dispatcher dispatcher = new Dispatcher(strand, routes, workers);
    private final Claims claims = new Claims(strand);
    private final Registrations registrations = new Registrations(routes, claims);
    private final Session session = new Session(strand, dispatcher, List.of(claims));
    private final Set<Publication> publications = new HashSet<>();

    /** Connects with these settings. The session is opened again if a setting of its own has changed. */
    public void configure(Settings settings) {
        strand.execute(() -> {
            workers.setTimeout(settings.providerTimeout());
            session.configure(settings.session());
        });
    }

    public void addTransport(Transport transport, String... schemes) {
        strand.execute(() -> session.addTransport(transport, List.of(schemes)));
    }

    public void removeTransport(Transport transport) {
        strand.execute(() -> session.removeTransport(transport));
    }

    /** Serves a provider. The origin, such as its bundle's name, is for messages. */
    public Published publish(MibProvider provider, Placement placement, String origin) {
        Publication publication = new Publication(strand, workers, registrations, placement, origin);
        strand.execute(() -> {
            publications.add(publication);
            publication.start(provider);
        });
        return () -> strand.execute(() -> {
            if (publications.remove(publication)) {
                publication.stop();
            }
        });
    }

    @Override
    public void close() {
        strand.execute(() -> {
            session.close();
            publications.forEach(Publication::stop);
            publications.clear();
            workers.close();
        });
        strand.close();
    }
}
