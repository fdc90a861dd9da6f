/* Each edge picks the opposite edge that faces it best: near, and over a long stretch. */
#include "hint/pairs.h"

/* The thresholds in this file are empirical judgements of letter shapes, and no format sets them.
 * tools/bench/hints.py and hint_distortion.c measure what a change does. */

/* In thousandths of an em. */
static const double MIN_STEM_WIDTH = 4;
static const double MAX_SERIF_WIDTH = 60; /* the widest stem that may end in a corner */
static const double WIDTH_BIAS = 15;      /* keeps hairlines from outweighing every other stem */
static const double MIN_LENGTH = 15;      /* what two points that face each other count for */

/* Two edges are no stem if their strength (see rcv_edge_pairing) is under this. */
static const double MIN_STRENGTH = 0.5;

/* This many edges are searched for a partner. This bounds the time on a glyph that is all edges. */
enum { MAX_CANDIDATES = 64 };

/* Whether another edge cuts through the middle of what lies between two. */
static bool is_interrupted(const rcv_edge *lower, const rcv_edge *upper, double unit) {
  const double middle = (rcv_max(lower->from, upper->from) + rcv_min(lower->to, upper->to)) / 2;
  for (const rcv_edge *edge = lower + 1; edge < upper; edge++)
    if (edge->from < middle && middle < edge->to &&
        edge->position > lower->position + MIN_STEM_WIDTH * unit &&
        edge->position < upper->position - MIN_STEM_WIDTH * unit)
      return true;
  return false;
}

/* Negative where the two miss each other. */
static double shared_length(const rcv_edge *a, const rcv_edge *b) {
  return rcv_min(a->to, b->to) - rcv_max(a->from, b->from);
}

/* Returns the length over which two edges face each other, or 0. The two extremes of a slanted
 * bowl are offset from each other, so edges that miss by less than the stem's width still get a
 * small length. */
static double facing_length(const rcv_edge *lower, const rcv_edge *upper, rcv_pair_limits limits) {
  const double unit = limits.unit, width = upper->position - lower->position;
  const double shared = shared_length(lower, upper);
  const int corners = (lower->kind == RCV_EDGE_CORNER) + (upper->kind == RCV_EDGE_CORNER);
  const bool is_flat = lower->kind == RCV_EDGE_STRAIGHT || upper->kind == RCV_EDGE_STRAIGHT;
  const double thickest = rcv_max(MAX_SERIF_WIDTH * unit, is_flat ? limits.thickest_slab : 0);
  if (corners && (corners == 2 || shared < 0 || width > thickest)) return 0;
  return shared >= 0 ? shared + MIN_LENGTH * unit : MIN_LENGTH * unit * (1 + shared / width);
}

static void try_pair(const rcv_edges *edges, size_t i, size_t j, rcv_pair_limits limits,
                     rcv_edge_pairing *pairings) {
  const rcv_edge *lower = &edges->items[i], *upper = &edges->items[j];
  const double unit = limits.unit, length = facing_length(lower, upper, limits);
  if (length == 0) return;
  const double biased = upper->position - lower->position + WIDTH_BIAS * unit;
  const double strength = 1000 * unit * length / (biased * biased);
  const bool suits_lower = strength > pairings[i].strength;
  const bool suits_upper = strength > pairings[j].strength;
  if ((strength < MIN_STRENGTH) | !(suits_lower | suits_upper) ||
      is_interrupted(lower, upper, unit))
    return;
  if (suits_lower) pairings[i] = (rcv_edge_pairing){(uint16_t)j, length, strength};
  if (suits_upper) pairings[j] = (rcv_edge_pairing){(uint16_t)i, length, strength};
}

/* The edges of each side, and then those that face one, are listed first, since a branch on each is
 * hard to predict. */
void rcv_pair_edges(const rcv_edges *edges, rcv_pair_limits limits, rcv_edge_pairing *pairings) {
  uint16_t lowers[RCV_MAX_EDGES] = {0}, uppers[RCV_MAX_EDGES] = {0}, facing[MAX_CANDIDATES] = {0};
  size_t lower_count = 0, upper_count = 0;
  for (size_t i = 0; i < edges->count; i++) {
    pairings[i] = (rcv_edge_pairing){RCV_NO_EDGE, 0, 0};
    lowers[lower_count] = uppers[upper_count] = (uint16_t)i;
    upper_count += edges->items[i].is_upper;
    lower_count = i + 1 - upper_count;
  }
  for (size_t l = 0; l < lower_count; l++) {
    const size_t i = lowers[l];
    const rcv_edge *lower = &edges->items[i];
    size_t count = 0;
    for (size_t u = i - l; u < upper_count && uppers[u] <= i + MAX_CANDIDATES; u++) {
      const rcv_edge *upper = &edges->items[facing[count] = uppers[u]];
      const double width = upper->position - lower->position;
      if (width > limits.widest) break;
      count += (shared_length(lower, upper) > -width) & (width >= MIN_STEM_WIDTH * limits.unit);
    }
    for (size_t k = 0; k < count; k++) try_pair(edges, i, facing[k], limits, pairings);
  }
}
