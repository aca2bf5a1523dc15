package io.mibgraft.exec.internal.lines;

import io.mibgraft.smi.Oid;
import java.util.List;

/** A line of pass, or if it is persistent, of pass_persist. */
public record PassLine(Oid root, int priority, List<String> command, boolean persistent) {
    /** Returns what the log calls it. The command is left out, since it may hold a secret. */
    public String label() {
        return (persistent ? "pass_persist " : "pass ") + root;
    }
}
