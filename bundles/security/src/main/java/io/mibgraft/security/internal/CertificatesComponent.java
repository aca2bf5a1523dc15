package io.mibgraft.security.internal;

import io.mibgraft.access.SecurityService;
import io.mibgraft.security.Certificates;
import org.osgi.service.component.annotations.Component;

/** Publishes {@link Certificates} as a service. */
@Component(name = "io.mibgraft.security.Certificates", service = SecurityService.class)
public final class CertificatesComponent extends Certificates {}
