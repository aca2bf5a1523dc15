package io.mibgraft.transport;

import java.util.Map;
import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ConsumerType;

/** Makes connections for the schemes in its {@link #SCHEME} property. When the service goes, they are closed. */
@ConsumerType
public interface Transport {
    /** An address that is being listened on. */
    interface Acceptor extends AutoCloseable {
        /** Call this on the strand. */
        @Override
        void close();
    }

    /** Service property: the schemes served, in lower case. */
    String SCHEME = "agentx.scheme";

    /** Returns the schemes in a service's properties, which hold one or an array. */
    static String[] schemesIn(Map<String, ?> properties) {
        Object schemes = properties.get(SCHEME);
        return schemes instanceof String[] several ? several : new String[] {String.valueOf(schemes)};
    }

    /**
     * Connects to a master. Call this on the strand; the result completes there, before the listener hears anything. It
     * fails with an {@link java.io.IOException} whose message gives the cause and the remedy.
     */
    CompletionStage<Connection> connect(
            Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener);

    /**
     * Listens for subagents, until the result is closed or the service goes. Closing it ends its connections too. Call this on the strand. It fails with an {@link java.io.IOException} whose message gives the cause.
     */
    CompletionStage<Acceptor> listen(
            Address address, Strand strand, ConnectionLimits limits, Connection.Listener listener);
}
