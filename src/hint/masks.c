/* A mask lasts until a point needs a stem that overlaps one in it, which gives the fewest masks.
 * Each is then filled up with whatever fits, so that the points between stems move alike. */
#include "hint/masks.h"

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

void rcv_mask_plan_need(rcv_mask_plan *plan, const rcv_outline *outline, size_t contour,
                        size_t step, size_t stem) {
  rcv_stem_bits *needs = needs_of(plan, outline, contour) + step;
  if (!meet(*needs, plan->rivals[stem])) rcv_stem_bits_add(needs, stem);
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
    /* A closing line is not written: it ends wherever the move was put. */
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
