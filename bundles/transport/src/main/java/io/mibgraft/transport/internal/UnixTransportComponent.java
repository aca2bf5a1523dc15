package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.transport.Transport;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Publishes the {@link UnixTransport} as a service. */
@Component(
        name = "io.mibgraft.transport.internal.UnixTransport",
        service = Transport.class,
        property = {Transport.SCHEME + "=unix"})
public final class UnixTransportComponent extends UnixTransport {
    @Activate
    public UnixTransportComponent(@Reference Codec codec) {
        super(codec);
    }

    @Deactivate
    void deactivate() {
        close();
    }
}
