package io.mibgraft.exec.internal.process;

/** What a script has printed, with one character for each byte, and its exit status. */
public record ScriptOutput(String text, int status) {}
