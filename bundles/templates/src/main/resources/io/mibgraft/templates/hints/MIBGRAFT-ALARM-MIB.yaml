module: MIBGRAFT-ALARM-MIB
title: Alarms

# The objects of mibgraftAlarmEvent are only sent in notifications.
skip: [mibgraftAlarmEvent, mibgraftActiveRule, mibgraftActiveRow, mibgraftActiveSequence, mibgraftRuleCondition]

# An alarm's row goes when it is cleared.
optional: [mibgraftActiveTable]
tables:
  mibgraftActiveTable: {every: 1m, keep: 0}

macros:
  ALARMS.CRITICAL.MAX: 0
  ALARMS.MAJOR.MAX: 0
  ALARMS.MINOR.MAX: 0
  ALARMS.WARNING.MAX: 0
  ALARMS.INDETERMINATE.MAX: 0

graphs:
  Active: [mibgraftAlarmsCritical, mibgraftAlarmsMajor, mibgraftAlarmsMinor, mibgraftAlarmsWarning, mibgraftAlarmsIndeterminate]

triggers:
  A critical alarm is active:
    when: last(mibgraftAlarmsCritical)>{$ALARMS.CRITICAL.MAX}
    severity: disaster
    description: The items called mibgraftActiveText in the host's latest data say which.
  A major alarm is active:
    when: last(mibgraftAlarmsMajor)>{$ALARMS.MAJOR.MAX}
    severity: high
    description: The items called mibgraftActiveText in the host's latest data say which.
  A minor alarm is active:
    when: last(mibgraftAlarmsMinor)>{$ALARMS.MINOR.MAX}
    severity: average
    description: The items called mibgraftActiveText in the host's latest data say which.
  A warning alarm is active:
    when: last(mibgraftAlarmsWarning)>{$ALARMS.WARNING.MAX}
    severity: warning
    description: The items called mibgraftActiveText in the host's latest data say which.
  An indeterminate alarm is active:
    when: last(mibgraftAlarmsIndeterminate)>{$ALARMS.INDETERMINATE.MAX}
    severity: info
    description: The items called mibgraftActiveText in the host's latest data say which.
