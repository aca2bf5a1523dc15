package io.mibgraft.security;

/** Who makes a request, as the security model has established it (RFC 3411 §3.2). */
public record Principal(Model model, String name, Level level) {
    /** The security models. */
    public enum Model {
        V1,
        V2C,
        USM,
        TSM
    }

    /** The security levels, the weakest first. */
    public enum Level {
        NOAUTH,
        AUTH,
        PRIV
    }
}
