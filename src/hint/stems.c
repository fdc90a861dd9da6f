/* Each edge picks the opposite edge that faces it best: near, and over a long stretch. Weak stems
 * that overlap strong ones then go, since each would cost masks. */
#include "hint/stems.h"

/* In thousandths of an em. */
static const double THINNEST = 4;
static const double WIDTH_BIAS = 30;   /* keeps hairlines from outweighing every other stem */
static const double LEAST_LENGTH = 10; /* what two points that face each other count for */
static const double TWIN_DISTANCE = 3; /* stems whose sides are this close are one */

/* Strength is length over width squared, in ems. */
static const double LEAST_STRENGTH = 0.5;
static const double OVERPOWERING = 10; /* times stronger than a stem that it removes */
static const double ZONE_BONUS = 4;    /* times stronger for having a side in a zone */

typedef struct pairing {
  uint16_t partner;
  double length, strength;
} pairing;

static bool in_zones(const rcv_hint_values *zones, size_t from, size_t to, double y, double fuzz) {
  for (size_t i = from; i < to && i < zones->count; i += 2)
    if (y >= zones->values[i] - fuzz && y <= zones->values[i + 1] + fuzz) return true;
  return false;
}

/* The first pair of BlueValues is a bottom zone, as OtherBlues are; the rest are top zones. */
static bool is_aligned(const rcv_font_hints *font, double y, bool is_upper) {
  if (is_upper) return in_zones(&font->blue_values, 2, SIZE_MAX, y, font->blue_fuzz);
  return in_zones(&font->blue_values, 0, 2, y, font->blue_fuzz) ||
         in_zones(&font->other_blues, 0, SIZE_MAX, y, font->blue_fuzz);
}

/* Whether another edge cuts through the middle of what lies between two. */
static bool is_interrupted(const rcv_edge *lower, const rcv_edge *upper, double unit) {
  const double middle = (rcv_max(lower->from, upper->from) + rcv_min(lower->to, upper->to)) / 2;
  for (const rcv_edge *edge = lower + 1; edge < upper; edge++)
    if (edge->from < middle && middle < edge->to &&
        edge->position > lower->position + THINNEST * unit &&
        edge->position < upper->position - THINNEST * unit)
      return true;
  return false;
}

/* The stretch over which two edges face each other. The extremes of a slanted bowl miss each
 * other, so a near miss counts for a little. */
static double facing_length(const rcv_edge *lower, const rcv_edge *upper, double unit) {
  const double shared = rcv_min(lower->to, upper->to) - rcv_max(lower->from, upper->from);
  if (shared >= 0) return shared + LEAST_LENGTH * unit;
  const double allowed = upper->position - lower->position;
  return LEAST_LENGTH * unit * (1 + shared / allowed);
}

static void pair_edges(const rcv_edges *edges, double unit, double widest, pairing *pairings) {
  for (size_t i = 0; i < edges->count; i++) pairings[i] = (pairing){RCV_NO_STEM, 0, 0};
  for (size_t i = 0; i < edges->count; i++) {
    const rcv_edge *lower = &edges->items[i];
    if (lower->is_upper) continue;
    for (size_t j = i + 1; j < edges->count; j++) {
      const rcv_edge *upper = &edges->items[j];
      const double width = upper->position - lower->position;
      if (width > widest) break;
      if (!upper->is_upper || width < THINNEST * unit) continue;
      const int corners = (lower->kind == RCV_EDGE_CORNER) + (upper->kind == RCV_EDGE_CORNER);
      if (corners > 1) continue;
      const double length = facing_length(lower, upper, unit);
      if (length <= 0) continue;
      const double biased = width + WIDTH_BIAS * unit;
      const double strength = 1000 * unit * length / (biased * biased);
      if (strength < LEAST_STRENGTH) continue;
      if (strength <= pairings[i].strength && strength <= pairings[j].strength) continue;
      if (is_interrupted(lower, upper, unit)) continue;
      if (strength > pairings[i].strength) pairings[i] = (pairing){(uint16_t)j, length, strength};
      if (strength > pairings[j].strength) pairings[j] = (pairing){(uint16_t)i, length, strength};
    }
  }
}

/* Adds to the band that is already there, if one is. */
static uint16_t add_band(rcv_stem_set *set, rcv_band band) {
  for (size_t i = set->band_count; i-- > 0;) {
    rcv_band *known = &set->bands[i];
    if (known->low != band.low || known->high != band.high || known->kind != band.kind) continue;
    known->length += band.length;
    known->strength += band.strength;
    return (uint16_t)i;
  }
  set->bands[set->band_count] = band;
  return (uint16_t)set->band_count++;
}

static void propose_stems(rcv_stem_set *set, const pairing *pairings) {
  set->band_count = 0;
  for (size_t i = 0; i < set->edges.count; i++) {
    const pairing *pair = &pairings[i];
    set->edge_bands[i] = RCV_NO_STEM;
    if (pair->partner == RCV_NO_STEM) continue;
    const double own = set->edges.items[i].position;
    const double other = set->edges.items[pair->partner].position;
    set->edge_bands[i] = add_band(set, (rcv_band){rcv_min(own, other), rcv_max(own, other),
                                                  pair->length / 2, pair->strength, RCV_BAND_STEM});
  }
}

static bool are_twins(const rcv_band *a, const rcv_band *b, double unit) {
  return fabs(a->low - b->low) <= TWIN_DISTANCE * unit &&
         fabs(a->high - b->high) <= TWIN_DISTANCE * unit;
}

/* What stands in for a band: itself, a stronger one in much the same place, or nothing. */
static uint16_t survivor_of(const rcv_stem_set *set, size_t index, double unit) {
  const rcv_band *band = &set->bands[index];
  size_t best = index;
  bool is_overpowered = false;
  for (size_t i = 0; i < set->band_count; i++) {
    const rcv_band *rival = &set->bands[i];
    if (i == index || !rcv_bands_overlap(band, rival)) continue;
    const double to_beat = set->bands[best].strength;
    if (are_twins(band, rival, unit) &&
        (rival->strength > to_beat || (rival->strength == to_beat && i < best)))
      best = i;
    is_overpowered |= rival->strength > OVERPOWERING * band->strength;
  }
  return best == index && is_overpowered ? RCV_NO_STEM : (uint16_t)best;
}

static void prune_stems(rcv_stem_set *set, double unit) {
  uint16_t survivors[RCV_MOST_EDGES], places[RCV_MOST_EDGES];
  for (size_t i = 0; i < set->band_count; i++) survivors[i] = survivor_of(set, i, unit);
  uint16_t kept = 0;
  for (size_t i = 0; i < set->band_count; i++) {
    places[i] = survivors[i] == i ? kept : RCV_NO_STEM;
    if (survivors[i] == i) set->bands[kept++] = set->bands[i];
  }
  set->band_count = kept;
  for (size_t i = 0; i < set->edges.count; i++) {
    if (set->edge_bands[i] == RCV_NO_STEM) continue;
    const uint16_t survivor = survivors[set->edge_bands[i]];
    set->edge_bands[i] = survivor == RCV_NO_STEM ? RCV_NO_STEM : places[survivor];
  }
}

/* The strongest stem that has a side where this edge is. */
static uint16_t stem_at(const rcv_stem_set *set, const rcv_edge *edge) {
  uint16_t best = RCV_NO_STEM;
  for (size_t i = 0; i < set->band_count; i++) {
    const rcv_band *band = &set->bands[i];
    if (band->kind == RCV_BAND_STEM &&
        edge->position == (edge->is_upper ? band->high : band->low) &&
        (best == RCV_NO_STEM || band->strength > set->bands[best].strength))
      best = (uint16_t)i;
  }
  return best;
}

static rcv_band ghost_of(const rcv_edge *edge) {
  const double y = edge->position;
  return edge->is_upper
             ? (rcv_band){y - RCV_TOP_GHOST_WIDTH, y, 0, LEAST_STRENGTH, RCV_BAND_TOP_GHOST}
             : (rcv_band){y, y + RCV_BOTTOM_GHOST_WIDTH, 0, LEAST_STRENGTH, RCV_BAND_BOTTOM_GHOST};
}

/* An edge in a zone must be hinted for the zone to take hold of it. */
static void align_lone_edges(rcv_stem_set *set, const rcv_font_hints *font) {
  for (size_t i = 0; i < set->edges.count; i++) {
    const rcv_edge *edge = &set->edges.items[i];
    if (set->edge_bands[i] != RCV_NO_STEM || !is_aligned(font, edge->position, edge->is_upper))
      continue;
    set->edge_bands[i] = stem_at(set, edge);
    if (set->edge_bands[i] == RCV_NO_STEM) set->edge_bands[i] = add_band(set, ghost_of(edge));
  }
}

bool rcv_find_stems(const rcv_outline *outline, rcv_stem_axis axis, const rcv_font_hints *font,
                    double widest, rcv_stem_set *set) {
  const double unit = font->units_per_em / 1000;
  if (!rcv_find_edges(outline, axis, unit, &set->edges)) return false;
  pairing pairings[RCV_MOST_EDGES];
  pair_edges(&set->edges, unit, widest, pairings);
  propose_stems(set, pairings);
  if (axis == RCV_HORIZONTAL)
    for (size_t i = 0; i < set->band_count; i++) {
      rcv_band *band = &set->bands[i];
      if (is_aligned(font, band->low, false) || is_aligned(font, band->high, true))
        band->strength *= ZONE_BONUS;
    }
  prune_stems(set, unit);
  if (axis == RCV_HORIZONTAL) align_lone_edges(set, font);
  return true;
}
