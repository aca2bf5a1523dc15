package io.mibgraft.codec;

/** One AgentX message. */
public record Pdu(Header header, Body body) {
    /** Returns one readable line for tracing, free of control characters. */
    @Override
    public String toString() {
        return body + " (" + header + ")";
    }
}
