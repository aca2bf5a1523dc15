package io.mibgraft.jvm.internal;

import io.mibgraft.api.MibProvider;
import io.mibgraft.jvm.mib.JvmMib;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** Publishes the {@link JvmMib} as a service. */
@Component(name = "io.mibgraft.jvm.internal.JvmMib", service = MibProvider.class)
public final class JvmMibComponent extends JvmMib {
    @Deactivate
    void deactivate() {
        close();
    }
}
