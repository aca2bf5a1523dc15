package io.mibgraft.access;

import java.util.Locale;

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
        PRIV;

        /** Reads snmpd's spellings, or throws {@link IllegalArgumentException}. */
        public static Level of(String word) {
            return switch (word.toLowerCase(Locale.ROOT)) {
                case "noauth", "noauthnopriv" -> NOAUTH;
                case "auth", "authnopriv" -> AUTH;
                case "priv", "authpriv" -> PRIV;
                default -> throw new IllegalArgumentException("expected the level noauth, auth or priv");
            };
        }
    }
}
