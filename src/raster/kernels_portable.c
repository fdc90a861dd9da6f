/* The inner loops in plain C. kernels_avx2.c does the same operations in the same order. */
#include <math.h>
#include <stdlib.h>

#include "raster/kernels.h"

static inline float lerp(float a, float b, float t) { return a + (b - a) * t; }
static inline float larger(float a, float b) { return a > b ? a : b; }

/* 1 if `a` is below `b` all along what they share, -1 if it is above, and 0 if they cross or touch
 * anywhere but at the ends of that. */
static inline int32_t compare_chains(const rcv_polyline *line, const rcv_chord_chain *a,
                                     const rcv_chord_chain *b) {
  const int32_t *xs = line->x, *ys = line->y;
  const int32_t start = rcv_max_int(a->left, b->left), end = rcv_min_int(a->right, b->right);
  const ptrdiff_t a_step = a->heading, b_step = b->heading;
  ptrdiff_t i = a->first + a_step, k = b->first + b_step;
  while (xs[i] <= start) i += a_step;
  while (xs[k] <= start) k += b_step;
  const int64_t first = rcv_chord_offset(xs, ys, i - a_step, -a_step, k - b_step, -b_step, -1);
  int64_t min_offset = INT64_MAX, max_offset = INT64_MIN, offset;
  for (;;) {
    offset = rcv_chord_offset(xs, ys, i, a_step, k, b_step, 1);
    const int32_t x_a = xs[i], x_b = xs[k];
    if (rcv_min_int(x_a, x_b) >= end) break;
    min_offset = offset < min_offset ? offset : min_offset;
    max_offset = offset > max_offset ? offset : max_offset;
    i += a_step & -(ptrdiff_t)(x_a <= x_b);
    k += b_step & -(ptrdiff_t)(x_b <= x_a);
  }
  /* Two lone chords that meet at both ends are both below and above. */
  return ((min_offset > 0) & (first >= 0) & (offset >= 0)) -
         ((max_offset < 0) & (first <= 0) & (offset <= 0));
}

#define LANES 4
#define TARGET
typedef int32_t lanes __attribute__((vector_size(LANES * sizeof(int32_t))));
#include "raster/simple_body.h"

bool rcv_place_curve(const rcv_point points[4], int32_t degree, const rcv_raster_frame *frame,
                     rcv_curve_batch *batch) {
  int32_t *placed = batch->points[batch->count];
  for (size_t i = 0; i < 4; i++) {
    const rcv_point p = points[i];
    if (!(p.x >= RCV_GUARD_START && p.x < frame->guard_right + 1 && p.y >= RCV_GUARD_START &&
          p.y < frame->guard_bottom + 1))
      return false;
    placed[2 * i] = (int32_t)p.x;
    placed[2 * i + 1] = (int32_t)p.y;
    if (abs(placed[2 * i] - placed[0]) > RCV_MAX_CURVE_EXTENT ||
        abs(placed[2 * i + 1] - placed[1]) > RCV_MAX_CURVE_EXTENT)
      return false;
  }
  batch->degree[batch->count++] = degree;
  return true;
}

static size_t place(const rcv_segment *segments, size_t count, const rcv_raster_frame *frame,
                    rcv_curve_batch *batch) {
  for (size_t i = 0; i < count; i++) {
    rcv_point points[4];
    rcv_transform_curve(&segments[i], &frame->transform, points);
    if (!rcv_place_curve(points, (int32_t)segments[i].degree, frame, batch)) return i;
  }
  return count;
}

/* One coordinate of a curve, as a cubic. */
typedef struct cubic_coordinate {
  float legs[3], longest_leg, start_bend, end_bend;
} cubic_coordinate;

static inline cubic_coordinate elevate(const int32_t *values, float handle_share) {
  const float first = (float)(values[2] - values[0]) * handle_share;
  const float last = (float)(values[6] - values[4]) * handle_share;
  const float middle = (float)(values[6] - values[0]) - first - last;
  return (cubic_coordinate){{first, middle, last},
                            larger(fabsf(first), larger(fabsf(middle), fabsf(last))),
                            middle - first,
                            last - middle};
}

/* The push that balances the chords is linear in the parameter, so it leaves a cubic a cubic. */
static inline void push_out(const cubic_coordinate *c, float step, rcv_cubic_columns *cubics,
                            size_t i) {
  const float push = step * step * -0.5f;
  const float drift = (c->end_bend - c->start_bend) * push * (1.0f / 3);
  float control = c->start_bend * push;
  for (size_t k = 0; k < 3; k++) {
    const float leg = c->legs[k] + drift;
    cubics->control[k][i] = control;
    cubics->leg[k][i] = leg;
    control += leg;
  }
}

static size_t plan(rcv_curve_batch *batch) {
  int32_t total = 0;
  const size_t count = batch->count;
  for (size_t i = 0; i < count; i++) {
    const float handle_share = (float)batch->degree[i] * (1.0f / 3);
    const cubic_coordinate x = elevate(batch->points[i], handle_share);
    const cubic_coordinate y = elevate(batch->points[i] + 1, handle_share);
    const float bend = larger(x.start_bend * x.start_bend + y.start_bend * y.start_bend,
                              x.end_bend * x.end_bend + y.end_bend * y.end_bend);
    const float steps = larger(larger(x.longest_leg, y.longest_leg) * RCV_STEPS_PER_LEG,
                               sqrtf(sqrtf(bend) * RCV_SQUARED_STEPS_PER_BEND));
    const float end_chord = batch->degree[i] == 1 ? 1 : RCV_END_CHORD,
                shortfall = 2 - 2 * end_chord;
    /* A vertical line covers nothing, so it stays whole. */
    const int32_t chords = 1 + (int32_t)(steps + shortfall) * (x.longest_leg > 0);
    batch->step[i] = 1 / ((float)chords - shortfall);
    batch->first_cut[i] = end_chord * batch->step[i];
    push_out(&x, batch->step[i], &batch->x, i);
    push_out(&y, batch->step[i], &batch->y, i);
    batch->chords[i] = chords;
    total += chords;
  }
  return (size_t)total;
}

/* De Casteljau's construction. */
static inline int32_t split_point(const rcv_cubic_columns *cubics, size_t i, float t) {
  float p[3];
  for (size_t k = 0; k < 3; k++) p[k] = cubics->control[k][i] + cubics->leg[k][i] * t;
  return (int32_t)lerp(lerp(p[0], p[1], t), lerp(p[1], p[2], t), t);
}

static void subdivide(const rcv_curve_batch *batch, rcv_polyline *line) {
  for (size_t i = 0; i < batch->count; i++) {
    const int32_t start_x = batch->points[i][0], start_y = batch->points[i][1];
    const int32_t chords = batch->chords[i];
    int32_t *restrict x = line->x + line->count, *restrict y = line->y + line->count;
    x[0] = start_x;
    y[0] = start_y;
    for (int32_t k = 0; k < chords - 1; k++) {
      const float t = (float)k * batch->step[i] + batch->first_cut[i];
      x[k + 1] = start_x + split_point(&batch->x, i, t);
      y[k + 1] = start_y + split_point(&batch->y, i, t);
    }
    line->count += (size_t)chords;
  }
}

static size_t find_chains(const rcv_polyline *line, int32_t *restrict starts,
                          int32_t *restrict ends) {
  size_t started = 0, ended = 0;
  int32_t before = 0;
  for (size_t i = 1; i < line->count; i++) {
    const int32_t heading = rcv_polyline_heading(line, i);
    starts[started] = ends[ended] = (int32_t)i;
    started += (size_t)((heading != before) & (heading != 0));
    ended += (size_t)((heading != before) & (before != 0));
    before = heading;
  }
  return started;
}

static rcv_fixed_box measure_chains(const rcv_polyline *line, const int32_t *starts,
                                    const int32_t *ends, size_t count, rcv_chord_chain *chains) {
  rcv_fixed_box box = {INT32_MAX, INT32_MAX, 0, 0};
  for (size_t i = 0; i < count; i++) {
    int32_t top = INT32_MAX, bottom = 0;
    for (int32_t k = starts[i]; k <= ends[i]; k++) {
      top = rcv_min_int(top, line->y[k]);
      bottom = rcv_max_int(bottom, line->y[k]);
    }
    rcv_set_chain(&chains[i], line->x, starts[i], ends[i], top, bottom, &box);
  }
  return box;
}

static inline int32_t room_after(int32_t place) { return RCV_PIXEL - (place & (RCV_PIXEL - 1)); }

/* The area between a chord and the bottom of its top row, from its top end to the parameter t.
 * What lies below that row counts against it. */
static inline int32_t area_until(float t, float weight, float room, float half_rise) {
  return (int32_t)(weight * t * (room - half_rise * t));
}

/* The three changes add up to the width exactly, so no rounding is carried down the column. */
static inline void add_column(uint16_t *cell, ptrdiff_t stride, int32_t width, int32_t upper,
                              int32_t signed_area) {
  const int32_t excess = upper - signed_area;
  cell[0] = (uint16_t)(cell[0] + upper);
  cell[stride] = (uint16_t)(cell[stride] + width - upper - excess);
  cell[2 * stride] = (uint16_t)(cell[2 * stride] + excess);
}

/* A chord is followed from its top. It leaves its first row and its first column at most once. */
static void accumulate(const rcv_polyline *line, const rcv_cells *cells) {
  for (size_t i = 0; i < line->count; i++) {
    const int32_t heading = rcv_polyline_heading(line, i);
    if (heading == 0) continue;
    const int32_t run = line->x[i + 1] - line->x[i], drop = line->y[i + 1] - line->y[i];
    const int32_t left = rcv_min_int(line->x[i], line->x[i + 1]);
    const int32_t top = rcv_min_int(line->y[i], line->y[i + 1]);
    const bool falls_left = (run ^ drop) < 0;
    const int32_t width = abs(run), left_width = rcv_min_int(width, room_after(left));
    const int32_t first_width = abs(width * falls_left - left_width);
    const float room = (float)room_after(top), rise = fabsf((float)drop);
    const float in_row = room / larger(rise, room), in_column = (float)first_width / (float)width;
    const float weight = (float)run * (1.0f / RCV_PIXEL), half = rise * 0.5f;
    const int32_t upper = area_until(in_row < in_column ? in_row : in_column, weight, room, half);
    const int32_t signed_area = area_until(in_column, weight, room, half);
    uint16_t *cell = cells->values + ((top >> RCV_PIXEL_BITS) - cells->top) * cells->stride +
                     ((left >> RCV_PIXEL_BITS) - cells->left);
    add_column(cell + falls_left, cells->stride, heading * first_width, upper, signed_area);
    add_column(cell + !falls_left, cells->stride, run - heading * first_width,
               area_until(in_row, weight, room, half) - upper,
               area_until(1, weight, room, half) - signed_area);
  }
}

static void sum_rows(const uint16_t *restrict cells, size_t stride, size_t width, size_t height,
                     uint16_t *restrict sums, uint8_t *restrict coverage) {
  for (size_t y = 0; y < height; y++, cells += stride, coverage += width)
    for (size_t x = 0; x < width; x++) {
      sums[x] = (uint16_t)(sums[x] + cells[x]);
      const int32_t area = rcv_min_int(abs((int16_t)sums[x]), RCV_PIXEL);
      coverage[x] = (uint8_t)((area * UINT8_MAX + RCV_PIXEL / 2) >> RCV_PIXEL_BITS);
    }
}

const rcv_raster_kernels rcv_raster_portable = {place,          plan,      subdivide,  find_chains,
                                                measure_chains, is_simple, accumulate, sum_rows};
