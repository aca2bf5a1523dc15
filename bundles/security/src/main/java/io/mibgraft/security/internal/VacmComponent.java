package io.mibgraft.security.internal;

import io.mibgraft.access.SecurityService;
import io.mibgraft.access.Vacm;
import org.osgi.service.component.annotations.Component;

/** Publishes {@link Vacm} as a service. */
@Component(name = "io.mibgraft.security.Vacm", service = SecurityService.class)
public final class VacmComponent extends Vacm {}
