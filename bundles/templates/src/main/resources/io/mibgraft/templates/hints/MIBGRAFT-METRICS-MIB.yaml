module: MIBGRAFT-METRICS-MIB
title: Metrics

# A gauge may be a whole number, a fraction or text, and a counter may fall below zero.
optional: [metricsGaugeValue, metricsGaugeWhole, metricsCounterCount, metricsCounterLevel]

units:
  metricsGauge*: ''
  metricsTimerM*: ''
  metricsTimerP*: ''
  metricsHistogramM*: ''
  metricsHistogramP*: ''

# Set this for one timer, with its name as the context. The unit is the timer's own.
macros:
  METRICS.TIMER.P99.MAX: 1000000000

graphs:
  Counter: [metricsCounterCount]
  Meter: [metricsMeterCount]
  Gauge: [metricsGaugeValue]
  Timer: [metricsTimerMedian, metricsTimerP95, metricsTimerP99]

triggers:
  A timer is slow:
    when: min(metricsTimerP99,5m)>{$METRICS.TIMER.P99.MAX}
