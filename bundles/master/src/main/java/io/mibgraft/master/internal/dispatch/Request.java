package io.mibgraft.master.internal.dispatch;

import io.mibgraft.access.View;
import io.mibgraft.smi.Value.OctetString;
import java.util.function.Consumer;

/**
 * What every kind of SNMP request comes with.
 *
 * @param view what the manager may read, or for a SET write
 * @param maxBytes about how much the varbinds of the response may take
 * @param weight how many requests it counts as while it waits
 */
public record Request(
        OctetString context, View view, boolean version1, int maxBytes, int weight, Consumer<Outcome> reply) {}
