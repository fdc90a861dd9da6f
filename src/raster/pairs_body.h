/* Which pieces may cross. This works on control points, so its cost does not grow with the size at
 * which a glyph is drawn. Two filters leave few pairs for crossings_body.h, and most often none:
 *
 * 1. Every box is compared with every later one, in 8 bits, a piece in each lane. Pairs within a
 *    monotonic run of pieces are left out, which takes care of most neighbours.
 * 2. A pair is apart if all control points of one are on the same side of the other's strip.
 *
 * Both filters err only toward keeping a pair. */
#ifndef RCV_RASTER_PAIRS_BODY_H
#define RCV_RASTER_PAIRS_BODY_H

#include "raster/crossings_body.h"
#include "raster/strip_body.h"

enum {
  COARSE_STEPS = 253, /* leaves INT8_MAX free, to lie to the right of every box */
  MAX_PAIRS = 4 * RCV_MAX_PIECES
};

LANES_STEP bytes bytes_load(const int8_t *from) { return (bytes)ints_load(from); }
LANES_STEP bytes bytes_of(int8_t value) { return (bytes){0} + value; }

LANES_STEP bytes narrow_four(ints a, ints b, ints c, ints d) {
  return bytes_from_shorts(shorts_from_ints(a, b), shorts_from_ints(c, d));
}

LANES_STEP ints to_steps(const float *values, float origin, float scale) {
  return ints_from_floats((floats_load(values) - origin) * scale);
}

LANES_STEP void store_coarse(int8_t *to, const float *from, float origin, float scale) {
  const bytes steps =
      narrow_four(to_steps(from, origin, scale), to_steps(from + LANES, origin, scale),
                  to_steps(from + (size_t)2 * LANES, origin, scale),
                  to_steps(from + (size_t)3 * LANES, origin, scale));
  ints_store(to, (ints)(steps ^ INT8_MIN));
}

LANES_STEP void make_coarse_boxes(rcv_piece_batch *batch) {
  const size_t count = batch->count;
  float origin[2], scale[2];
#pragma GCC unroll 2
  for (size_t axis = 0; axis < 2; axis++) {
    origin[axis] = batch->box_min[axis];
    scale[axis] = COARSE_STEPS / (batch->box_max[axis] - origin[axis]);
  }
  for (size_t i = 0; i < count; i += BYTE_LANES) {
#pragma GCC unroll 2
    for (size_t axis = 0; axis < 2; axis++) {
      store_coarse(batch->coarse_min[axis] + i, batch->min[axis] + i, origin[axis] + RCV_CLEARANCE,
                   scale[axis]);
      store_coarse(batch->coarse_max[axis] + i, batch->max[axis] + i, origin[axis] - RCV_CLEARANCE,
                   scale[axis]);
    }
    const int32_t *ways = batch->ways + i;
    const bytes narrowed =
        narrow_four(ints_load(ways), ints_load(ways + LANES), ints_load(ways + (size_t)2 * LANES),
                    ints_load(ways + (size_t)3 * LANES));
    ints_store(batch->coarse_ways + i, (ints)narrowed);
    ints_store(batch->run_ways + i, (ints)narrowed);
  }
  ints_store(batch->coarse_min[0] + count, (ints)bytes_of(INT8_MAX));
  ints_store(batch->coarse_max[0] + count, (ints)bytes_of(INT8_MIN));
}

/* The first piece of a pair comes before the second. */
typedef struct piece_pairs {
  uint16_t first[MAX_PAIRS + LANES], second[MAX_PAIRS + LANES];
  size_t count;
} piece_pairs;

/* Lists the pairs that pass the first filter, and whose first piece is in the vector at `base`. */
LANES_STEP bool list_near_pairs(const rcv_piece_batch *batch, size_t base, piece_pairs *pairs) {
  const bytes left = bytes_load(batch->coarse_min[0] + base),
              right = bytes_load(batch->coarse_max[0] + base);
  const bytes top = bytes_load(batch->coarse_min[1] + base),
              bottom = bytes_load(batch->coarse_max[1] + base);
  bytes ways = bytes_load(batch->coarse_ways + base);
  uint32_t hits[RCV_MAX_PIECES], others[RCV_MAX_PIECES];
  size_t hit_count = 0, count = pairs->count;
  for (size_t other = base + 1, end = batch->count; other < end; other++) {
    ways |= bytes_load(batch->run_ways + other);
    const bytes is_apart = (bytes_load(batch->coarse_min[0] + other) > right) |
                           (left > bytes_load(batch->coarse_max[0] + other)) |
                           (bytes_load(batch->coarse_min[1] + other) > bottom) |
                           (top > bytes_load(batch->coarse_max[1] + other));
    const uint32_t bits = bytes_sign_bits(~is_apart & (ways == RCV_GOES_ALL));
    hits[hit_count] = bits;
    others[hit_count] = (uint32_t)other;
    hit_count += bits != 0;
  }
  /* One loop over all bits mispredicts less than a loop for each word. */
  for (size_t h = 0; h < hit_count;) {
    const size_t lane = (size_t)__builtin_ctz(hits[h]), a = base + lane, b = others[h] + lane;
    hits[h] &= hits[h] - 1;
    h += hits[h] == 0;
    if (count == MAX_PAIRS) return false;
    pairs->first[count] = (uint16_t)a;
    pairs->second[count] = (uint16_t)b;
    /* A contour's last and first piece may form a monotonic run too. */
    count += (size_t)((batch->last_in_contour[a] != (int32_t)b) |
                      ((batch->ways[a] | batch->ways[b]) == RCV_GOES_ALL));
  }
  pairs->count = count;
  return true;
}

LANES_STEP void load_pieces(const rcv_piece_batch *batch, const uint16_t *which, ints columns[8]) {
  const int32_t *heads[LANES], *tails[LANES];
#pragma GCC unroll 8
  for (size_t k = 0; k < LANES; k++) tails[k] = (heads[k] = batch->points[which[k]]) + 4;
  ints_load_columns(heads, columns);
  ints_load_columns(tails, columns + 4);
}

LANES_STEP piece_steps steps_to(const ints start[2], const ints point[2]) {
  return (piece_steps){floats_from_ints(point[0] - start[0]),
                       floats_from_ints(point[1] - start[1])};
}

LANES_STEP ints misses_strip(const ints own[8], const ints other[8]) {
  const piece_steps span = steps_to(own, own + 6);
  const strip around = strip_of(span, steps_to(own, own + 2), steps_to(own, own + 4));
  const floats a = offset_of(span, steps_to(own, other)),
               b = offset_of(span, steps_to(own, other + 2));
  const floats c = offset_of(span, steps_to(own, other + 4)),
               d = offset_of(span, steps_to(own, other + 6));
  return (floats_min(floats_min(a, b), floats_min(c, d)) > around.max) |
         (floats_max(floats_max(a, b), floats_max(c, d)) < around.min);
}

LANES_STEP bool examine_pairs(const rcv_piece_batch *batch, piece_pairs *pairs,
                              crossing_search *search) {
  const size_t count = pairs->count;
  memset(pairs->first + count, 0, LANES * sizeof *pairs->first);
  memset(pairs->second + count, 0, LANES * sizeof *pairs->second);
  for (size_t i = 0; i < count; i += LANES) {
    ints a[8], b[8];
    load_pieces(batch, pairs->first + i, a);
    load_pieces(batch, pairs->second + i, b);
    const ints is_pair = ints_counting() < (int32_t)(count - i);
    for (uint32_t near = ints_sign_bits(is_pair & ~(misses_strip(a, b) | misses_strip(b, a))); near;
         near &= near - 1) {
      const size_t pair = i + (size_t)__builtin_ctz(near);
      if (!cross_pieces(search, pairs->first[pair], pairs->second[pair])) return false;
    }
  }
  return true;
}

LANES_FUNCTION bool find_crossings(rcv_piece_batch *batch, const rcv_polyline *line,
                                   rcv_crossing_list *marks) {
  if (batch->may_have_loop) return false;
  make_coarse_boxes(batch);
  for (size_t c = 0, first = 0; c < batch->contour_count;
       first = (size_t)batch->contour_ends[c++] + 1) {
    batch->run_ways[first] = RCV_GOES_ALL;
    batch->last_in_contour[first] = batch->contour_ends[c];
  }
  piece_pairs pairs;
  pairs.count = marks->count = 0;
  for (size_t i = 0; i + 1 < batch->count; i += BYTE_LANES)
    if (!list_near_pairs(batch, i, &pairs)) return false;
  crossing_search search = {batch, line->x, line->y, marks, MAX_SEARCH_STEPS};
  return examine_pairs(batch, &pairs, &search);
}

#endif
