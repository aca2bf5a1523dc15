package io.mibgraft.api.internal;

import io.mibgraft.smi.Value;
import java.util.Map;

/** A row that is notReady or notInService: its cells by name, the status among them. */
public record Draft(Map<String, Value> cells, long changedAt) {}
