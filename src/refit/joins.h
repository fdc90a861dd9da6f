/* What happens where two source segments meet, and what the refit must keep of it. */
#ifndef RCV_REFIT_JOINS_H
#define RCV_REFIT_JOINS_H

#include <recurve/refit.h>

#include "curve/segment.h"

/* The directions open to one handle, as travelled. Neither is of unit length. */
typedef struct rcv_tangent_range {
  rcv_point own; /* the source's tangent */
  rcv_point aim; /* the one that would make the join smooth; at a corner, `own` again */
  double leeway; /* tangent of the angle allowed beyond those two; 0 if level or upright */
} rcv_tangent_range;

typedef struct rcv_join {
  rcv_point at; /* on the grid */
  rcv_tangent_range in, out;
  bool is_implied; /* midway between two quadratics' control points, so no designer's point */
} rcv_join;

/* Whether the result must have a point here: a corner, a line's end or, by the fit, an extremum. */
bool rcv_join_is_kept(rcv_fit fit, const rcv_segment *before, const rcv_segment *after);

/* Coordinates are in grid steps, and `unit` of them make a font unit. Between two lines, which have
 * no handles, only `at` is set. */
void rcv_join_classify(double unit, const rcv_segment *before, const rcv_segment *after,
                       rcv_join *join);

/* The nearest whole number in two additions, for |value| < 2^51. Halves go to even. */
static inline double rcv_round_even(double value) { return (value + 0x1.8p52) - 0x1.8p52; }

/* Halves go up, so that a shape rounds alike wherever it stands on the grid. */
static inline rcv_point rcv_round_point(rcv_point p) {
  const rcv_point even = {rcv_round_even(p.x), rcv_round_even(p.y)};
  return (rcv_point){even.x + (p.x - even.x == 0.5), even.y + (p.y - even.y == 0.5)};
}

static inline bool rcv_is_whole(rcv_point p) {
  return (rcv_round_even(p.x) == p.x) && (rcv_round_even(p.y) == p.y);
}

static inline rcv_point rcv_round_to_grid(rcv_point p, double grid) {
  return rcv_scale(rcv_round_point(rcv_scale(p, 1 / grid)), grid);
}

/* Whether a handle may point this way. One of no length may not. */
static inline bool rcv_tangent_range_allows(const rcv_tangent_range *range, rcv_point handle) {
  const double along = rcv_dot(range->own, handle), off_own = rcv_cross(range->own, handle);
  const double off_aim = rcv_cross(range->aim, handle);
  return (along > 0) & ((fabs(off_own) <= range->leeway * along) | (off_own * off_aim < 0) |
                        (fabs(off_aim) <= range->leeway * rcv_dot(range->aim, handle)));
}

#endif
