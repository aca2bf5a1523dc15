package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.transport.TlsEngines;
import io.mibgraft.transport.Transport;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Publishes the {@link TlsTransport} as a service. */
@Component(
        name = "io.mibgraft.transport.internal.TlsTransport",
        service = Transport.class,
        property = {Transport.SCHEME + "=tls", Transport.SCHEME + "=tls6"})
public final class TlsTransportComponent extends TlsTransport {
    @Activate
    public TlsTransportComponent(@Reference Codec codec, @Reference TlsEngines engines) {
        super(codec, engines);
    }

    @Deactivate
    void deactivate() {
        close();
    }
}
