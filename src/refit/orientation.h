/* Mirror images of a run are all fitted in one orientation. So a symmetric glyph gets symmetric
 * points, and the cache knows a run in any of its 16 guises. */
#ifndef RCV_REFIT_ORIENTATION_H
#define RCV_REFIT_ORIENTATION_H

#include "refit/run_cache.h"

/* A map of the grid onto itself, and the direction in which the run is then travelled. */
typedef struct rcv_run_orientation {
  rcv_point signs;
  bool swaps_axes; /* after the signs */
  bool is_reversed;
} rcv_run_orientation;

/* Whether a run's second half repeats its first backward, mirrored or turned half round, with no
 * point more than about `slack` from its image. */
bool rcv_run_is_symmetric(const rcv_segment *curves, size_t count, double slack);

/* Half of all runs are swapped, so a branch would be hard to predict. */
static inline rcv_point rcv_swap_if(bool swaps, rcv_xy xy) {
  const rcv_xy chosen = rcv_xy_choose((rcv_xy_mask){0, 0} - (int64_t)swaps, rcv_xy_swapped(xy), xy);
  return (rcv_point){chosen[0], chosen[1]};
}

/* Adding 0 turns -0 into 0, so that equal runs have equal bytes. */
static inline rcv_point rcv_orient(const rcv_run_orientation *orientation, rcv_point p) {
  const rcv_xy flipped = (rcv_xy){p.x, p.y} * rcv_xy_of(&orientation->signs) + 0.0;
  return rcv_swap_if(orientation->swaps_axes, flipped);
}

/* The general case of the next function. It takes the same three vectors. */
rcv_run_orientation rcv_break_orientation_tie(const rcv_point ahead[3]);

/* Chooses by a run's chord and its first and last handles, all as travelled. Mostly the chord alone
 * settles the map, and the handles only the direction. */
static inline rcv_run_orientation rcv_choose_run_orientation(rcv_point chord, rcv_point first,
                                                             rcv_point last) {
  const double wide = fabs(chord.x), tall = fabs(chord.y);
  rcv_run_orientation chosen = {{copysign(1, chord.x), copysign(1, chord.y)}, tall > wide, false};
  const rcv_point a = rcv_orient(&chosen, first), b = rcv_orient(&chosen, last);
  if (wide * tall * (wide - tall) * (a.x - b.x) == 0)
    return rcv_break_orientation_tie((const rcv_point[]){chord, first, last});
  chosen.is_reversed = b.x > a.x;
  chosen.signs = rcv_scale(chosen.signs, copysign(1, a.x - b.x));
  return chosen;
}

static inline rcv_point rcv_unorient(const rcv_run_orientation *orientation, rcv_point p) {
  p = rcv_swap_if(orientation->swaps_axes, (rcv_xy){p.x, p.y});
  return (rcv_point){p.x * orientation->signs.x, p.y * orientation->signs.y};
}

static inline rcv_tangent_range rcv_orient_range(const rcv_run_orientation *orientation,
                                                 const rcv_tangent_range *range) {
  const double sign = orientation->is_reversed ? -1 : 1;
  return (rcv_tangent_range){rcv_orient(orientation, rcv_scale(range->own, sign)),
                             rcv_orient(orientation, rcv_scale(range->aim, sign)), range->leeway};
}

/* The points past a curve's degree repeat its end. */
static inline void rcv_orient_curve(const rcv_run_orientation *orientation,
                                    const rcv_segment *curve, rcv_point origin,
                                    rcv_segment *oriented) {
  const uint32_t degree = oriented->degree = curve->degree;
  const ptrdiff_t step = 1 - 2 * orientation->is_reversed;
  const rcv_point *start = curve->p + (size_t)degree * orientation->is_reversed;
#pragma GCC unroll 4
  for (uint32_t k = 0; k < 4; k++)
    oriented->p[k] =
        rcv_orient(orientation, rcv_sub(start[step * (k < degree ? k : degree)], origin));
}

/* A fitted curve as the contour travels it. The caller reverses the order of the curves. */
static inline rcv_relative_cubic rcv_unorient_step(const rcv_run_orientation *orientation,
                                                   const rcv_relative_cubic *step) {
  const rcv_point first = rcv_unorient(orientation, step->handles.first),
                  second = rcv_unorient(orientation, step->handles.second),
                  chord = rcv_unorient(orientation, step->chord);
  if (!orientation->is_reversed) return (rcv_relative_cubic){{first, second}, chord};
  return (rcv_relative_cubic){{rcv_scale(second, -1), rcv_scale(first, -1)}, rcv_scale(chord, -1)};
}

#endif
