package io.mibgraft.security.internal;

import io.mibgraft.access.SecurityService;
import io.mibgraft.security.EngineIdentity;
import org.osgi.service.component.annotations.Component;

/** Publishes {@link EngineIdentity} as a service. */
@Component(name = "io.mibgraft.security.EngineIdentity", service = SecurityService.class)
public final class EngineIdentityComponent extends EngineIdentity {}
