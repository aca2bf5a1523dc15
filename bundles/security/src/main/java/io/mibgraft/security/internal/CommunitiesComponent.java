package io.mibgraft.security.internal;

import io.mibgraft.access.Communities;
import io.mibgraft.access.SecurityService;
import org.osgi.service.component.annotations.Component;

/** Publishes {@link Communities} as a service. */
@Component(name = "io.mibgraft.security.Communities", service = SecurityService.class)
public final class CommunitiesComponent extends Communities {}
