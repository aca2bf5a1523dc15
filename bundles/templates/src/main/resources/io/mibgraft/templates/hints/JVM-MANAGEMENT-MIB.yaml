module: JVM-MANAGEMENT-MIB
title: JVM

# Threads come and go too fast to discover, and the arguments and paths are no values to watch.
skip:
  - jvmThreadInstanceTable
  - jvmRT*Table
  - jvmRTSpec*
  - jvmMemMgrPoolRelTable
  - jvmMemManagerState
  - jvm*Support
  - jvm*Monitoring
  - jvm*VerboseLevel
  - jvm*Reset
  - jvm*InitSize
  - jvmMemoryGCCall
  - jvmMemPoolState
  - jvmMemPoolPeakCommitted
  - jvmMemPoolPeakMaxSize
  - jvmMemPoolCollectCommitted
  - jvmMemPoolCollectMaxSize
  - jvmMemPool*Thresh*

# The MIB declares these as counters.
gauges: [jvm*Used, jvm*Committed, jvm*MaxSize, jvmRT*Ms, jvmThreadPeakCount]

# A JVM that only interprets has no compiler.
optional: [jvmCompilation]

units:
  jvm*Used: bytes
  jvm*Committed: bytes
  jvm*MaxSize: bytes
  jvm*Ms: milliseconds
  jvmClasses*Count: classes
  jvmThread*Count: threads
  jvmMemGCCount: collections

macros:
  JVM.HEAP.MAX.PERCENT: 90
  JVM.GC.MAX.PERCENT: 20
  # The cycles of ZGC and Shenandoah run beside the application.
  JVM.GC.MAX.PERCENT:regex:"Cycles$": 100
  JVM.RESTART.TIME: 10m
  JVM.SILENCE.TIME: 5m

graphs:
  Heap: [jvmMemoryHeapUsed, jvmMemoryHeapCommitted, jvmMemoryHeapMaxSize]
  Memory outside the heap: [jvmMemoryNonHeapUsed, jvmMemoryNonHeapCommitted]
  Time in garbage collection: [jvmMemGCTimeMs]
  Memory pool: [jvmMemPoolUsed, jvmMemPoolCommitted, jvmMemPoolCollectUsed]
  Threads: [jvmThreadCount, jvmThreadDaemonCount, jvmThreadPeakCount]
  Classes: [jvmClassesLoadedCount]

triggers:
  The heap is nearly full:
    when: last(jvmMemoryHeapMaxSize)>0 and min(jvmMemoryHeapUsed,5m)>last(jvmMemoryHeapMaxSize)*{$JVM.HEAP.MAX.PERCENT}/100
    severity: high
  Garbage collection takes much of the time:
    when: min(jvmMemGCTimeMs,5m)>{$JVM.GC.MAX.PERCENT}*10
    severity: average
  Has restarted:
    when: last(jvmRTUptimeMs)<{$JVM.RESTART.TIME}
    severity: info
  Does not answer:
    when: nodata(jvmRTUptimeMs,{$JVM.SILENCE.TIME})=1
    severity: high
