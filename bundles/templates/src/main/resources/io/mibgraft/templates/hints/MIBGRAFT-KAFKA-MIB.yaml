module: MIBGRAFT-KAFKA-MIB
title: Kafka

# Only a controller has these.
optional: [kafkaActiveControllers, kafkaOfflinePartitions, kafkaActiveBrokers, kafkaFencedBrokers, kafkaUncleanElections]

macros:
  KAFKA.STOPPED.TIME: 3m
  KAFKA.UNDER_REPLICATED.MAX: 0
  KAFKA.OFFLINE.MAX: 0

graphs:
  Messages: [kafkaMessagesIn]
  Traffic: [kafkaBytesIn, kafkaBytesOut]
  Partitions: [kafkaPartitions, kafkaLeaders, kafkaUnderReplicated, kafkaUnderMinIsr]
  Topic: [kafkaTopicMessagesIn]

triggers:
  The broker is not running:
    when: count(kafkaBrokerState,{$KAFKA.STOPPED.TIME},"eq",3)=0
    severity: high
  Partitions lack replicas:
    when: min(kafkaUnderReplicated,3m)>{$KAFKA.UNDER_REPLICATED.MAX}
    severity: average
  Partitions are offline:
    when: last(kafkaOfflinePartitions)>{$KAFKA.OFFLINE.MAX}
    severity: disaster
