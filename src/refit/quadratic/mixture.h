/* How the positions of a design space follow from its masters, and where that lets a master's
 * points lie if its deltas are to be whole numbers. */
#ifndef RCV_REFIT_QUADRATIC_MIXTURE_H
#define RCV_REFIT_QUADRATIC_MIXTURE_H

#include "refit/grid.h"

/* The first positions are the masters. Both tables have a row of `master_count` weights. */
typedef struct rcv_mixture {
  size_t master_count, position_count;
  const double *weights; /* for each position, of the masters that add up to it */
  const double *bases;   /* for each master, of the earlier ones that its delta is added to */
} rcv_mixture;

/* That of an outline which does not vary. */
static inline rcv_mixture rcv_single_master(void) {
  static const double weight = 1, base = 0;
  return (rcv_mixture){1, 1, &weight, &base};
}

/* The weighted sum of the first `count` masters' values, which lie `stride` bytes apart. */
static inline rcv_point rcv_mix_points(const double *weights, size_t count, const rcv_point *first,
                                       size_t stride) {
  rcv_point sum = {0, 0};
  for (size_t m = 0; m < count; m++)
    sum =
        rcv_add(sum, rcv_scale(*(const rcv_point *)((const char *)first + m * stride), weights[m]));
  return sum;
}

/* A master's point must lie a whole number of steps from this, which is less than a step from 0.
 * `first` is that point in the first master, and the earlier masters are rounded already. */
static inline rcv_point rcv_lattice_offset(const rcv_mixture *mixture, size_t master,
                                           const rcv_point *first, size_t stride) {
  if (master == 0) return (rcv_point){0, 0};
  const rcv_point base =
      rcv_mix_points(mixture->bases + master * mixture->master_count, master, first, stride);
  return rcv_sub(base, rcv_round_point(base));
}

static inline rcv_point rcv_round_to_lattice(rcv_point p, rcv_point offset) {
  return rcv_add(rcv_round_point(rcv_sub(p, offset)), offset);
}

static inline rcv_point rcv_point_at_position(const rcv_mixture *mixture, size_t position,
                                              const rcv_point *first, size_t stride) {
  return rcv_mix_points(mixture->weights + position * mixture->master_count, mixture->master_count,
                        first, stride);
}

#endif
