/* Eight floats at a time, in one vector of os/lanes.h or in two. Sums have a fixed order, so both
 * give the same bits. */
#ifndef RCV_REFIT_LANES_H
#define RCV_REFIT_LANES_H

#include <math.h>

#include "os/lanes.h"

typedef float lanes __attribute__((vector_size(32)));
typedef int32_t lane_mask __attribute__((vector_size(sizeof(lanes))));
typedef float half_lanes __attribute__((vector_size(sizeof(lanes) / 2)));

typedef union split_lanes {
  lanes whole;
  half_lanes halves[2];
} split_lanes;

LANES_STEP half_lanes lanes_half(lanes a, size_t which) { return (split_lanes){a}.halves[which]; }

#if LANES == 8
#define ON_VECTORS(operation, a, b) operation(a, b)

/* Every lane takes the value of the one after it. */
LANES_STEP lanes lanes_next(lanes a, float last) { return floats_next(a, floats_of(last)); }
#else
#define ON_VECTORS(operation, a, b)                                                                \
  lanes_join(operation(lanes_half(a, 0), lanes_half(b, 0)),                                        \
             operation(lanes_half(a, 1), lanes_half(b, 1)))

LANES_STEP lanes lanes_join(floats low, floats high) {
  return (split_lanes){.halves = {low, high}}.whole;
}

LANES_STEP lanes lanes_next(lanes a, float last) {
  const floats low = lanes_half(a, 0), high = lanes_half(a, 1);
  return lanes_join(floats_next(low, high), floats_next(high, floats_of(last)));
}
#endif

#define ROOT_OF_FIRST(a, b) floats_sqrt(a)
#define IS_AT_LEAST(a, b) (floats)((a) >= (b))

LANES_STEP lanes lanes_min(lanes a, lanes b) { return ON_VECTORS(floats_min, a, b); }
LANES_STEP lanes lanes_max(lanes a, lanes b) { return ON_VECTORS(floats_max, a, b); }
LANES_STEP lanes lanes_sqrt(lanes a) { return ON_VECTORS(ROOT_OF_FIRST, a, a); }
LANES_STEP lanes lanes_abs(lanes a) { return (lanes)((lane_mask)a & INT32_MAX); }

/* GCC compares vectors that are wider than the unit one lane at a time. */
LANES_STEP lane_mask lanes_at_least(lanes a, lanes b) {
  return (lane_mask)ON_VECTORS(IS_AT_LEAST, a, b);
}

LANES_STEP float lanes_sum(lanes a) {
  const half_lanes four = lanes_half(a, 0) + lanes_half(a, 1);
  const half_lanes two = four + (half_lanes){four[2], four[3], four[2], four[3]};
  return two[0] + two[1];
}

LANES_STEP float lanes_largest(lanes a) {
  a = lanes_max(a, (split_lanes){.halves = {lanes_half(a, 1), lanes_half(a, 1)}}.whole);
  const float even = a[0] > a[2] ? a[0] : a[2], odd = a[1] > a[3] ? a[1] : a[3];
  return even > odd ? even : odd;
}

LANES_STEP lanes lanes_of(float a) {
#if LANES == 8
  return floats_of(a);
#else
  return lanes_join(floats_of(a), floats_of(a));
#endif
}

LANES_STEP lanes lanes_load(const float *from) {
  lanes a;
  memcpy(&a, from, sizeof a);
  return a;
}

LANES_STEP void lanes_store(float *to, lanes a) { memcpy(to, &a, sizeof a); }

#endif
