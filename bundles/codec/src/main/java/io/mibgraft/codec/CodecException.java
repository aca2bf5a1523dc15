package io.mibgraft.codec;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Bytes that are not an acceptable PDU. */
public abstract sealed class CodecException extends Exception {
    private CodecException(String message) {
        super(message);
    }

    /** The first byte is not 1, so the peer does not speak AgentX version 1, and the stream cannot be followed. */
    public static final class WrongVersion extends CodecException {
        WrongVersion(int version) {
            super("expected AgentX version 1, found " + version);
        }
    }

    /** The header announces more bytes than the limit allows. */
    public static final class TooLarge extends CodecException {
        TooLarge(long length, int limit) {
            super("a PDU of " + length + " bytes is over the limit of " + limit);
        }
    }

    /** The PDU breaks the RFC's layout. */
    public static final class Malformed extends CodecException {
        private final @Nullable Header replyTo;

        Malformed(String cause, @Nullable Header replyTo) {
            super("malformed PDU: " + cause);
            this.replyTo = replyTo;
        }

        /** Returns the header to answer with parseError, unless it is unreadable or its type takes no answer. */
        public Optional<Header> replyTo() {
            return Optional.ofNullable(replyTo);
        }
    }
}
