module: MIBGRAFT-JVM-MIB
title: JVM process

# Not every operating system has these.
optional: [processOpenFiles, processMaxFiles, processHostLoad]

macros:
  JVM.DEADLOCKED.MAX: 0
  JVM.FILES.MAX.PERCENT: 90

graphs:
  CPU time: [processCpuTime]
  Open files: [processOpenFiles]
  Buffers: [bufferPoolUsed, bufferPoolCapacity]

triggers:
  Threads are in a deadlock:
    when: last(processDeadlockedThreads)>{$JVM.DEADLOCKED.MAX}
    severity: high
  Few file descriptors are left:
    when: min(processOpenFiles,5m)>last(processMaxFiles)*{$JVM.FILES.MAX.PERCENT}/100
    severity: average
