package io.mibgraft.codec;

import org.osgi.service.component.annotations.Component;

/** Publishes the {@link Codec} as a service. */
@Component(name = "io.mibgraft.codec.Codec", service = Codec.class)
public final class CodecComponent extends Codec {}
