module: MIBGRAFT-HIKARI-MIB
title: HikariCP

macros:
  HIKARI.WAITING.MAX: 0

graphs:
  Connections: [hikariPoolActive, hikariPoolIdle, hikariPoolTotal]
  Waiting threads: [hikariPoolWaiting]

triggers:
  Threads wait for a connection:
    when: min(hikariPoolWaiting,3m)>{$HIKARI.WAITING.MAX}
    severity: average
