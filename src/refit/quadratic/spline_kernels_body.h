/* The spline fit's kernels, written once over lanes.h and compiled for each vector unit.
 *
 * A vector holds the eight samples of one quadratic. Their parameters never change, so the weights
 * of the off-curve points are constants, and it is the partners on the source that move. All of
 * this is an estimate; the proof is in proof.c. */
#ifndef RCV_REFIT_QUADRATIC_SPLINE_KERNELS_BODY_H
#define RCV_REFIT_QUADRATIC_SPLINE_KERNELS_BODY_H

#include "refit/kernels_body.h"
#include "refit/quadratic/spline.h"

LANES_FUNCTION points points_select(lane_mask mask, points chosen, points other) {
  return (points){(lanes)((mask & (lane_mask)chosen.x) | (~mask & (lane_mask)other.x)),
                  (lanes)((mask & (lane_mask)chosen.y) | (~mask & (lane_mask)other.y))};
}

/* The weights that a quadratic's samples give the off-curve point before its own, its own, and the
 * one after. */
typedef struct spline_basis {
  lanes before, own, after;
} spline_basis;

LANES_FUNCTION spline_basis basis_of(size_t index, size_t count) {
  const lanes t = EIGHTHS, s = 1 - t, none = {0};
  const lanes before = index > 0 ? 0.5F * s * s : none;
  const lanes after = index + 1 < count ? 0.5F * t * t : none;
  return (spline_basis){before, 2 * s * t + before + after, after};
}

LANES_FUNCTION points spline_samples(const rcv_master_spline *master, size_t count, size_t index) {
  const rcv_segment quadratic =
      rcv_spline_quadratic((rcv_point){0, 0}, master->points, count, master->end, index);
  const lanes t = EIGHTHS, s = 1 - t;
  const points ends =
      plus(times(points_of(quadratic.p[0]), s * s), times(points_of(quadratic.p[2]), t * t));
  return plus(ends, times(points_of(quadratic.p[1]), 2 * s * t));
}

typedef struct source_points {
  points at, velocity;
} source_points;

LANES_FUNCTION points coefficient(const float xy[2]) {
  return (points){lanes_of(xy[0]), lanes_of(xy[1])};
}

LANES_FUNCTION source_points on_curve(const float power[4][2], lanes t) {
  const polynomial c = {coefficient(power[1]), coefficient(power[2]), coefficient(power[3])};
  return (source_points){plus(position(&c, t), coefficient(power[0])), velocity(&c, t)};
}

/* The partners rise, so the first and the last say which curves they lie on. */
LANES_FUNCTION source_points on_source(const rcv_spline_pairing *pairing,
                                       const rcv_master_spline *master, lanes partners) {
  if (pairing->curve_count == 1) return on_curve(master->power[0], partners);
  const float *knots = pairing->knots;
  size_t i = 0;
  while (i + 1 < pairing->curve_count && knots[i + 1] <= partners[0]) i++;
  source_points found = on_curve(master->power[i], partners - knots[i]);
  while (++i < pairing->curve_count && knots[i] <= partners[RCV_LANES - 1]) {
    const source_points later = on_curve(master->power[i], partners - knots[i]);
    const lane_mask is_later = lanes_at_least(partners, lanes_of(knots[i]));
    found = (source_points){points_select(is_later, later.at, found.at),
                            points_select(is_later, later.velocity, found.velocity)};
  }
  return found;
}

LANES_FUNCTION void pair_spline(rcv_spline_pairing *pairing, const rcv_master_spline *masters,
                                size_t master_count) {
  for (size_t i = 0; i < pairing->point_count; i++) {
    const lanes partners = lanes_load(pairing->partner[i]);
    lanes ahead = {0}, speeds = lanes_of(1e-12F);
    for (const rcv_master_spline *master = masters; master < masters + master_count; master++) {
      const source_points source = on_source(pairing, master, partners);
      const float min_speed = master->length * (float)MIN_SPEED;
      ahead +=
          dot(minus(spline_samples(master, pairing->point_count, i), source.at), source.velocity);
      speeds += lanes_max(dot(source.velocity, source.velocity), lanes_of(min_speed * min_speed));
    }
    lanes_store(pairing->partner[i], clamped(partners + ahead / speeds));
  }
  pairing->partner[0][0] = 0;
}

typedef struct block_lanes {
  lanes xx, xy, yy;
} block_lanes;

/* What the samples so far add to one point's equations. */
typedef struct point_sums {
  block_lanes own, last;
  points gradient;
} point_sums;

LANES_FUNCTION block_lanes block_plus(block_lanes sum, block_lanes term, lanes factor) {
  return (block_lanes){sum.xx + term.xx * factor, sum.xy + term.xy * factor,
                       sum.yy + term.yy * factor};
}

LANES_FUNCTION rcv_symmetric_block block_sum(block_lanes block) {
  return (rcv_symmetric_block){lanes_sum(block.xx), lanes_sum(block.xy), lanes_sum(block.yy)};
}

LANES_FUNCTION point_sums sums_plus(point_sums sums, block_lanes metric, points pull, lanes own,
                                    lanes last) {
  return (point_sums){block_plus(sums.own, metric, own * own),
                      block_plus(sums.last, metric, own * last),
                      plus(sums.gradient, times(pull, own))};
}

LANES_FUNCTION void store_sums(const point_sums *sums, size_t point, rcv_spline_equations *to) {
  to->blocks[point][0] = block_sum(sums->own);
  if (point > 0) to->blocks[point][1] = block_sum(sums->last);
  to->gradient[point][0] = lanes_sum(sums->gradient.x);
  to->gradient[point][1] = lanes_sum(sums->gradient.y);
}

/* Sets the samples' tangents and errors, and returns the squared errors. */
LANES_FUNCTION lanes locate_samples(const rcv_spline_pairing *pairing, rcv_master_spline *master,
                                    size_t index, float slide) {
  rcv_spline_samples *samples = &master->samples[index];
  const source_points source = on_source(pairing, master, lanes_load(pairing->partner[index]));
  const points miss = minus(spline_samples(master, pairing->point_count, index), source.at);
  const points unit =
      times(source.velocity, 1 / (lanes_sqrt(dot(source.velocity, source.velocity)) + 1e-12F));
  const lanes across = cross(unit, miss), along = dot(unit, miss);
  lanes_store(samples->unit_x, unit.x);
  lanes_store(samples->unit_y, unit.y);
  lanes_store(samples->across, across);
  lanes_store(samples->along, along);
  return across * across + slide * along * along;
}

LANES_FUNCTION void measure_spline(const rcv_spline_pairing *pairing, rcv_master_spline *master,
                                   float slide, float emphasis, rcv_spline_equations *equations) {
  const size_t count = pairing->point_count;
  const lanes none = {0};
  const block_lanes no_block = {none, none, none};
  const point_sums no_sums = {no_block, no_block, {none, none}};
  point_sums before = no_sums, own = no_sums;
  lanes squares = none, weights = none, max_squared = none;
  for (size_t i = 0; i < count; i++) {
    rcv_spline_samples *samples = &master->samples[i];
    const lanes squared = locate_samples(pairing, master, i, slide);
    lanes weight = lanes_of(1);
    if (emphasis > 0)
      weight = lanes_load(samples->weight) * (lanes_sqrt(squared) * emphasis + WEIGHT_FLOOR);
    lanes_store(samples->weight, weight);
    squares += weight * squared;
    weights += weight;
    max_squared = lanes_max(max_squared, squared);
    const points unit = points_load(samples->unit_x, samples->unit_y), normal = {-unit.y, unit.x};
    const lanes loose = weight * slide, firm = weight - loose;
    const block_lanes metric = {loose + firm * normal.x * normal.x, firm * normal.x * normal.y,
                                loose + firm * normal.y * normal.y};
    const points pull = plus(times(normal, weight * lanes_load(samples->across)),
                             times(unit, loose * lanes_load(samples->along)));
    const spline_basis basis = basis_of(i, count);
    if (i > 0) {
      before = sums_plus(before, metric, pull, basis.before, none);
      store_sums(&before, i - 1, equations);
    }
    before = sums_plus(own, metric, pull, basis.own, basis.before);
    if (i + 1 == count) break;
    own = sums_plus(no_sums, metric, pull, basis.after, basis.own);
    if (i > 0)
      equations->blocks[i + 1][2] =
          block_sum(block_plus(no_block, metric, basis.after * basis.before));
  }
  store_sums(&before, count - 1, equations);
  equations->squares = lanes_sum(squares);
  equations->weight = lanes_sum(weights);
  equations->max_error = sqrtf(lanes_largest(max_squared));
}

/* The weight of an off-curve point in the samples of its own quadratic or a neighbouring one. */
LANES_FUNCTION lanes influence(size_t point, size_t index, size_t count) {
  const spline_basis basis = basis_of(index, count);
  return point < index ? basis.before : point == index ? basis.own : basis.after;
}

/* The mean is of eighth powers. Unlike the maximum, it still tells moves apart where the worst
 * sample depends on another point. */
LANES_FUNCTION void rate_moves(const rcv_master_spline *master, size_t point_count, size_t point,
                               float slide, const rcv_handle_moves *moves,
                               float errors[RCV_LANES]) {
  lanes powers[RCV_LANES] = {{0}};
  for (size_t i = point > 0 ? point - 1 : 0; i < point_count && i <= point + 1; i++) {
    const rcv_spline_samples *samples = &master->samples[i];
    const points unit =
        times(points_load(samples->unit_x, samples->unit_y), influence(point, i, point_count));
    for (size_t k = 0; k < moves->count; k++) {
      const points move = {lanes_of(moves->x[k]), lanes_of(moves->y[k])};
      const lanes across = lanes_load(samples->across) + cross(unit, move);
      const lanes along = lanes_load(samples->along) + dot(unit, move);
      const lanes squared = across * across + slide * along * along, fourth = squared * squared;
      powers[k] += fourth * fourth;
    }
  }
  float sums[RCV_LANES] = {0};
  for (size_t k = 0; k < moves->count; k++) sums[k] = lanes_sum(powers[k]);
  lanes_store(errors, lanes_sqrt(lanes_sqrt(lanes_sqrt(lanes_load(sums)))));
}

LANES_FUNCTION float move_point(rcv_master_spline *master, size_t point_count, size_t point,
                                float slide, rcv_point to) {
  const points move = points_of(rcv_sub(to, master->points[point]));
  master->points[point] = to;
  lanes max_squared = {0};
  for (size_t i = 0; i < point_count; i++) {
    rcv_spline_samples *samples = &master->samples[i];
    lanes across = lanes_load(samples->across), along = lanes_load(samples->along);
    if (i + 1 >= point && i <= point + 1) {
      const points unit =
          times(points_load(samples->unit_x, samples->unit_y), influence(point, i, point_count));
      lanes_store(samples->across, across += cross(unit, move));
      lanes_store(samples->along, along += dot(unit, move));
    }
    max_squared = lanes_max(max_squared, across * across + slide * along * along);
  }
  return sqrtf(lanes_largest(max_squared));
}

#endif
