package io.mibgraft.exec.internal.mib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mibgraft.smi.Value;

/** Turns a script's text, which has one character for each byte, into a value. */
final class Octets {
    /** A longer string would not fit into a reply, and would fail the values beside it. */
    static final int MAX_LENGTH = 64_000;

    private Octets() {}

    static Value.OctetString of(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException(
                    "a value has " + text.length() + " bytes, and at most " + MAX_LENGTH + " fit into a reply");
        }
        return Value.OctetString.of(text.getBytes(ISO_8859_1));
    }
}
