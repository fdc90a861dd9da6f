/* A mask stays in force until a point needs a stem that overlaps one of the mask's stems. This
 * gives the fewest masks. Each mask then also gets every other stem that does not clash, so that
 * neighbouring points between stems move together. */
#include "hint/masks.h"

/* A point within this many thousandths of an em of an edge belongs to the same detail of the glyph.
 * The value is empirical. */
static const double BESIDE_EDGE = 150;

static bool meet(rcv_stem_bits a, rcv_stem_bits b) {
  return ((a.words[0] & b.words[0]) | (a.words[1] & b.words[1])) != 0;
}

static rcv_stem_bits joined(rcv_stem_bits a, rcv_stem_bits b) {
  return (rcv_stem_bits){{a.words[0] | b.words[0], a.words[1] | b.words[1]}};
}

static rcv_stem_bits rivals_of(const rcv_mask_plan *plan, rcv_stem_bits stems) {
  rcv_stem_bits rivals = {{0}};
  for (size_t word = 0; word < RCV_COUNT_OF(stems.words); word++)
    for (uint64_t left = stems.words[word]; left; left &= left - 1)
      rivals = joined(rivals, plan->rivals[64 * word + (size_t)__builtin_ctzll(left)]);
  return rivals;
}

void rcv_mask_plan_free(rcv_mask_plan *plan) {
  free(plan->needs.items);
  free(plan->masks.items);
}

bool rcv_mask_plan_start(rcv_mask_plan *plan, const rcv_outline *outline) {
  const size_t steps = outline->segments.count + outline->contours.count;
  if (!RCV_RESERVE(plan->needs, steps)) return false;
  for (size_t i = 0; i < steps; i++) plan->needs.items[i] = (rcv_stem_bits){{0}};
  plan->masks.count = 0;
  plan->used = (rcv_stem_bits){{0}};
  return true;
}

static rcv_stem_bits *needs_of(const rcv_mask_plan *plan, const rcv_outline *outline,
                               size_t contour) {
  return plan->needs.items + outline->contours.items[contour].first + contour;
}

/* Requests a stem at the end point of a segment. `segment` counts from the contour's start, and
 * may wrap around once. */
static void need_at_end(rcv_mask_plan *plan, const rcv_outline *outline, size_t contour,
                        size_t segment, size_t stem) {
  const size_t count = outline->contours.items[contour].count;
  const size_t step = 1 + (segment < count ? segment : segment - count);
  rcv_stem_bits *needs = needs_of(plan, outline, contour);
  if (meet(needs[step], plan->rivals[stem])) return;
  rcv_stem_bits_add(&needs[step], stem);
  if (step == count) needs[0] = needs[step]; /* the last point is also the move */
}

static bool is_short(const rcv_segment *segment, double unit) {
  const rcv_point step = rcv_sub(rcv_segment_end(segment), segment->p[0]);
  return rcv_max(fabs(step.x), fabs(step.y)) < BESIDE_EDGE * unit;
}

void rcv_mask_plan_need(rcv_mask_plan *plan, const rcv_outline *outline, const rcv_edge *edge,
                        rcv_need need, size_t stem) {
  if (edge->kind == RCV_EDGE_INTERIOR) {
    if (need == RCV_NEED_HANDLES) need_at_end(plan, outline, edge->contour, edge->first, stem);
    return;
  }
  const rcv_contour contour = outline->contours.items[edge->contour];
  const rcv_segment *segments = outline->segments.items + contour.first;
  const size_t after = (size_t)edge->first + edge->count;
  const rcv_segment *leaving = &segments[after < contour.count ? after : after - contour.count];
  if (need == RCV_NEED_POINTS) {
    for (size_t i = edge->first; i < after; i++) need_at_end(plan, outline, edge->contour, i, stem);
  } else if (need == RCV_NEED_HANDLES) {
    /* A renderer hints a curve's handles with the mask of its end point. */
    if (edge->kind != RCV_EDGE_CORNER && leaving->degree > 1)
      need_at_end(plan, outline, edge->contour, after, stem);
  } else {
    if (is_short(leaving, plan->unit)) need_at_end(plan, outline, edge->contour, after, stem);
    if (is_short(&segments[edge->first], plan->unit))
      need_at_end(plan, outline, edge->contour, edge->first + contour.count - 1, stem);
  }
}

/* Writes the last mask: the `needed` stems, then those of the mask before, then the strongest. */
static void fill_mask(rcv_mask_plan *plan, rcv_stem_bits needed, rcv_stem_bits *before) {
  rcv_stem_bits active = needed;
  const rcv_stem_bits barred = rivals_of(plan, needed);
  for (size_t word = 0; word < RCV_COUNT_OF(active.words); word++)
    active.words[word] |= before->words[word] & ~barred.words[word];
  uint8_t *bytes = plan->masks.items[plan->masks.count - 1].active;
  for (size_t i = 0; i < plan->stem_count; i++) {
    const size_t stem = plan->by_strength[i];
    if (!rcv_stem_bits_has(active, stem) && meet(active, plan->rivals[stem])) continue;
    rcv_stem_bits_add(&active, stem);
    bytes[stem / 8] |= (uint8_t)(0x80 >> (stem % 8));
  }
  plan->used = joined(plan->used, active);
  *before = active;
}

bool rcv_mask_plan_finish(rcv_mask_plan *plan, const rcv_outline *outline) {
  rcv_stem_bits needed = {{0}}, before = {{0}};
  if (!RCV_PUSH(plan->masks, (rcv_hint_mask){.before_move = true})) return false;
  for (size_t c = 0; c < outline->contours.count; c++) {
    const rcv_contour contour = outline->contours.items[c];
    const rcv_stem_bits *needs = needs_of(plan, outline, c);
    /* A closing line is implied by the format, so it takes the mask of the contour's moveto. */
    const bool ends_in_line =
        outline->segments.items[contour.first + contour.count - 1].degree == 1;
    for (size_t step = 0; step + ends_in_line <= contour.count; step++) {
      if (meet(needed, rivals_of(plan, needs[step]))) {
        fill_mask(plan, needed, &before);
        const rcv_hint_mask mask = {contour.first + (step ? step - 1 : 0), step == 0, {0}};
        if (!RCV_PUSH(plan->masks, mask)) return false;
        needed = (rcv_stem_bits){{0}};
      }
      needed = joined(needed, needs[step]);
    }
  }
  fill_mask(plan, needed, &before);
  return true;
}
