/* Paired edges propose stems, and the strongest are kept. A renderer rounds each stem by itself, so
 * two that clash in one place would pull a stroke apart: there the weaker follows the stronger. */
#include "hint/stems.h"

#include "hint/pairs.h"

/* The thresholds in this file are empirical judgements of letter shapes, and no format sets them.
 * tools/bench/hints.py and hint_distortion.c measure what a change does. */

/* In thousandths of an em. */
static const double TWIN_DISTANCE = 2; /* stems whose sides are this close are one */
static const double SAME_PLACE = 170;  /* along the stems: about two pixels of text */
static const double OVERSHOOT = 25;    /* the largest overshoot that letters have */
static const double SERIF_LENGTH = 70; /* a vertical stem this short is only a detail */

/* A slab serif is up to this many times as thick as the font's horizontal strokes. */
static const double SLAB_IN_STEMS = 1.2;

/* Between horizontal stems, in thousandths of an em. FreeType opens any gap to half a pixel, which
 * would stretch a tilde to twice its height; and it drops one of two that their zones push
 * together. */
static const double MIN_GAP = 30, MIN_ALIGNED_GAP = 90;

/* A horizontal stem that is shorter than this share of its width is a bend in a stroke. */
static const double MIN_LENGTH_PER_WIDTH = 0.4;

static const double DOMINANT_RATIO = 15; /* times stronger than a stem that it removes */
static const double ZONE_BONUS = 4;      /* times stronger for having a side in a zone */

/* A glyph of an ideographic font with more edges than this is taken for an ideograph. */
enum { MAX_LETTER_EDGES = 16 };

/* The result is negative where the two lie one above the other. */
static double distance_along(const rcv_band *a, const rcv_band *b) {
  return rcv_max(a->from - b->to, b->from - a->to);
}

/* Returns the gap from the top of one band to the bottom of the other. The second edge of a
 * ghost stem is only notation, and does not count. */
static double gap_above(const rcv_band *below, const rcv_band *above) {
  return (above->kind == RCV_BAND_TOP_GHOST ? above->high : above->low) -
         (below->kind == RCV_BAND_BOTTOM_GHOST ? below->low : below->high);
}

rcv_stem rcv_band_stem(const rcv_band *band) {
  if (band->kind == RCV_BAND_STEM) return (rcv_stem){band->low, band->high - band->low};
  return (rcv_stem){band->high, band->kind == RCV_BAND_TOP_GHOST ? -RCV_TOP_GHOST_WIDTH
                                                                 : -RCV_BOTTOM_GHOST_WIDTH};
}

bool rcv_band_precedes(const rcv_band *a, const rcv_band *b) {
  const rcv_stem first = rcv_band_stem(a), second = rcv_band_stem(b);
  return first.edge != second.edge ? first.edge < second.edge : first.width < second.width;
}

bool rcv_bands_clash(const rcv_band *a, const rcv_band *b, rcv_stem_axis axis, double unit) {
  if (a->low <= b->high && b->low <= a->high) return true; /* touching counts for renderers */
  if (axis != RCV_HORIZONTAL) return false;
  const double gap = a->low < b->low ? gap_above(a, b) : gap_above(b, a);
  return gap < MIN_GAP * unit || (a->is_aligned && b->is_aligned && gap < MIN_ALIGNED_GAP * unit &&
                                  distance_along(a, b) > 0);
}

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

/* Appends the band, or merges it into an existing band with the same sides. Returns its index. */
static uint16_t add_band(rcv_band *bands, size_t *count, rcv_band band) {
  for (size_t i = *count; i-- > 0;) {
    rcv_band *known = &bands[i];
    if (known->low != band.low || known->high != band.high || known->kind != band.kind) continue;
    known->from = rcv_min(known->from, band.from);
    known->to = rcv_max(known->to, band.to);
    known->length += band.length;
    known->strength += band.strength;
    return (uint16_t)i;
  }
  bands[*count] = band;
  return (uint16_t)(*count)++;
}

/* Sets `edge_bands` to places among the proposals, and returns how many there are. */
static size_t propose_stems(rcv_stem_set *set, const rcv_edge_pairing *pairings) {
  size_t count = 0;
  for (size_t i = 0; i < set->edges.count; i++) {
    const rcv_edge_pairing *pair = &pairings[i];
    set->edge_bands[i] = RCV_NO_STEM;
    if (pair->partner == RCV_NO_EDGE) continue;
    const rcv_edge *own = &set->edges.items[i], *other = &set->edges.items[pair->partner];
    const rcv_band band = {.low = rcv_min(own->position, other->position),
                           .high = rcv_max(own->position, other->position),
                           .from = own->from,
                           .to = own->to,
                           .length = pair->length / 2,
                           .strength = pair->strength};
    set->edge_bands[i] = add_band(set->proposals, &count, band);
  }
  return count;
}

static void favour_aligned(rcv_band *bands, size_t count, const rcv_font_hints *font) {
  for (rcv_band *band = bands; band < bands + count; band++) {
    band->is_aligned = is_aligned(font, band->low, false) || is_aligned(font, band->high, true);
    if (band->is_aligned) band->strength *= ZONE_BONUS;
  }
}

static bool can_follow(const rcv_band *band, const rcv_band *stronger, rcv_stem_axis axis,
                       double unit) {
  if (fabs(band->low - stronger->low) <= TWIN_DISTANCE * unit &&
      fabs(band->high - stronger->high) <= TWIN_DISTANCE * unit)
    return true;
  return axis == RCV_HORIZONTAL && !band->is_aligned &&
         distance_along(band, stronger) < SAME_PLACE * unit;
}

/* Decides whether to keep a proposed stem, given the stronger ones kept so far. Returns the band
 * that its edges should use, or RCV_NO_STEM. */
static uint16_t admit(rcv_stem_set *set, const rcv_band *band, rcv_stem_axis axis, double unit) {
  bool is_too_weak = axis == RCV_HORIZONTAL && !band->is_aligned &&
                     band->length < MIN_LENGTH_PER_WIDTH * (band->high - band->low);
  for (size_t i = 0; i < set->band_count; i++) {
    const rcv_band *stronger = &set->bands[i];
    if (!rcv_bands_clash(band, stronger, axis, unit)) continue;
    if (can_follow(band, stronger, axis, unit)) return (uint16_t)i;
    is_too_weak |= stronger->strength > DOMINANT_RATIO * band->strength;
  }
  if (is_too_weak) return RCV_NO_STEM;
  set->bands[set->band_count] = *band;
  return (uint16_t)set->band_count++;
}

static void keep_strongest(rcv_stem_set *set, size_t count, rcv_stem_axis axis, double unit) {
  uint16_t order[RCV_MAX_EDGES], places[RCV_MAX_EDGES];
  for (size_t i = 0; i < count; i++) {
    size_t at = i;
    for (; at > 0 && set->proposals[order[at - 1]].strength < set->proposals[i].strength; at--)
      order[at] = order[at - 1];
    order[at] = (uint16_t)i;
  }
  set->band_count = 0;
  for (size_t i = 0; i < count; i++)
    places[order[i]] = admit(set, &set->proposals[order[i]], axis, unit);
  for (size_t i = 0; i < set->edges.count; i++)
    if (set->edge_bands[i] != RCV_NO_STEM) set->edge_bands[i] = places[set->edge_bands[i]];
}

static rcv_band ghost_of(const rcv_edge *edge) {
  const double y = edge->position;
  return (rcv_band){.low = edge->is_upper ? y - RCV_TOP_GHOST_WIDTH : y,
                    .high = edge->is_upper ? y : y + RCV_BOTTOM_GHOST_WIDTH,
                    .from = edge->from,
                    .to = edge->to,
                    .kind = edge->is_upper ? RCV_BAND_TOP_GHOST : RCV_BAND_BOTTOM_GHOST,
                    .is_aligned = true};
}

/* Chooses the band for an unpaired edge in a zone. That is a stem with a side at the edge's
 * position or, for a corner, an aligned band just beyond it. Failing those, it adds a ghost
 * stem. */
static uint16_t band_for(rcv_stem_set *set, const rcv_edge *edge, double unit) {
  const rcv_band ghost = ghost_of(edge);
  for (size_t i = 0; i < set->band_count; i++) {
    const rcv_band *band = &set->bands[i];
    if (band->kind != RCV_BAND_STEM && band->kind != ghost.kind) continue;
    const double beyond = edge->is_upper ? band->high - edge->position : edge->position - band->low;
    if (beyond == 0 && band->kind == RCV_BAND_STEM) return (uint16_t)i;
    if (edge->kind == RCV_EDGE_CORNER && band->is_aligned && beyond > 0 &&
        beyond <= OVERSHOOT * unit && distance_along(band, &ghost) < SERIF_LENGTH * unit)
      return (uint16_t)i;
  }
  return add_band(set->bands, &set->band_count, ghost);
}

/* An edge in a zone must be hinted for the zone to align it. The outermost go first. */
static void align_lone_edges(rcv_stem_set *set, const rcv_font_hints *font, bool is_upper) {
  const double unit = font->units_per_em / 1000;
  /* An ideograph's strokes only pass through the zones, which are there for Latin letters. */
  const bool is_ideograph = font->language_group && set->edges.count > MAX_LETTER_EDGES;
  for (size_t n = 0; n < set->edges.count; n++) {
    const size_t i = is_upper ? set->edges.count - 1 - n : n;
    const rcv_edge *edge = &set->edges.items[i];
    const rcv_edge *outermost = &set->edges.items[is_upper ? set->edges.count - 1 : 0];
    if (is_ideograph && fabs(edge->position - outermost->position) > OVERSHOOT * unit) return;
    if (edge->is_upper == is_upper && set->edge_bands[i] == RCV_NO_STEM &&
        is_aligned(font, edge->position, is_upper))
      set->edge_bands[i] = band_for(set, edge, unit);
  }
}

/* A glyph with no real vertical stem, such as V, gets one stem across its whole width. */
static void span_sides(rcv_stem_set *set, double unit) {
  for (size_t i = 0; i < set->band_count; i++)
    if (set->bands[i].length > SERIF_LENGTH * unit) return;
  if (!set->edges.count) return;
  const size_t last = set->edges.count - 1;
  const rcv_band span = {set->edges.items[0].position, set->edges.items[last].position,
                         .kind = RCV_BAND_STEM};
  if (span.low < span.high)
    set->edge_bands[0] = set->edge_bands[last] = add_band(set->bands, &set->band_count, span);
}

bool rcv_find_stems(const rcv_outline *outline, rcv_stem_axis axis, const rcv_font_hints *font,
                    double widest, rcv_stem_set *set) {
  const double unit = font->units_per_em / 1000;
  if (!rcv_find_edges(outline, axis, unit, &set->edges)) return false;
  rcv_edge_pairing pairings[RCV_MAX_EDGES];
  rcv_pair_edges(&set->edges, (rcv_pair_limits){unit, widest, SLAB_IN_STEMS * font->std_hw},
                 pairings);
  const size_t count = propose_stems(set, pairings);
  if (axis == RCV_HORIZONTAL) favour_aligned(set->proposals, count, font);
  keep_strongest(set, count, axis, unit);
  if (axis == RCV_HORIZONTAL) {
    align_lone_edges(set, font, false);
    align_lone_edges(set, font, true);
  } else {
    span_sides(set, unit);
  }
  return true;
}
