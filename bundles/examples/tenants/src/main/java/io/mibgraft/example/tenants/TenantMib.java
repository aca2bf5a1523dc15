package io.mibgraft.example.tenants;

import io.mibgraft.api.Mib;
import io.mibgraft.api.MibProvider;
import io.mibgraft.smi.Oid;
import io.mibgraft.smi.Syntax;
import java.util.concurrent.atomic.AtomicReference;
import org.osgi.service.component.annotations.Component;

/** One declaration, published once for each context. */
public abstract class TenantMib implements MibProvider {
    @Component(service = MibProvider.class, property = MibProvider.CONTEXT + "=blue")
    public static final class Blue extends TenantMib {
        public Blue() {
            super("Blue Ltd");
        }
    }

    @Component(service = MibProvider.class, property = MibProvider.CONTEXT + "=green")
    public static final class Green extends TenantMib {
        public Green() {
            super("Green Ltd");
        }
    }

    private static final Oid ROOT = Oid.ENTERPRISES.append(32473, 6);

    private final AtomicReference<String> name;

    private TenantMib(String name) {
        this.name = new AtomicReference<>(name);
    }

    @Override
    public Mib mib() {
        return Mib.module("EXAMPLE-TENANT-MIB", ROOT)
                .scalar(1, "tenantName", Syntax.DISPLAY_STRING, name::get, name::set)
                .capabilities(ROOT.append(2), "Serves a tenant")
                .build();
    }
}
