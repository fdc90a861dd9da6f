#include "convert/composite_joiner.h"

#include <string.h>

#include "load/font_limits.h"
#include "outline/halves.h"
#include "refit/grid.h"

/* The second limit bounds the memory that is kept. */
enum { MAX_COMPONENTS = 8, MAX_COMPONENT_SEGMENTS = 512 };

/* In font units. Overlap removal joins nothing across so wide a gap. */
static const double MIN_GAP = 0.25;

void rcv_composite_joiner_free(rcv_composite_joiner *joiner) {
  rcv_outline_free(&joiner->whole.fitted);
  for (size_t i = 0; i < RCV_COMPONENT_SLOTS; i++)
    rcv_outline_free(&joiner->slots[i].component.fitted);
}

static const rcv_component_slot *find_component(rcv_composite_joiner *joiner, uint32_t glyph) {
  rcv_component_slot *slot = &joiner->slots[glyph % RCV_COMPONENT_SLOTS];
  if (slot->state != RCV_SLOT_UNKNOWN && slot->glyph == glyph) return slot;
  slot->glyph = glyph;
  slot->state = RCV_SLOT_UNUSABLE;
  rcv_fitted_glyph made;
  if (!joiner->fit_component(joiner->context, glyph, &made, &slot->box) ||
      made.fitted.segments.count > MAX_COMPONENT_SEGMENTS ||
      rcv_outline_copy(&slot->component.fitted, &made.fitted, NULL) != RCV_OK)
    return slot;
  made.fitted = slot->component.fitted;
  slot->component = made;
  slot->state = RCV_SLOT_READY;
  return slot;
}

/* A fit is the same wherever its source stands on the grid. */
static bool is_whole_shift(const rcv_transform *transform) {
  return transform->xx == 1 && transform->xy == 0 && transform->yx == 0 && transform->yy == 1 &&
         rcv_is_whole(transform->shift);
}

/* Returns how many components the glyph has, or 0 unless all are only shifted. */
static size_t load_components(rcv_composite_joiner *joiner, uint32_t glyph,
                              rcv_component components[MAX_COMPONENTS]) {
  if (!rcv_glyph_reader_load_composite(joiner->reader, glyph, &joiner->advance)) return 0;
  const size_t count = rcv_glyph_reader_component_count(joiner->reader);
  if (count > MAX_COMPONENTS) return 0;
  for (size_t i = 0; i < count; i++) {
    components[i] = rcv_glyph_reader_component(joiner->reader, i);
    if (!is_whole_shift(&components[i].transform)) return 0;
  }
  return count;
}

static void add_component(rcv_fitted_glyph *whole, const rcv_fitted_glyph *component,
                          rcv_point shift) {
  rcv_outline_append_shifted(&whole->fitted, &component->fitted, shift);
  whole->point_count += component->point_count;
  whole->bound = rcv_max(whole->bound, component->bound);
  for (size_t degree = 1; degree <= 3; degree++)
    whole->loaded_counts[degree] += component->loaded_counts[degree];
}

bool rcv_join_components(rcv_composite_joiner *joiner, uint32_t glyph) {
  rcv_component components[MAX_COMPONENTS];
  const size_t count = load_components(joiner, glyph, components);
  if (count == 0) return false;
  rcv_fitted_glyph *whole = &joiner->whole;
  rcv_outline_clear(&whole->fitted);
  whole->bound = 0;
  whole->point_count = 0;
  memset(whole->loaded_counts, 0, sizeof whole->loaded_counts);
  rcv_box boxes[MAX_COMPONENTS];
  for (size_t i = 0; i < count; i++) {
    const rcv_component_slot *slot = find_component(joiner, components[i].glyph);
    if (slot->state != RCV_SLOT_READY) return false;
    const rcv_point shift = components[i].transform.shift;
    boxes[i] = (rcv_box){rcv_add(slot->box.min, shift), rcv_add(slot->box.max, shift)};
    for (size_t k = 0; k < i; k++)
      if (rcv_boxes_meet(boxes[k], boxes[i], MIN_GAP)) return false;
    add_component(whole, &slot->component, shift);
  }
  return whole->point_count <= RCV_MAX_GLYPH_POINTS &&
         rcv_outline_finish(&whole->fitted, NULL) == RCV_OK;
}
