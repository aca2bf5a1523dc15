package io.mibgraft.codec;

/** The bits of {@code h.flags} (RFC 2741 §6.1). */
final class Flags {
    static final int INSTANCE_REGISTRATION = 0x01;
    static final int NEW_INDEX = 0x02;
    static final int ANY_INDEX = 0x04;
    static final int NON_DEFAULT_CONTEXT = 0x08;
    static final int NETWORK_BYTE_ORDER = 0x10;

    private Flags() {}
}
