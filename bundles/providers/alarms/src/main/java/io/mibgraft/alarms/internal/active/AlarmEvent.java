package io.mibgraft.alarms.internal.active;

import io.mibgraft.api.runtime.AlarmRuntime.ActiveAlarm;
import java.time.Instant;

/** One notification: an alarm has been raised or cleared. */
public record AlarmEvent(ActiveAlarm alarm, boolean cleared, Instant time, long sequence) {}
