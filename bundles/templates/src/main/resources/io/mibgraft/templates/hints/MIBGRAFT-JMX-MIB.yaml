module: MIBGRAFT-JMX-MIB
title: Remote JMX

macros:
  JMX.FAILED.TIME: 3m

graphs:
  Calls: [jmxTargetCalls]

triggers:
  A JVM cannot be reached:
    when: count(jmxTargetState,{$JMX.FAILED.TIME},"eq",2)=0
    severity: high
