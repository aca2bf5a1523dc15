package io.mibgraft.api.internal;

/** A row that is notReady or notInService: its cells by name, the status among them. */
public record Draft(RowCells cells, long changedAt) {}
