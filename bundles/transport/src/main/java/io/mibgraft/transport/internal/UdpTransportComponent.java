package io.mibgraft.transport.internal;

import io.mibgraft.codec.Codec;
import io.mibgraft.transport.Transport;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Publishes the {@link UdpTransport} as a service. */
@Component(
        name = "io.mibgraft.transport.internal.UdpTransport",
        service = Transport.class,
        property = {Transport.SCHEME + "=udp", Transport.SCHEME + "=udp6"})
public final class UdpTransportComponent extends UdpTransport {
    @Activate
    public UdpTransportComponent(@Reference Codec codec) {
        super(codec);
    }

    @Deactivate
    void deactivate() {
        close();
    }
}
