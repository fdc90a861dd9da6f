/* Degree elevation turns one curve into one cubic. No point of a curve moves farther than its
 * control points do, so this needs no sampling and cannot fail. */
#include "refit/cubic_fit.h"

static double squared(rcv_point p) { return rcv_dot(p, p); }

/* Returns the grid handle nearest to `ideal`, unless that bends the join and another one within the
 * squared distance `reach` does not. */
static rcv_point place_handle(const rcv_tangent_range *range, rcv_point ideal, double reach) {
  const rcv_point nearest = rcv_round_point(ideal);
  if (rcv_tangent_range_allows(range, nearest) || rcv_same_point(nearest, ideal)) return nearest;
  const double along = rcv_dot(ideal, range->own) / squared(range->own);
  rcv_grid_handles places;
  rcv_list_grid_handles(range, rcv_scale(range->own, along), &places);
  rcv_point best = nearest;
  for (size_t i = 0; i < places.count; i++) {
    const double miss = squared(rcv_sub(places.at[i], ideal));
    if (miss <= reach) best = places.at[i], reach = miss;
  }
  return best;
}

/* The handles that would put a cubic's control points on the elevated curve's, and the larger
 * squared error of its two ends. */
typedef struct elevation {
  rcv_handles ideal;
  double ends;
} elevation;

static inline elevation elevation_of(const rcv_segment *curve, rcv_point start, rcv_point end) {
  const rcv_point *p = curve->p, last = rcv_segment_end(curve);
  const rcv_point start_gap = rcv_sub(p[0], start), end_gap = rcv_sub(end, last);
  const double share = curve->degree == 2 ? 2.0 / 3 : 1;
  return (elevation){{rcv_add(rcv_scale(rcv_sub(p[1], p[0]), share), start_gap),
                      rcv_add(rcv_scale(rcv_sub(last, p[curve->degree - 1]), share), end_gap)},
                     rcv_max(squared(start_gap), squared(end_gap))};
}

/* The bound rests on a cubic's inner control points never weighing more than 3/4 together. */
static rcv_fitted_cubic with_bound(rcv_handles handles, const elevation *of) {
  const double inner = rcv_max(squared(rcv_sub(handles.first, of->ideal.first)),
                               squared(rcv_sub(handles.second, of->ideal.second)));
  return (rcv_fitted_cubic){handles, sqrt(rcv_max(of->ends, of->ends / 4 + inner * 3 / 4))};
}

double rcv_elevation_bound(const rcv_source_span *source, const rcv_handles *handles) {
  const elevation of = elevation_of(source->curves, source->joins[0].at, source->joins[1].at);
  return with_bound(*handles, &of).bound;
}

rcv_fitted_cubic rcv_elevate(double tolerance, const rcv_segment *curve, const rcv_join *start,
                             const rcv_join *end) {
  const elevation of = elevation_of(curve, start->at, end->at);
  if (curve->degree == 1) return (rcv_fitted_cubic){.bound = sqrt(of.ends)};
  if (rcv_same_point(start->at, end->at)) {
    /* Both ends round to one point. Dropping the curve is better than making a tiny loop of it. */
    const rcv_fitted_cubic nothing = with_bound((rcv_handles){{0, 0}, {0, 0}}, &of);
    if (nothing.bound <= tolerance) return nothing;
  }
  const double reach = (tolerance * tolerance * (1 - 1e-9) - of.ends / 4) * 4 / 3;
  const rcv_handles handles = {place_handle(&start->out, of.ideal.first, reach),
                               place_handle(&end->in, of.ideal.second, reach)};
  return with_bound(handles, &of);
}

bool rcv_elevate_plainly(const rcv_segment *curve, rcv_fitted_cubic *cubic) {
  /* Each of these holds one coordinate of both handles. */
  const rcv_point *p = curve->p;
  const rcv_xy x = {p[1].x - p[0].x, p[2].x - p[1].x}, y = {p[1].y - p[0].y, p[2].y - p[1].y};
  const rcv_xy ideal_x = x * (2.0 / 3), ideal_y = y * (2.0 / 3);
  const rcv_xy near_x = rcv_xy_round_even(ideal_x), near_y = rcv_xy_round_even(ideal_y);
  const rcv_xy along = x * near_x + y * near_y, across = rcv_xy_abs(x * near_y - y * near_x);
  const rcv_xy room = RCV_LEEWAY_SHARED * along - across, turn = x * rcv_xy_swapped(y);
  if (rcv_min(room[0], room[1]) <= 0 || turn[0] == turn[1]) return false;
  const rcv_xy miss =
      (near_x - ideal_x) * (near_x - ideal_x) + (near_y - ideal_y) * (near_y - ideal_y);
  *cubic = (rcv_fitted_cubic){{{near_x[0], near_y[0]}, {near_x[1], near_y[1]}},
                              sqrt(rcv_max(miss[0], miss[1]) * 3 / 4)};
  return true;
}
