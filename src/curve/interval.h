#ifndef RCV_CURVE_INTERVAL_H
#define RCV_CURVE_INTERVAL_H

#include <stddef.h>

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
