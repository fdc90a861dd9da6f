/* The refit's kernels, written once over lanes.h and compiled for each vector unit.
 *
 * A vector holds the eight samples of one source curve, so each loop takes a curve at a time. A
 * sample's residual is its distance from its partner on the cubic, along the source's normal. That
 * is linear in the lengths of the two handles, so `seed` and `measure` only have to sum the terms
 * of a 2 x 2 least-squares system. `choose` uses the same linear model to compare grid points.
 *
 * Those three are estimates. Only `bound` is a proof, and it covers the curves between the samples
 * too. Everything is in single precision, for eight lanes, and measured from the cubic's start so
 * that the error stays in proportion to the curve. All vector units give the same bits. */
#ifndef RCV_REFIT_KERNELS_BODY_H
#define RCV_REFIT_KERNELS_BODY_H

#include "refit/kernels.h"
#include "refit/lanes.h"

#define EIGHTHS ((lanes){0, 0.125F, 0.25F, 0.375F, 0.5F, 0.625F, 0.75F, 0.875F})

/* The next three values are empirical. They affect how often a fit is found, never the bound. */

/* In the first fit, a miss along the curve counts this much beside one across it. */
#define SEED_SLIDE_WEIGHT 0.05F

/* This share of the tolerance is added to each residual, so that no sample's weight dies out. */
#define WEIGHT_FLOOR 0.1F

/* A projection divides by the cubic's speed, or by this share of the span's length if that is more.
 */
#define MIN_SPEED 0.15

/* This share of the size of source and handles is added to the bound, to cover its own rounding. It
 * is 64 times the 2^-24 that one single-precision operation can be off by. */
#define ROUNDING_ALLOWANCE 0x1p-18

typedef struct points {
  lanes x, y;
} points;

/* c1 t + c2 t² + c3 t³ */
typedef struct polynomial {
  points c1, c2, c3;
} polynomial;

LANES_FUNCTION points points_of(rcv_point p) {
  return (points){lanes_of((float)p.x), lanes_of((float)p.y)};
}
LANES_FUNCTION points points_load(const float *x, const float *y) {
  return (points){lanes_load(x), lanes_load(y)};
}
LANES_FUNCTION points plus(points a, points b) { return (points){a.x + b.x, a.y + b.y}; }
LANES_FUNCTION points minus(points a, points b) { return (points){a.x - b.x, a.y - b.y}; }
LANES_FUNCTION points times(points a, lanes factor) { return (points){a.x * factor, a.y * factor}; }
LANES_FUNCTION lanes dot(points a, points b) { return a.x * b.x + a.y * b.y; }
LANES_FUNCTION lanes cross(points a, points b) { return a.x * b.y - a.y * b.x; }

LANES_FUNCTION points points_next(points a, float last_x, float last_y) {
  return (points){lanes_next(a.x, last_x), lanes_next(a.y, last_y)};
}

LANES_FUNCTION polynomial polynomial_of(rcv_point chord, const rcv_handles *handles) {
  const points whole = points_of(chord), first = points_of(handles->first);
  const points ends = plus(first, points_of(handles->second));
  const lanes three = lanes_of(3);
  return (polynomial){times(first, three), times(minus(minus(whole, ends), first), three),
                      minus(times(ends, three), plus(whole, whole))};
}

LANES_FUNCTION points position(const polynomial *c, lanes t) {
  return times(plus(times(plus(times(c->c3, t), c->c2), t), c->c1), t);
}

LANES_FUNCTION points half_acceleration(const polynomial *c, lanes t) {
  return plus(times(c->c3, 3 * t), c->c2);
}

LANES_FUNCTION points velocity(const polynomial *c, lanes t) {
  return plus(times(plus(half_acceleration(c, t), c->c2), t), c->c1);
}

/* Clamps to [0, 1]. NaN becomes 0, since lanes_max then gives its second argument. */
LANES_FUNCTION lanes clamped(lanes t) { return lanes_min(lanes_max(t, lanes_of(0)), lanes_of(1)); }

/* Returns a curve's samples, measured from the cubic's start. */
LANES_FUNCTION points targets(const rcv_fit_span *span, const rcv_curve_samples *samples) {
  return plus(points_load(samples->x, samples->y), points_of(rcv_sub(samples->start, span->start)));
}

LANES_FUNCTION void sample(const rcv_segment *curve, rcv_curve_samples *samples) {
  const rcv_point *p = curve->p, chord = rcv_sub(rcv_segment_end(curve), p[0]);
  const double reach = curve->degree == 2 ? 2.0 / 3 : 1;
  const rcv_point first = rcv_sub(p[1], p[0]);
  const rcv_point second = rcv_sub(rcv_segment_end(curve), p[curve->degree - 1]);
  const rcv_handles handles = {rcv_scale(first, reach), rcv_scale(second, reach)};
  const polynomial c = polynomial_of(chord, &handles);
  const points at = position(&c, EIGHTHS), speed = velocity(&c, EIGHTHS);
  const points lead = times(speed, lanes_of(1.0F / (3 * RCV_LANES)));
  const lanes pace = lanes_sqrt(dot(speed, speed));
  const points unit = times(speed, 1 / (pace + 1e-12F));
  lanes_store(samples->x, at.x);
  lanes_store(samples->y, at.y);
  lanes_store(samples->lead_x, lead.x);
  lanes_store(samples->lead_y, lead.y);
  lanes_store(samples->unit_x, unit.x);
  lanes_store(samples->unit_y, unit.y);
  samples->start = p[0];
  samples->end_lead_x = (float)(handles.second.x / RCV_LANES);
  samples->end_lead_y = (float)(handles.second.y / RCV_LANES);
  samples->length = lanes_sum(pace) / RCV_LANES;
  samples->share = sqrtf(samples->length);
}

LANES_FUNCTION void pair_evenly(rcv_fit_span *span) {
  const float step = 1 / (float)span->count;
  for (size_t i = 0; i < span->count; i++) lanes_store(span->t[i], (EIGHTHS + (float)i) * step);
}

LANES_FUNCTION rcv_moments seed(rcv_fit_span *span) {
  float total = 1e-12F, before = 0;
  for (size_t i = 0; i < span->count; i++) total += span->samples[i].share;
  const float scale = 1 / total;
  const points chord = points_of(rcv_sub(span->end, span->start));
  const points leaving = points_of(span->leaving), arriving = points_of(span->arriving);
  lanes aa = {0}, ab = {0}, bb = {0}, ar = {0}, br = {0};
  for (size_t i = 0; i < span->count; i++) {
    const rcv_curve_samples *samples = &span->samples[i];
    const lanes t = (EIGHTHS * samples->share + before) * scale, s = 1 - t;
    const lanes weight = lanes_of(samples->share * scale);
    before += samples->share;
    lanes_store(span->t[i], t);
    lanes_store(span->weight[i], weight);
    const points unit = points_load(samples->unit_x, samples->unit_y);
    const points miss = minus(times(chord, t * t * (3 - 2 * t)), targets(span, samples));
    const lanes b1 = 3 * t * s * s, b2 = -3 * t * t * s;
    /* x is across the source and y along it. */
    const points a = {b1 * cross(unit, leaving), b1 * dot(unit, leaving)};
    const points b = {b2 * cross(unit, arriving), b2 * dot(unit, arriving)};
    const points r = {cross(unit, miss), dot(unit, miss)};
    const lanes slide = weight * SEED_SLIDE_WEIGHT;
    const points weighted_a = {a.x * weight, a.y * slide}, weighted_b = {b.x * weight, b.y * slide};
    aa += dot(weighted_a, a);
    ab += dot(weighted_a, b);
    bb += dot(weighted_b, b);
    ar += dot(weighted_a, r);
    br += dot(weighted_b, r);
  }
  return (rcv_moments){
      lanes_sum(aa), lanes_sum(ab), lanes_sum(bb), lanes_sum(ar), lanes_sum(br), 0, 0, 0};
}

LANES_FUNCTION rcv_moments measure(rcv_fit_span *span, const rcv_handles *handles, float emphasis) {
  const polynomial c = polynomial_of(rcv_sub(span->end, span->start), handles);
  const points leaving = points_of(span->leaving), arriving = points_of(span->arriving);
  const lanes min_speed = lanes_of((float)(span->length * MIN_SPEED));
  lanes aa = {0}, ab = {0}, bb = {0}, ar = {0}, br = {0}, rr = {0}, weights = {0}, largest = {0};
  for (size_t i = 0; i < span->count; i++) {
    const rcv_curve_samples *samples = &span->samples[i];
    const points unit = points_load(samples->unit_x, samples->unit_y);
    const lanes from = lanes_load(span->t[i]);
    const points miss = minus(position(&c, from), targets(span, samples)),
                 speed = velocity(&c, from);
    const lanes t = clamped(from - dot(unit, miss) / lanes_max(dot(unit, speed), min_speed));
    const lanes step = t - from, s = 1 - t;
    const lanes r = cross(unit, miss) +
                    step * (cross(unit, speed) + step * cross(unit, half_acceleration(&c, from)));
    lanes weight = lanes_load(span->weight[i]);
    if (emphasis > 0) weight *= lanes_abs(r) * emphasis + WEIGHT_FLOOR;
    lanes_store(span->t[i], t);
    lanes_store(span->weight[i], weight);
    lanes_store(span->residual[i], r);
    const lanes both = 3 * t * s;
    const lanes a = both * s * cross(unit, leaving), b = both * t * cross(arriving, unit);
    const lanes weighted_a = a * weight, weighted_b = b * weight;
    aa += weighted_a * a;
    ab += weighted_a * b;
    bb += weighted_b * b;
    ar += weighted_a * r;
    br += weighted_b * r;
    rr += weight * r * r;
    weights += weight;
    largest = lanes_max(largest, lanes_abs(r));
  }
  return (rcv_moments){lanes_sum(aa), lanes_sum(ab), lanes_sum(bb),      lanes_sum(ar),
                       lanes_sum(br), lanes_sum(rr), lanes_sum(weights), lanes_largest(largest)};
}

/* Here a lane is a move of the first handle, and the samples pass one by one. */
LANES_FUNCTION rcv_handle_choice choose(const rcv_fit_span *span, const rcv_handle_moves *first,
                                        const rcv_handle_moves *second) {
  const points first_moves = points_load(first->x, first->y);
  const points second_moves = points_load(second->x, second->y);
  lanes largest[RCV_LANES] = {{0}};
  for (size_t i = 0; i < span->count; i++) {
    const rcv_curve_samples *samples = &span->samples[i];
    for (size_t k = 0; k < RCV_LANES; k++) {
      const float t = span->t[i][k], s = 1 - t, both = 3 * t * s;
      const points unit = {lanes_of(samples->unit_x[k]), lanes_of(samples->unit_y[k])};
      const lanes by_first = span->residual[i][k] + both * s * cross(unit, first_moves);
      float by_second[RCV_LANES];
      lanes_store(by_second, both * t * cross(unit, second_moves));
      for (size_t j = 0; j < RCV_LANES; j++)
        largest[j] = lanes_max(largest[j], lanes_abs(by_first - by_second[j]));
    }
  }
  rcv_handle_choice best = {0, 0, INFINITY};
  float best_score = INFINITY;
  for (size_t j = 0; j < second->count; j++)
    for (size_t k = 0; k < first->count; k++) {
      const float score = largest[j][k] + first->penalty[k] + second->penalty[j];
      if (score < best_score) best_score = score, best = (rcv_handle_choice){k, j, largest[j][k]};
    }
  return best;
}

/* The largest squared length on cubics with these control points. It is a convex function, and the
 * inner two points never weigh more than 3/4 together. */
LANES_FUNCTION lanes hull_squared(points p0, points p1, points p2, points p3) {
  const lanes ends = lanes_max(dot(p0, p0), dot(p3, p3));
  return lanes_max(ends, 0.25F * ends + 0.75F * lanes_max(dot(p1, p1), dot(p2, p2)));
}

/* Takes one Newton step toward the place where the cubic crosses each sample's normal. */
LANES_FUNCTION void improve_pairing(rcv_fit_span *span, const rcv_handles *handles) {
  const polynomial c = polynomial_of(rcv_sub(span->end, span->start), handles);
  const lanes min_speed = lanes_of((float)(span->length * MIN_SPEED));
  for (size_t i = 0; i < span->count; i++) {
    const rcv_curve_samples *samples = &span->samples[i];
    const points unit = points_load(samples->unit_x, samples->unit_y);
    const lanes t = lanes_load(span->t[i]);
    const lanes ahead = dot(unit, minus(position(&c, t), targets(span, samples)));
    lanes_store(span->t[i], clamped(t - ahead / lanes_max(dot(unit, velocity(&c, t)), min_speed)));
  }
  span->t[0][0] = 0;
}

/* The control points of the difference between each eighth of a curve and its partner. */
typedef struct differences {
  points d0, d1, d2, d3;
} differences;

/* A span is walked backward, and each curve needs these of the point that follows it. */
typedef struct following_point {
  float t, x, y, speed_x, speed_y;
} following_point;

LANES_FUNCTION following_point span_end(const rcv_fit_span *span, const rcv_handles *handles) {
  const rcv_point gap = rcv_sub(span->end, span->source_end);
  return (following_point){1, (float)gap.x, (float)gap.y, (float)(3 * handles->second.x),
                           (float)(3 * handles->second.y)};
}

__attribute__((always_inline)) LANES_FUNCTION differences step_back(const rcv_fit_span *span,
                                                                    size_t curve,
                                                                    const polynomial *c,
                                                                    following_point *next) {
  const rcv_curve_samples *samples = &span->samples[curve];
  const lanes t = lanes_load(span->t[curve]);
  const points speed = velocity(c, t), lead = points_load(samples->lead_x, samples->lead_y);
  const lanes third = (lanes_next(t, next->t) - t) * (1.0F / 3);
  const points d0 = minus(position(c, t), targets(span, samples));
  const points d3 = points_next(d0, next->x, next->y);
  const points d1 = plus(d0, minus(times(speed, third), lead));
  const points d2 = minus(d3, minus(times(points_next(speed, next->speed_x, next->speed_y), third),
                                    points_next(lead, samples->end_lead_x, samples->end_lead_y)));
  *next = (following_point){t[0], d0.x[0], d0.y[0], speed.x[0], speed.y[0]};
  return (differences){d0, d1, d2, d3};
}

LANES_FUNCTION double rounding_allowance(const rcv_fit_span *span, const rcv_handles *handles) {
  const double size = span->length + fabs(handles->first.x) + fabs(handles->first.y) +
                      fabs(handles->second.x) + fabs(handles->second.y) + 2;
  return size * ROUNDING_ALLOWANCE;
}

/* Each eighth of a source curve is paired with the part of the cubic between two parameters. The
 * parts join up and run from 0 to 1, so every point of either curve has a partner on the other.
 * Partners differ by a cubic polynomial, whose control points bound it. How well the parameters
 * were chosen decides only how tight that is. */
LANES_FUNCTION double bound(const rcv_fit_span *span, const rcv_handles *handles) {
  const polynomial c = polynomial_of(rcv_sub(span->end, span->start), handles);
  following_point next = span_end(span, handles);
  lanes largest = {0};
  for (size_t i = span->count; i-- > 0;) {
    const differences d = step_back(span, i, &c, &next);
    largest = lanes_max(largest, hull_squared(d.d0, d.d1, d.d2, d.d3));
  }
  return sqrtf(lanes_largest(largest)) + rounding_allowance(span, handles);
}

#endif
