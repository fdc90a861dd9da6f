#include "convert/parts.h"

#include <string.h>

#include "load/font_limits.h"
#include "outline/halves.h"
#include "refit/grid.h"

/* The second limit bounds the memory that is kept. */
enum { MAX_PARTS = 8, MAX_PART_SEGMENTS = 512 };

/* In font units. Overlap removal joins nothing across so wide a gap. */
static const double MIN_GAP = 0.25;

void rcv_part_joiner_free(rcv_part_joiner *joiner) {
  rcv_outline_free(&joiner->whole.fitted);
  for (size_t i = 0; i < RCV_PART_SLOTS; i++) rcv_outline_free(&joiner->slots[i].part.fitted);
}

static const rcv_part_slot *find_part(rcv_part_joiner *joiner, uint32_t glyph) {
  rcv_part_slot *slot = &joiner->slots[glyph % RCV_PART_SLOTS];
  if (slot->state != RCV_PART_UNKNOWN && slot->glyph == glyph) return slot;
  slot->glyph = glyph;
  slot->state = RCV_PART_UNUSABLE;
  rcv_part made;
  if (!joiner->make_part(joiner->context, glyph, &made, &slot->box) ||
      made.fitted.segments.count > MAX_PART_SEGMENTS ||
      rcv_outline_copy(&slot->part.fitted, &made.fitted, NULL) != RCV_OK)
    return slot;
  made.fitted = slot->part.fitted;
  slot->part = made;
  slot->state = RCV_PART_READY;
  return slot;
}

/* A fit is the same wherever its source stands on the grid. */
static bool is_whole_shift(const rcv_transform *transform) {
  return transform->xx == 1 && transform->xy == 0 && transform->yx == 0 && transform->yy == 1 &&
         rcv_is_whole(transform->shift);
}

/* Returns how many components the glyph has, or 0 unless all are only shifted. */
static size_t load_components(rcv_part_joiner *joiner, uint32_t glyph,
                              rcv_component components[MAX_PARTS]) {
  if (!rcv_glyph_reader_load_composite(joiner->reader, glyph, &joiner->advance)) return 0;
  const size_t count = rcv_glyph_reader_component_count(joiner->reader);
  if (count > MAX_PARTS) return 0;
  for (size_t i = 0; i < count; i++) {
    components[i] = rcv_glyph_reader_component(joiner->reader, i);
    if (!is_whole_shift(&components[i].transform)) return 0;
  }
  return count;
}

static void add_part(rcv_part *whole, const rcv_part *part, rcv_point shift) {
  rcv_outline_append_shifted(&whole->fitted, &part->fitted, shift);
  whole->point_count += part->point_count;
  whole->bound = rcv_max(whole->bound, part->bound);
  for (size_t degree = 1; degree <= 3; degree++)
    whole->loaded_counts[degree] += part->loaded_counts[degree];
}

bool rcv_join_parts(rcv_part_joiner *joiner, uint32_t glyph) {
  rcv_component components[MAX_PARTS];
  const size_t count = load_components(joiner, glyph, components);
  if (count == 0) return false;
  rcv_part *whole = &joiner->whole;
  rcv_outline_clear(&whole->fitted);
  whole->bound = 0;
  whole->point_count = 0;
  memset(whole->loaded_counts, 0, sizeof whole->loaded_counts);
  rcv_box boxes[MAX_PARTS];
  for (size_t i = 0; i < count; i++) {
    const rcv_part_slot *slot = find_part(joiner, components[i].glyph);
    if (slot->state != RCV_PART_READY) return false;
    const rcv_point shift = components[i].transform.shift;
    boxes[i] = (rcv_box){rcv_add(slot->box.min, shift), rcv_add(slot->box.max, shift)};
    for (size_t k = 0; k < i; k++)
      if (rcv_boxes_meet(boxes[k], boxes[i], MIN_GAP)) return false;
    add_part(whole, &slot->part, shift);
  }
  return whole->point_count <= RCV_MAX_GLYPH_POINTS &&
         rcv_outline_finish(&whole->fitted, NULL) == RCV_OK;
}
