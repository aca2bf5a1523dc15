module: MIBGRAFT-ARTEMIS-MIB
title: Artemis

# A broker without persistence has no disk to measure.
optional: [artemisBrokerDiskUse]

macros:
  ARTEMIS.QUEUE.MAX: 1000
  ARTEMIS.DISK.MAX.PERCENT: 85

graphs:
  Messages: [artemisBrokerAdded, artemisBrokerAcknowledged]
  Use of the limits: [artemisBrokerMemoryUse, artemisBrokerDiskUse]
  Queue depth: [artemisQueueDepth]
  Queue traffic: [artemisQueueAdded, artemisQueueAcknowledged, artemisQueueExpired]

triggers:
  A queue is long:
    when: min(artemisQueueDepth,5m)>{$ARTEMIS.QUEUE.MAX}
  The disk is nearly full:
    when: last(artemisBrokerDiskUse)>{$ARTEMIS.DISK.MAX.PERCENT}
    severity: high
