/* The inner loops in plain C. kernels_avx2.c does the same operations in the same order. */
#include <math.h>
#include <stdlib.h>

#include "raster/kernels.h"

static inline float lerp(float a, float b, float t) { return a + (b - a) * t; }
static inline float larger(float a, float b) { return a > b ? a : b; }
static inline int32_t lower(int32_t a, int32_t b) { return a < b ? a : b; }
static inline int32_t higher(int32_t a, int32_t b) { return a > b ? a : b; }

/* De Casteljau's construction. Its first level gives the second derivative too, along which the
 * vertex is pushed out. */
static inline int32_t split_point(const float control[3], float t, float push) {
  const float a = control[0] * t;
  const float b = lerp(control[0], control[1], t), c = lerp(control[1], control[2], t);
  const float bend = (c - b) - (b - a);
  return (int32_t)(lerp(lerp(a, b, t), lerp(b, c, t), t) - bend * push);
}

static void subdivide(const rcv_ready_cubic *arcs, size_t count, rcv_polyline *line) {
  for (size_t i = 0; i < count; i++) {
    const rcv_ready_cubic arc = arcs[i];
    const float push = arc.step * arc.step * 0.5f;
    int32_t *restrict x = line->x + line->count, *restrict y = line->y + line->count;
    x[0] = arc.start_x;
    y[0] = arc.start_y;
    for (int32_t k = 1; k < (int32_t)arc.count; k++) {
      const float t = ((float)(k - 1) + RCV_END_CHORD) * arc.step;
      x[k] = arc.start_x + split_point(arc.x, t, push);
      y[k] = arc.start_y + split_point(arc.y, t, push);
    }
    line->count += arc.count;
  }
}

static size_t find_turns(const rcv_polyline *line, int32_t *turns) {
  size_t count = 0;
  int32_t before = 0;
  for (size_t i = 1; i < line->count; i++) {
    const int32_t heading = rcv_polyline_heading(line, i);
    turns[count] = (int32_t)i;
    count += heading != before;
    before = heading;
  }
  return count;
}

static size_t make_chains(const rcv_polyline *line, const int32_t *turns, size_t turn_count,
                          rcv_chord_chain *chains) {
  size_t count = 0;
  for (size_t i = 0; i + 1 < turn_count; i++) {
    if (rcv_polyline_heading(line, (size_t)turns[i]) == 0) continue;
    rcv_chord_chain chain = rcv_chain_between(line, turns[i], turns[i + 1]);
    chain.top = INT32_MAX;
    for (int32_t k = turns[i]; k <= turns[i + 1]; k++) {
      chain.top = lower(chain.top, line->y[k]);
      chain.bottom = higher(chain.bottom, line->y[k]);
    }
    chains[count++] = chain;
  }
  return count;
}

/* A chord's part in one column, between two heights in pixels below the top of `cell`. It ends in
 * that row or the next, and its three changes add up to its width exactly. */
static inline void add_part(uint16_t *cell, ptrdiff_t stride, int32_t width, float from, float to) {
  const float room_from = larger(1 - from, 0), room_to = larger(1 - to, 0);
  const float share =
      (fabsf(room_from - room_to) + RCV_LEAST_RISE) / (fabsf(from - to) + RCV_LEAST_RISE);
  const float half_width = (float)width * 0.5f;
  const float room = (room_from + room_to) * (share < 1 ? share : 1);
  const int32_t first = (int32_t)(half_width * room);
  const int32_t second = (int32_t)(half_width * ((4 - (from + to)) - room));
  cell[0] = (uint16_t)(cell[0] + first);
  cell[stride] = (uint16_t)(cell[stride] + second - first);
  cell[2 * stride] = (uint16_t)(cell[2 * stride] + width - second);
}

static void accumulate(const rcv_polyline *line, const rcv_cells *cells) {
  for (size_t i = 0; i < line->count; i++) {
    const int32_t heading = rcv_polyline_heading(line, i);
    if (heading == 0) continue;
    const size_t left = i + (heading < 0), right = i + (heading > 0);
    const int32_t x = line->x[left], width = line->x[right] - x;
    const int32_t column = x >> RCV_PIXEL_BITS;
    const int32_t row = lower(line->y[left], line->y[right]) >> RCV_PIXEL_BITS;
    const int32_t first_width = lower(width, RCV_PIXEL - (x & (RCV_PIXEL - 1)));
    const float from = (float)(line->y[left] - row * RCV_PIXEL) * (1.0f / RCV_PIXEL);
    const float to = (float)(line->y[right] - row * RCV_PIXEL) * (1.0f / RCV_PIXEL);
    const float middle = lerp(from, to, (float)first_width / (float)width);
    uint16_t *cell = cells->values + (row - cells->top) * cells->stride + (column - cells->left);
    add_part(cell, cells->stride, heading * first_width, from, middle);
    add_part(cell + 1, cells->stride, heading * (width - first_width), middle, to);
  }
}

static void sum_rows(const uint16_t *restrict cells, size_t stride, size_t width, size_t height,
                     uint16_t *restrict sums, uint8_t *restrict coverage) {
  for (size_t y = 0; y < height; y++, cells += stride, coverage += width)
    for (size_t x = 0; x < width; x++) {
      sums[x] = (uint16_t)(sums[x] + cells[x]);
      const int32_t area = lower(abs((int16_t)sums[x]), RCV_PIXEL);
      coverage[x] = (uint8_t)((area * UINT8_MAX + RCV_PIXEL / 2) >> RCV_PIXEL_BITS);
    }
}

const rcv_raster_kernels rcv_raster_portable = {subdivide, find_turns, make_chains, accumulate,
                                                sum_rows};
