/* What happens where two source segments meet, and what the refit must keep of it. */
#ifndef RCV_REFIT_JOINS_H
#define RCV_REFIT_JOINS_H

#include <recurve/refit.h>

#include "curve/smooth.h"
#include "refit/grid.h"

/* Rounding the handles may add no more to a join's turn than a smooth join can have. Where both
 * handles are free to turn, each gets half of that. */
#define RCV_LEEWAY_SHARED (RCV_SMOOTH_MAX_TURN / 2)
#define RCV_LEEWAY_ALONE RCV_SMOOTH_MAX_TURN

/* The directions that one handle may take. Both vectors point in the direction of travel, and
 * neither is of unit length. */
typedef struct rcv_tangent_range {
  rcv_point own; /* the source's tangent */
  rcv_point aim; /* the one that would make the join smooth; at a corner, `own` again */
  double leeway; /* tangent of the angle allowed beyond those two; 0 if horizontal or vertical */
} rcv_tangent_range;

typedef struct rcv_join {
  rcv_point at; /* on the grid */
  rcv_tangent_range in, out;
  bool is_implied; /* midway between two quadratics' control points, so no designer's point */
} rcv_join;

/* Lists the segments of a contour whose start must stay a point, and returns their number. Each
 * master is that contour's `count` segments. A join stays if, in any master, it is a corner, a
 * line's end or, unless the fit is `fewest`, an extremum. `kept` has room for `count` indices. */
size_t rcv_find_kept_joins(rcv_fit fit, const rcv_segment *const masters[], size_t master_count,
                           size_t count, size_t kept[]);

/* Coordinates are in grid steps, and `unit` of them make a font unit. Between two lines, which have
 * no handles, the ranges are not set. */
void rcv_join_classify(double unit, const rcv_segment *before, const rcv_segment *after,
                       rcv_join *join);

/* Whether a handle may point this way. One of no length may not. */
static inline bool rcv_tangent_range_allows(const rcv_tangent_range *range, rcv_point handle) {
  const double along = rcv_dot(range->own, handle), off_own = rcv_cross(range->own, handle);
  const double off_aim = rcv_cross(range->aim, handle);
  return (along > 0) & ((fabs(off_own) <= range->leeway * along) | (off_own * off_aim < 0) |
                        (fabs(off_aim) <= range->leeway * rcv_dot(range->aim, handle)));
}

#endif
