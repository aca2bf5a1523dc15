# A module for Prometheus's snmp_exporter, in the format of version 0.21. Set the community below.
# Versions from 0.23 on refuse this file. For those, use templates/snmp-exporter; see docs/templates.md.
mibgraft:
  version: 2
  auth:
    community: public
  walk:
    - 1.3.6.1.4.1.42.2.145.3.163.1.1.1
    - 1.3.6.1.4.1.42.2.145.3.163.1.1.2
    - 1.3.6.1.4.1.8072.9999.9999.1.1
    - 1.3.6.1.4.1.8072.9999.9999.1.3
    - 1.3.6.1.4.1.8072.9999.9999.1.4
  get:
    - 1.3.6.1.4.1.42.2.145.3.163.1.1.3.1.0
    - 1.3.6.1.4.1.42.2.145.3.163.1.1.4.11.0
  metrics:
    - name: jvmClassesLoadedCount
      oid: 1.3.6.1.4.1.42.2.145.3.163.1.1.1.1
      type: gauge
      help: Classes that are loaded
    - name: jvmMemoryHeapUsed
      oid: 1.3.6.1.4.1.42.2.145.3.163.1.1.2.11
      type: gauge
      help: Bytes of heap in use
    - name: jvmMemoryHeapMaxSize
      oid: 1.3.6.1.4.1.42.2.145.3.163.1.1.2.13
      type: gauge
      help: Bytes of heap at most
    - name: jvmMemoryNonHeapUsed
      oid: 1.3.6.1.4.1.42.2.145.3.163.1.1.2.21
      type: gauge
      help: Bytes in use outside the heap
    - name: jvmMemGCCount
      oid: 1.3.6.1.4.1.42.2.145.3.163.1.1.2.101.1.2
      type: counter
      help: Collections
      indexes:
        - {labelname: manager, type: gauge}
      lookups:
        - {labels: [manager], labelname: collector, oid: 1.3.6.1.4.1.42.2.145.3.163.1.1.2.100.1.2, type: DisplayString}
    - name: jvmMemGCTimeMs
      oid: 1.3.6.1.4.1.42.2.145.3.163.1.1.2.101.1.3
      type: counter
      help: Milliseconds spent collecting
      indexes:
        - {labelname: manager, type: gauge}
      lookups:
        - {labels: [manager], labelname: collector, oid: 1.3.6.1.4.1.42.2.145.3.163.1.1.2.100.1.2, type: DisplayString}
    - name: jvmMemPoolUsed
      oid: 1.3.6.1.4.1.42.2.145.3.163.1.1.2.110.1.11
      type: gauge
      help: Bytes in use in a pool
      indexes:
        - {labelname: index, type: gauge}
      lookups:
        - {labels: [index], labelname: pool, oid: 1.3.6.1.4.1.42.2.145.3.163.1.1.2.110.1.2, type: DisplayString}
    - name: jvmThreadCount
      oid: 1.3.6.1.4.1.42.2.145.3.163.1.1.3.1
      type: gauge
      help: Live threads
    - name: jvmRTUptimeMs
      oid: 1.3.6.1.4.1.42.2.145.3.163.1.1.4.11
      type: gauge
      help: Milliseconds since the JVM started
    - name: osgiBundlesInstalled
      oid: 1.3.6.1.4.1.8072.9999.9999.1.1.2
      type: gauge
      help: Bundles that are not resolved
    - name: osgiBundlesActive
      oid: 1.3.6.1.4.1.8072.9999.9999.1.1.6
      type: gauge
      help: Bundles that are active
    - name: osgiBundleState
      oid: 1.3.6.1.4.1.8072.9999.9999.1.1.10.1.4
      type: gauge
      help: 2 installed, 3 resolved, 6 active
      indexes:
        - {labelname: id, type: gauge}
      lookups:
        - {labels: [id], labelname: bundle, oid: 1.3.6.1.4.1.8072.9999.9999.1.1.10.1.2, type: DisplayString}
    - name: osgiComponentsUnsatisfiedReference
      oid: 1.3.6.1.4.1.8072.9999.9999.1.3.5
      type: gauge
      help: Components that lack a service
    - name: osgiComponentsFailed
      oid: 1.3.6.1.4.1.8072.9999.9999.1.3.6
      type: gauge
      help: Components that failed to activate
    - name: osgiAgentxRequests
      oid: 1.3.6.1.4.1.8072.9999.9999.1.4.3
      type: counter
      help: Requests from the master
    - name: osgiAgentxFailedRequests
      oid: 1.3.6.1.4.1.8072.9999.9999.1.4.4
      type: counter
      help: Requests answered with an error
    - name: osgiAgentxNotificationsDropped
      oid: 1.3.6.1.4.1.8072.9999.9999.1.4.6
      type: counter
      help: Notifications that were dropped
