module: MIBGRAFT-TOMCAT-MIB
title: Tomcat

macros:
  TOMCAT.THREADS.MAX.PERCENT: 90
  TOMCAT.ERRORS.MAX.PERCENT: 5

graphs:
  Requests: [tomcatConnectorRequests, tomcatConnectorErrors]
  Traffic: [tomcatConnectorReceived, tomcatConnectorSent]
  HTTP/2 requests: [tomcatUpgradeRequests, tomcatUpgradeErrors]
  Threads: [tomcatPoolBusyThreads, tomcatPoolThreads, tomcatPoolMaxThreads]
  Executor: [tomcatExecutorBusyThreads, tomcatExecutorThreads, tomcatExecutorMaxThreads]
  Sessions: [tomcatSessionActive]

triggers:
  Many requests fail:
    when: avg(tomcatConnectorErrors,5m)>avg(tomcatConnectorRequests,5m)*{$TOMCAT.ERRORS.MAX.PERCENT}/100
  Few threads are free:
    when: last(tomcatPoolMaxThreads)>0 and min(tomcatPoolBusyThreads,3m)>last(tomcatPoolMaxThreads)*{$TOMCAT.THREADS.MAX.PERCENT}/100
    severity: average
  Few threads of an executor are free:
    when: min(tomcatExecutorBusyThreads,3m)>last(tomcatExecutorMaxThreads)*{$TOMCAT.THREADS.MAX.PERCENT}/100
    severity: average
