/* Where the chords of two pieces cross. Each piece is cut down in turn to the chords that meet a
 * strip around the other, a vertex in each lane, until one chord is left of each. A line counts as
 * one chord from the start.
 *
 * The test of two chords is in integers, and exact. Contours often share a vertex or a stretch of
 * edge, so ties are broken as if each piece were moved by (ε, ε²) from the one before it. */
#ifndef RCV_RASTER_CROSSINGS_BODY_H
#define RCV_RASTER_CROSSINGS_BODY_H

#include "os/lanes.h"
#include "raster/kernels.h"

enum {
  MAX_SEARCH_STEPS = 1 << 14, /* for one outline; past that, the sweep is the faster way */
  STRIP_ROUNDING = 16         /* what single precision may add to an offset within a piece */
};

typedef struct crossing_search {
  const rcv_piece_batch *batch;
  const int32_t *xs, *ys;
  rcv_crossing_list *marks;
  int32_t steps_left;
} crossing_search;

/* The chords of a piece between two of its vertices. */
typedef struct strand {
  int32_t piece, from, to;
  bool is_line;
} strand;

LANES_STEP bool is_straight(strand s) { return s.is_line | (s.to - s.from == 1); }

/* Cuts `cut` down to the chords that meet the strip around `other`. False if none does. */
LANES_STEP bool clip_strand(const crossing_search *search, strand *cut, strand other) {
  const int32_t *xs = search->xs, *ys = search->ys;
  const int32_t start_x = xs[other.from], start_y = ys[other.from];
  const float dx = (float)(xs[other.to] - start_x), dy = (float)(ys[other.to] - start_y);
  /* The sag grows with the square of the chords, and one more allows for the balancing. */
  const int32_t chords = other.to - other.from, sags = (chords * chords + 1) & -!is_straight(other);
  const float reach =
      ((float)sags * search->batch->sag[other.piece] + STRIP_ROUNDING) * (fabsf(dx) + fabsf(dy));
  int32_t from = INT32_MAX, to = 0, at = cut->from;
  do {
    const floats offset = dx * floats_from_ints(ints_load(ys + at) - start_y) -
                          dy * floats_from_ints(ints_load(xs + at) - start_x);
    const floats next = dx * floats_from_ints(ints_load(ys + at + 1) - start_y) -
                        dy * floats_from_ints(ints_load(xs + at + 1) - start_x);
    const uint32_t meets =
        ints_sign_bits((floats_min(offset, next) <= reach) & (floats_max(offset, next) >= -reach) &
                       (ints_counting() < cut->to - at));
    const int32_t none = -(meets == 0);
    from = rcv_min_int(from, (at + __builtin_ctz(meets | 1U << LANES)) | (none & INT32_MAX));
    to = rcv_max_int(to, (at + 32 - __builtin_clz(meets | 1)) & ~none);
    at += LANES;
  } while (at < cut->to);
  cut->from = from;
  cut->to = to;
  return from < to;
}

/* How far a vertex is to the right of a straight strand, times the strand's length. */
LANES_STEP int64_t offset_of_vertex(const crossing_search *search, strand s, int32_t vertex) {
  const int32_t *xs = search->xs, *ys = search->ys;
  return (int64_t)(xs[s.to] - xs[s.from]) * (ys[vertex] - ys[s.from]) -
         (int64_t)(ys[s.to] - ys[s.from]) * (xs[vertex] - xs[s.from]);
}

/* Whether a point on a straight strand is to its right once it has moved by (ε, ε²). */
LANES_STEP bool tie_goes_right(const crossing_search *search, strand s) {
  const int32_t dx = search->xs[s.to] - search->xs[s.from],
                dy = search->ys[s.to] - search->ys[s.from];
  return (dy < 0) | ((dy == 0) & (dx > 0));
}

LANES_STEP void set_mark(rcv_crossing_mark *mark, strand s, double share, int32_t other_piece) {
  const int32_t chords = s.to - s.from, passed = rcv_min_int((int32_t)(share * chords), chords - 1);
  mark->vertex = s.from + passed;
  mark->order = rcv_order_along(s.from + passed, share * chords - passed, other_piece);
}

LANES_STEP bool cross_straight_strands(crossing_search *search, strand a, strand b) {
  const rcv_piece_batch *batch = search->batch;
  const int32_t last = batch->last_in_contour[a.piece];
  const bool opens_contour = (last >= b.piece) & (a.from == batch->first_vertex[a.piece]);
  const bool closes_contour =
      (last == b.piece) & (b.to == batch->first_vertex[b.piece] + batch->chords[b.piece]);
  if ((a.to == b.from) | (opens_contour & closes_contour)) return true;
  const int64_t a_start = offset_of_vertex(search, b, a.from),
                a_end = offset_of_vertex(search, b, a.to);
  const int64_t b_start = offset_of_vertex(search, a, b.from),
                b_end = offset_of_vertex(search, a, b.to);
  /* A contour's start is also its end, so the rule for ties would put it on both sides. */
  if (opens_contour & (a_start == 0)) return false;
  const int64_t a_tie = !tie_goes_right(search, b), b_tie = tie_goes_right(search, a);
  const bool a_ends_right = a_end + a_tie > 0;
  if (((a_start + a_tie > 0) == a_ends_right) | ((b_start + b_tie > 0) == (b_end + b_tie > 0)))
    return true;

  rcv_crossing_list *marks = search->marks;
  if (marks->count == RCV_COUNT_OF(marks->items)) return false;
  rcv_crossing_mark *on_a = marks->items + marks->count, *on_b = on_a + 1;
  marks->count += 2;
  const double share = (double)a_start / (double)(a_start - a_end);
  set_mark(on_a, a, share, b.piece);
  set_mark(on_b, b, (double)b_start / (double)(b_start - b_end), a.piece);
  const int32_t *xs = search->xs, *ys = search->ys;
  on_a->x = on_b->x = (int32_t)(xs[a.from] + 0.5 + share * (xs[a.to] - xs[a.from]));
  on_a->y = on_b->y = (int32_t)(ys[a.from] + 0.5 + share * (ys[a.to] - ys[a.from]));
  on_a->change = 2 * a_ends_right - 1;
  on_b->change = -on_a->change;
  return true;
}

LANES_STEP strand first_half(strand s) {
  return (strand){s.piece, s.from, (s.from + s.to) / 2, false};
}

/* False if the search gives up. A strand that no strip shortens is halved, so this goes no deeper
 * than the two counts of chords have bits. */
LANES_FUNCTION bool cross_strands(crossing_search *search, strand a, strand b) {
  while (!(is_straight(a) && is_straight(b))) {
    if (--search->steps_left < 0) return false;
    const int32_t before = a.to - a.from + b.to - b.from;
    if (!is_straight(a) && !clip_strand(search, &a, b)) return true;
    if (!is_straight(b) && !clip_strand(search, &b, a)) return true;
    if (a.to - a.from + b.to - b.from < before) continue;
    if (is_straight(b) || (!is_straight(a) && a.to - a.from > b.to - b.from)) {
      if (!cross_strands(search, first_half(a), b)) return false;
      a.from = first_half(a).to;
    } else {
      if (!cross_strands(search, a, first_half(b))) return false;
      b.from = first_half(b).to;
    }
  }
  return cross_straight_strands(search, a, b);
}

LANES_STEP strand whole_piece(const rcv_piece_batch *batch, int32_t piece) {
  const int32_t from = batch->first_vertex[piece];
  return (strand){piece, from, from + batch->chords[piece], batch->degree[piece] == 1};
}

LANES_STEP bool cross_pieces(crossing_search *search, int32_t first, int32_t second) {
  return cross_strands(search, whole_piece(search->batch, first),
                       whole_piece(search->batch, second));
}

#endif
