module: MIBGRAFT-CAMEL-MIB
title: Camel

macros:
  CAMEL.STOPPED.TIME: 3m
  CAMEL.FAILURES.MAX: 0

graphs:
  Exchanges: [camelContextCompleted, camelContextFailed]
  Exchanges of a route: [camelRouteCompleted, camelRouteFailed]
  Exchanges in flight: [camelRouteInflight]

triggers:
  A route is not started:
    when: min(camelRouteState,{$CAMEL.STOPPED.TIME})>1
    severity: average
  Exchanges fail:
    when: avg(camelRouteFailed,5m)>{$CAMEL.FAILURES.MAX}
