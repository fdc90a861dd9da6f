/* From segments to chords; flatten.c has the geometry.
 *
 * - `place` transforms control points in double precision, and converts them to fixed point.
 * - `plan` has a piece in each lane. It elevates the piece to a cubic, and takes the number of
 *   chords from bounds on its speed and its bend. Those bounds may ask for more chords than are
 *   needed, but they spare a loop that would end at a different time in each lane.
 * - `subdivide` has a vertex of one piece in each lane. Inner vertex k lies on a cubic polynomial
 * in k + END_CHORD, which is evaluated in single precision from the piece's start. */
#ifndef RCV_RASTER_CURVES_BODY_H
#define RCV_RASTER_CURVES_BODY_H

#include "raster/strip_body.h"

/* A chord spans at most this many pixels each way. The rest of a pixel is room for balancing. */
#define MAX_CHORD 0.975f
/* The first and last chord of a curve span this much of a step; those of a line, a whole one. */
#define END_CHORD 0.70710678f
/* A cubic's speed is at most 3 times its longest leg, and its second derivative at most 6 times
 * its largest second difference. A chord sags by an eighth of that, times its step squared. */
#define STEPS_PER_LEG (3 / (MAX_CHORD * RCV_PIXEL))
#define SAG_PER_BEND (6.0f / 8)

/* Each of these holds a value for x and one for y, repeated. */
typedef struct lane_transform {
  doubles straight, crossed, shift;
} lane_transform;

LANES_STEP doubles in_pairs(double x, double y) {
  const double values[] = {x, y, x, y};
  return (doubles)ints_load(values);
}

/* Transforms the points that start at number `first` of a piece's four. */
LANES_STEP doubles transform_points(const rcv_segment *segment, size_t first,
                                    const lane_transform *t, bool is_upright) {
  const doubles p =
      (doubles)ints_load(segment->p + (first < 2 ? first : segment->degree + first - 3));
  if (is_upright) return p * t->straight + t->shift;
  return p * t->straight + doubles_swap_pairs(p) * t->crossed + t->shift;
}

LANES_STEP void place_each(const rcv_segment *segments, size_t count, const lane_transform *t,
                           bool is_upright, rcv_piece_batch *batch) {
  enum { POINTS = sizeof(doubles) / sizeof(rcv_point) };
  const size_t first = batch->count;
  for (size_t i = 0; i < count; i++) {
#pragma GCC unroll 2
    for (size_t k = 0; k < 4; k += (size_t)2 * POINTS)
      ints_store(&batch->points[first + i][2 * k],
                 ints_from_doubles(transform_points(&segments[i], k, t, is_upright),
                                   transform_points(&segments[i], k + POINTS, t, is_upright)));
    batch->degree[first + i] = (int32_t)segments[i].degree;
  }
  batch->count = first + count;
}

LANES_FUNCTION void place(const rcv_segment *segments, size_t count, const rcv_transform *transform,
                          rcv_piece_batch *batch) {
  const lane_transform t = {in_pairs(transform->xx, transform->yy),
                            in_pairs(transform->xy, transform->yx),
                            in_pairs(transform->shift.x, transform->shift.y)};
  if (transform->xy == 0 && transform->yx == 0)
    place_each(segments, count, &t, true, batch);
  else
    place_each(segments, count, &t, false, batch);
}

/* One coordinate of some pieces, as cubics. */
typedef struct cubic_coordinate {
  floats first_leg, second_control, span; /* from the start */
  floats longest_leg, start_bend, end_bend;
  ints ways; /* as for x */
} cubic_coordinate;

/* What `plan` gathers over all pieces, lane by lane. */
typedef struct plan_totals {
  floats min[2], max[2], longest_leg;
  ints may_loop;
  uints chords;
} plan_totals;

/* Points that are yet to be checked may be so far apart that this wraps. */
LANES_STEP floats difference(ints to, ints from) {
  return floats_from_ints((ints)((uints)to - (uints)from));
}

/* Also records the pieces' extent in that coordinate. */
LANES_STEP cubic_coordinate elevate(const ints columns[8], size_t axis, floats handle_share,
                                    rcv_piece_batch *batch, size_t i, plan_totals *totals) {
  const ints *values = columns + axis;
  const floats zero = {0}, start = floats_from_ints(values[0]);
  const floats whole = difference(values[6], values[0]);
  const floats first = difference(values[2], values[0]) * handle_share;
  const floats last = difference(values[6], values[4]) * handle_share;
  const floats second = whole - last, middle = second - first;
  const floats min = start + floats_min(floats_min(first, second), floats_min(whole, zero));
  const floats max = start + floats_max(floats_max(first, second), floats_max(whole, zero));
  ints_store(batch->start[axis] + i, values[0]);
  floats_store(batch->span[axis] + i, whole);
  floats_store(batch->min[axis] + i, min);
  floats_store(batch->max[axis] + i, max);
  totals->min[axis] = floats_min(totals->min[axis], min);
  totals->max[axis] = floats_max(totals->max[axis], max);
  const floats min_leg = floats_min(first, floats_min(middle, last));
  const floats max_leg = floats_max(first, floats_max(middle, last));
  return (cubic_coordinate){first,
                            second,
                            whole,
                            floats_max(max_leg, -min_leg),
                            middle - first,
                            last - middle,
                            ((min_leg < 0) & RCV_GOES_LEFT) | ((max_leg > 0) & RCV_GOES_RIGHT)};
}

/* The push that balances the chords is linear in the parameter, so it leaves a cubic a cubic. A
 * line's vertices come `lead` of a step later than a curve's. */
LANES_STEP void set_powers(const cubic_coordinate *c, floats step, floats lead,
                           float powers[4][RCV_PIECE_ROOM], size_t i) {
  const floats squared = step * step, speed = c->first_leg * (3 * step);
  const floats bend = c->start_bend * squared;
  const floats twist = (c->end_bend - c->start_bend) * (squared * step);
  floats_store(powers[0] + i, speed * lead - 0.5f * bend);
  floats_store(powers[1] + i, speed - 0.5f * twist);
  floats_store(powers[2] + i, 3 * bend);
  floats_store(powers[3] + i, twist);
}

LANES_STEP void plan_lanes(rcv_piece_batch *batch, size_t i, plan_totals *totals) {
  const int32_t *heads[LANES], *tails[LANES];
#pragma GCC unroll 8
  for (size_t k = 0; k < LANES; k++) tails[k] = (heads[k] = batch->points[i + k]) + 4;
  ints columns[8];
  ints_load_columns(heads, columns);
  ints_load_columns(tails, columns + 4);
  const ints degree = ints_load(batch->degree + i);
  const floats handle_share = floats_from_ints(degree) * (1.0f / 3);
  const cubic_coordinate x = elevate(columns, 0, handle_share, batch, i, totals);
  const cubic_coordinate y = elevate(columns, 1, handle_share, batch, i, totals);
  const strip around =
      strip_of((piece_steps){x.span, y.span}, (piece_steps){x.first_leg, y.first_leg},
               (piece_steps){x.second_control, y.second_control});
  floats_store(batch->strip_min + i, around.min);
  floats_store(batch->strip_max + i, around.max);
  const floats bend =
      floats_sqrt(floats_max(x.start_bend * x.start_bend + y.start_bend * y.start_bend,
                             x.end_bend * x.end_bend + y.end_bend * y.end_bend));
  const floats longest_leg = floats_max(x.longest_leg, y.longest_leg);
  const floats steps = floats_max(longest_leg * STEPS_PER_LEG,
                                  floats_sqrt(bend * (SAG_PER_BEND / (RCV_MAX_SAG * RCV_PIXEL))));
  const floats lead = (floats)((degree == 1) & (ints)floats_of(1 - END_CHORD));
  const floats shortfall = 2 * (1 - END_CHORD) - (lead + lead);
  /* A vertical line covers nothing, so it stays whole. */
  const ints chords = 1 + (ints_from_floats(steps + shortfall) & (x.ways > 0));
  const floats step = 1 / (floats_from_ints(chords) - shortfall);
  const ints ways = x.ways | y.ways << 2;
  set_powers(&x, step, lead, batch->powers[0], i);
  set_powers(&y, step, lead, batch->powers[1], i);
  floats_store(batch->sag + i, step * step * bend * SAG_PER_BEND);
  ints_store(batch->chords + i, chords);
  ints_store(batch->ways + i, ways);
  ints_store(batch->last_in_contour + i, ints_of(-1));
  ints_store(batch->first_vertex + i, ints_of(0));
  totals->longest_leg = floats_max(totals->longest_leg, longest_leg);
  totals->may_loop |= (ways == RCV_GOES_ALL) & (degree == 3);
  totals->chords += (uints)chords;
}

/* Sets the box around all pieces. The maxima are negated, so that all four are found as minima. */
LANES_STEP void set_box(const plan_totals *totals, rcv_piece_batch *batch) {
  const floats sides[4] = {totals->min[0], totals->min[1], -totals->max[0], -totals->max[1]};
  const int32_t *rows[LANES];
#pragma GCC unroll 8
  for (size_t k = 0; k < LANES; k++) rows[k] = (const int32_t *)&sides[k % 4] + k / 4 * 4;
  ints columns[4];
  ints_load_columns(rows, columns);
  const floats min = floats_min(floats_min((floats)columns[0], (floats)columns[1]),
                                floats_min((floats)columns[2], (floats)columns[3])) -
                     RCV_CLEARANCE;
#pragma GCC unroll 2
  for (size_t axis = 0; axis < 2; axis++) {
    const float *low = (const float *)&min + axis, *other = low + LANES - 4;
    batch->box_min[axis] = low[0] < other[0] ? low[0] : other[0];
    batch->box_max[axis] = -(low[2] < other[2] ? low[2] : other[2]);
  }
}

LANES_FUNCTION size_t plan(rcv_piece_batch *batch) {
  const size_t count = batch->count;
  /* Copies of the first piece fill the spare lanes. */
#pragma GCC unroll 8
  for (size_t k = 0; k < LANES - 1; k++)
#pragma GCC unroll 2
    for (size_t at = 0; at < 8; at += LANES)
      ints_store(batch->points[count + k] + at, ints_load(batch->points[0] + at));
  ints_store(batch->degree + count, ints_of(batch->degree[0]));
  const floats far = floats_of(INFINITY);
  plan_totals totals = {.min = {far, far}, .max = {-far, -far}};
  for (size_t i = 0; i < count; i += LANES) plan_lanes(batch, i, &totals);
  set_box(&totals, batch);
  batch->has_long_piece = ints_sign_bits(totals.longest_leg > RCV_MAX_PIECE_EXTENT / 2.0f) != 0;
  batch->may_have_loop = ints_sign_bits(totals.may_loop) != 0;
  return (uint32_t)ints_sum((ints)totals.chords);
}

/* One coordinate of one piece, in every lane. */
typedef struct vertex_polynomial {
  ints start;
  floats powers[4];
} vertex_polynomial;

LANES_STEP vertex_polynomial polynomial_of(const rcv_piece_batch *batch, size_t axis, size_t i) {
  return (vertex_polynomial){
      ints_of(batch->points[i][axis]),
      {floats_of(batch->powers[axis][0][i]), floats_of(batch->powers[axis][1][i]),
       floats_of(batch->powers[axis][2][i]), floats_of(batch->powers[axis][3][i])}};
}

/* Lanes past the piece's end may hold anything. */
LANES_STEP ints vertices_at(const vertex_polynomial *p, floats u) {
  const floats *c = p->powers;
  return (ints)((uints)p->start + (uints)ints_nearest(((c[3] * u + c[2]) * u + c[1]) * u + c[0]));
}

/* Writes whole vectors, and the next piece overwrites the surplus. */
LANES_STEP void write_piece(const rcv_piece_batch *batch, size_t i, int32_t *xs, int32_t *ys) {
  const vertex_polynomial x = polynomial_of(batch, 0, i), y = polynomial_of(batch, 1, i);
  const int32_t chords = batch->chords[i];
  xs[0] = x.start[0];
  ys[0] = y.start[0];
  floats numbers = floats_from_ints(ints_counting());
  int32_t k = 1;
  do {
    const floats u = numbers + END_CHORD;
    ints_store(xs + k, vertices_at(&x, u));
    ints_store(ys + k, vertices_at(&y, u));
    numbers += (float)LANES;
    k += LANES;
  } while (k < chords);
}

LANES_FUNCTION void subdivide(rcv_piece_batch *batch, rcv_polyline *line) {
  enum { END_AND_GAP = 2 };
  int32_t *const xs = line->x, *const ys = line->y, *const first_vertex = batch->first_vertex;
  const size_t count = batch->count, contour_count = batch->contour_count;
  /* Until a piece's turn, its entry says how much room to leave after it; `plan` left 0. */
  for (size_t c = 0; c < contour_count; c++) first_vertex[batch->contour_ends[c]] = END_AND_GAP;
  int32_t at = (int32_t)line->count;
  for (size_t i = 0; i < count; i++) {
    const int32_t room = first_vertex[i] + batch->chords[i];
    first_vertex[i] = at;
    write_piece(batch, i, xs + at, ys + at);
    at += room;
  }
  for (size_t c = 0; c < contour_count; c++) {
    const int32_t last = batch->contour_ends[c], end = first_vertex[last] + batch->chords[last];
    xs[end] = batch->points[last][6];
    ys[end] = batch->points[last][7];
    xs[end + 1] = 0;
    ys[end + 1] = RCV_GAP;
  }
  line->count = (size_t)at;
}

#endif
