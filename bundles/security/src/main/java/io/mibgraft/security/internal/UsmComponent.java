package io.mibgraft.security.internal;

import io.mibgraft.access.SecurityService;
import io.mibgraft.security.Usm;
import org.osgi.service.component.annotations.Component;

/** Publishes {@link Usm} as a service. */
@Component(name = "io.mibgraft.security.Usm", service = SecurityService.class)
public final class UsmComponent extends Usm {}
