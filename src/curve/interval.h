#ifndef RCV_CURVE_INTERVAL_H
#define RCV_CURVE_INTERVAL_H

#include <math.h>
#include <stddef.h>

/* Shifts `t` by whole periods to lie from `start` to `end`. */
static inline double rcv_wrap_parameter(double t, double start, double end) {
  if (t >= start && t <= end) return t;
  return fmod(t - start, end - start) + (t < start ? end : start);
}

/* Which of the intervals between rising knots holds `t`; the nearest, if none does. */
static inline size_t rcv_find_interval(const double *knots, size_t interval_count, double t) {
  size_t low = 0, high = interval_count;
  while (high - low > 1) {
    const size_t middle = low + (high - low) / 2;
    *(knots[middle] <= t ? &low : &high) = middle;
  }
  return low;
}

#endif
