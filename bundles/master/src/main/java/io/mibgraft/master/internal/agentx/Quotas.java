package io.mibgraft.master.internal.agentx;

/** How much the master holds for subagents and managers, in all. */
public record Quotas(int connections, int sessions, int regions, int indexes, int requests, int varBinds) {}
