/* De Casteljau's scheme on one coordinate, for segments and for curves of any degree. */
#ifndef RCV_CURVE_CASTELJAU_H
#define RCV_CURVE_CASTELJAU_H

#include <stddef.h>

/* Exact at both ends, and where a equals b. */
static inline double rcv_mix(double a, double b, double t) { return t == 1 ? b : a + (b - a) * t; }

/* The scheme with `to` in its first `steps_at_to` steps and `from` in the rest. It overwrites the
 * degree + 1 values. */
static inline double rcv_blossom(double *values, size_t degree, double from, double to,
                                 size_t steps_at_to) {
#pragma GCC unroll 3
  for (size_t step = 0; step < degree; step++) {
    const double t = step < steps_at_to ? to : from;
#pragma GCC unroll 3
    for (size_t i = 0; i < degree - step; i++) values[i] = rcv_mix(values[i], values[i + 1], t);
  }
  return values[0];
}

#endif
