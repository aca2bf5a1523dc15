module: MIBGRAFT-ACTIVEMQ-MIB
title: ActiveMQ

macros:
  ACTIVEMQ.QUEUE.MAX: 1000
  ACTIVEMQ.STORE.MAX.PERCENT: 90

graphs:
  Messages: [activemqBrokerEnqueued, activemqBrokerDequeued]
  Use of the limits: [activemqBrokerMemoryUse, activemqBrokerStoreUse, activemqBrokerTempUse]
  Queue depth: [activemqQueueDepth]
  Queue traffic: [activemqQueueEnqueued, activemqQueueDequeued, activemqQueueExpired]

triggers:
  A queue is long:
    when: min(activemqQueueDepth,5m)>{$ACTIVEMQ.QUEUE.MAX}
  The store is nearly full:
    when: last(activemqBrokerStoreUse)>{$ACTIVEMQ.STORE.MAX.PERCENT}
    severity: high
