package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.transport.Transport;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Publishes the {@link TcpTransport} as a service. */
@Component(
        name = "io.mibgraft.transport.internal.TcpTransport",
        service = Transport.class,
        property = {Transport.SCHEME + "=tcp", Transport.SCHEME + "=tcp6"})
public final class TcpTransportComponent extends TcpTransport {
    @Activate
    public TcpTransportComponent(@Reference Codec codec) {
        super(codec);
    }

    @Deactivate
    void deactivate() {
        close();
    }
}
