/* No point of a curve moves farther than its control points do, so these bounds need no sampling.
 */
#include "refit/quadratic/plain.h"

/* A cubic differs from the quadratic through its ends and its middle by at most this share, √3/36,
 * of its third difference. It is rounded up. */
#define THIRD_DIFFERENCE_SHARE 0.048113

/* The most that rounding moves a point, rounded up. */
#define MAX_ROUNDING 0.70711

/* The first and last off-curve points of equal steps lie beside the cubic's tangents. Where one
 * must be horizontal or vertical, this share of the tolerance is left for moving the point onto it.
 * The rest is for the rounding along it and for the steps' own error. */
#define TANGENT_SHARE 0.4

static rcv_point third_difference(const rcv_segment *cubic) {
  const rcv_point *p = cubic->p;
  return rcv_add(rcv_sub(p[3], p[0]), rcv_scale(rcv_sub(p[1], p[2]), 3));
}

/* Returns the error of one quadratic in place of the cubic, at the position where it is largest. */
static double single_step_error(const rcv_spline_fitter *fitter, const rcv_spline_span *span) {
  double error = 0;
  for (size_t p = 0; p < fitter->mixture->position_count; p++)
    error = rcv_max(error, rcv_length(third_difference(&span->curves[p * span->stride])));
  return THIRD_DIFFERENCE_SHARE * error;
}

/* Returns how far that quadratic's off-curve point lies from any tangent that cannot turn. */
static double single_step_offset(const rcv_spline_fitter *fitter, const rcv_spline_span *span) {
  double offset = 0;
  for (size_t m = 0; m < fitter->mixture->master_count; m++) {
    const rcv_join *joins = span->joins + m * span->stride;
    const rcv_point third = third_difference(&span->curves[m * span->stride]);
    const rcv_tangent_range *ends[] = {&joins[0].out, &joins[1].in};
    for (size_t i = 0; i < RCV_COUNT_OF(ends); i++)
      if (ends[i]->leeway == 0)
        offset = rcv_max(offset, fabs(rcv_cross(rcv_unit(ends[i]->own), third)) / 4);
  }
  return offset;
}

static double cubed(size_t count) { return (double)count * (double)count * (double)count; }

/* The quadratic that stands for one source quadratic, or for one of `count` steps of a cubic. The
 * steps' joins lie midway between their off-curve points. */
static rcv_segment ideal_quadratic(const rcv_segment *curves, size_t count, size_t index) {
  if (curves->degree == 2) return curves[index];
  const rcv_segment step =
      rcv_segment_part(curves, (double)index / (double)count, (double)(index + 1) / (double)count);
  const rcv_point control = rcv_sub(rcv_scale(rcv_add(step.p[1], step.p[2]), 0.75),
                                    rcv_scale(rcv_add(step.p[0], step.p[3]), 0.25));
  return (rcv_segment){{step.p[0], control, step.p[3], step.p[3]}, 2};
}

static bool keeps_joins(const rcv_join *start, const rcv_join *end, rcv_point place) {
  return (!start || rcv_tangent_range_allows(&start->out, rcv_sub(place, start->at))) &&
         (!end || rcv_tangent_range_allows(&end->in, rcv_sub(end->at, place)));
}

/* Only a tangent that cannot turn draws the point to it. */
static rcv_point onto_tangent(rcv_point join, const rcv_tangent_range *range, rcv_point point) {
  if (range->leeway > 0) return point;
  return (rcv_point){range->own.x == 0 && range->own.y != 0 ? join.x : point.x,
                     range->own.y == 0 && range->own.x != 0 ? join.y : point.y};
}

/* Returns the lattice point nearest to `ideal`, unless that bends a join beside it and another
 * within `reach` does not. A join is NULL where it is implied. */
static rcv_point place_point(const rcv_join *start, const rcv_join *end, rcv_point ideal,
                             rcv_point offset, double reach) {
  const rcv_point nearest = rcv_round_to_lattice(ideal, offset);
  if (rcv_same_point(nearest, ideal) || keeps_joins(start, end, nearest)) return nearest;
  const rcv_point aimed =
      start ? onto_tangent(start->at, &start->out, ideal) : onto_tangent(end->at, &end->in, ideal);
  const rcv_point middle = rcv_round_to_lattice(aimed, offset);
  rcv_point best = nearest;
  for (int y = -1; y <= 1; y++)
    for (int x = -1; x <= 1; x++) {
      const rcv_point place = {middle.x + x, middle.y + y};
      const double miss = rcv_distance(place, ideal);
      if (miss <= reach && keeps_joins(start, end, place)) best = place, reach = miss;
    }
  return best;
}

/* The largest squared error of one point at any position. `points` has it in each master. */
static double worst_miss(const rcv_mixture *mixture, const rcv_point *points,
                         const rcv_point *ideal) {
  double worst = 0;
  for (size_t p = 0; p < mixture->position_count; p++) {
    const rcv_point miss =
        rcv_sub(rcv_point_at_position(mixture, p, points, sizeof *points), ideal[p]);
    worst = rcv_max(worst, rcv_dot(miss, miss));
  }
  return worst;
}

/* Rounding errors add up at the positions that mix several masters. So each master takes the corner
 * of its lattice square that is best for all positions, with the later masters not yet rounded. */
static void place_for_mixtures(const rcv_mixture *mixture, const rcv_point *ideal,
                               rcv_point *points) {
  for (size_t m = 0; m < mixture->master_count; m++) points[m] = ideal[m];
  for (size_t m = 0; m < mixture->master_count; m++) {
    const rcv_point nearest =
        rcv_round_to_lattice(ideal[m], rcv_lattice_offset(mixture, m, points, sizeof *points));
    const rcv_point gap = rcv_sub(ideal[m], nearest);
    const rcv_point step = {(gap.x > 0) - (gap.x < 0), (gap.y > 0) - (gap.y < 0)};
    const rcv_point moves[] = {{0, 0}, {step.x, 0}, {0, step.y}, step};
    rcv_point best = nearest;
    double min_miss = INFINITY;
    for (size_t k = 0; k < RCV_COUNT_OF(moves); k++) {
      points[m] = rcv_add(nearest, moves[k]);
      const double miss = worst_miss(mixture, points, ideal);
      if (miss < min_miss) best = points[m], min_miss = miss;
    }
    points[m] = best;
  }
  for (size_t p = mixture->master_count; p < mixture->position_count; p++)
    points[p] = rcv_point_at_position(mixture, p, points, sizeof *points);
}

static void place_points(rcv_spline_fitter *fitter, const rcv_spline_span *span, size_t count,
                         double step_error, rcv_point *points) {
  const rcv_mixture *mixture = fitter->mixture;
  const double reach = (fitter->tolerance - step_error - RCV_MAX_IMPLIED_MISS) * (1 - 1e-9);
  rcv_point *ideal = fitter->scratch.items;
  for (size_t i = 0; i < count; i++, points += mixture->position_count) {
    for (size_t p = 0; p < mixture->position_count; p++)
      ideal[p] = ideal_quadratic(span->curves + p * span->stride, count, i).p[1];
    if (mixture->position_count > mixture->master_count) {
      place_for_mixtures(mixture, ideal, points);
      continue;
    }
    for (size_t m = 0; m < mixture->master_count; m++) {
      const rcv_join *start = span->joins + m * span->stride, *end = start + span->count;
      points[m] = place_point(i == 0 && !start->is_implied ? start : NULL,
                              i + 1 == count && !end->is_implied ? end : NULL, ideal[m],
                              rcv_lattice_offset(mixture, m, points, sizeof *points), reach);
    }
  }
}

/* The farthest that rounding moved the curve at one position. A quadratic's off-curve point never
 * weighs more than half. `points` lie `stride` apart. */
static double rounding_error(const rcv_spline_span *span, size_t position, const rcv_point *points,
                             size_t count, size_t stride) {
  const rcv_join *start = span->joins + position * span->stride, *end = start + span->count;
  rcv_point from = start->at;
  double error = 0;
  for (size_t i = 0; i < count; i++) {
    const rcv_segment ideal = ideal_quadratic(span->curves + position * span->stride, count, i);
    const rcv_point own = points[i * stride];
    const rcv_point to =
        i + 1 < count ? rcv_scale(rcv_add(own, points[(i + 1) * stride]), 0.5) : end->at;
    const double ends = rcv_max(rcv_distance(from, ideal.p[0]), rcv_distance(to, ideal.p[2]));
    error = rcv_max(error, rcv_max(ends, (ends + rcv_distance(own, ideal.p[1])) / 2));
    from = to;
  }
  return error;
}

bool rcv_round_plainly(rcv_spline_fitter *fitter, const rcv_spline_span *span,
                       rcv_fitted_spline *spline) {
  size_t count = span->count;
  double step_error = 0;
  if (span->curves->degree == 3) {
    const double tolerance = fitter->tolerance < RCV_WHOLE_GRID_HOLDS
                                 ? RCV_SPLINE_STAND_IN_TOLERANCE
                                 : fitter->tolerance;
    const double room = tolerance - MAX_ROUNDING;
    const double single = single_step_error(fitter, span);
    const double offset = single_step_offset(fitter, span);
    while (single > room * cubed(count) || offset > TANGENT_SHARE * tolerance * cubed(count))
      count++;
    step_error = single / cubed(count);
  }
  const size_t stride = fitter->mixture->position_count, first = fitter->store.count;
  if (!RCV_RESERVE(fitter->store, first + count * stride) || !RCV_RESERVE(fitter->scratch, stride))
    return false;
  fitter->store.count += count * stride;
  rcv_point *points = fitter->store.items + first;
  place_points(fitter, span, count, step_error, points);
  double error = 0;
  for (size_t p = 0; p < stride; p++)
    error = rcv_max(error, rounding_error(span, p, points + p, count, stride));
  *spline = (rcv_fitted_spline){first, count, step_error + error};
  return true;
}
