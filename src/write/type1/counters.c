#include "write/type1/counters.h"

#include <string.h>

/* The stems of one direction that a mask holds, in ascending order. */
typedef struct stem_group {
  size_t count;
  uint8_t stems[RCV_MAX_STEMS];
} stem_group;

static stem_group group_of(const rcv_glyph_hints *hints, const uint8_t *mask, bool is_vertical) {
  stem_group group = {0};
  const size_t end = hints->horizontal_count + (is_vertical ? hints->vertical_count : 0);
  for (size_t i = is_vertical ? hints->horizontal_count : 0; i < end; i++)
    if (!mask || rcv_mask_has_stem(mask, i)) group.stems[group.count++] = (uint8_t)i;
  return group;
}

/* The outer stems must be equally wide, and the gaps equal but for rounding. */
static bool is_even(const rcv_glyph_hints *hints, const stem_group *group) {
  if (group->count != 3) return false;
  const rcv_stem low = hints->stems[group->stems[0]], middle = hints->stems[group->stems[1]];
  const rcv_stem high = hints->stems[group->stems[2]];
  const double below = middle.edge - low.edge - low.width;
  const double above = high.edge - middle.edge - middle.width;
  return low.width == high.width && low.width > 0 && middle.width > 0 && fabs(above - below) <= 1;
}

static bool holds_exactly(const rcv_glyph_hints *hints, const uint8_t *mask, bool is_vertical,
                          const stem_group *group) {
  const stem_group own = group_of(hints, mask, is_vertical);
  return own.count == group->count && memcmp(own.stems, group->stems, own.count) == 0;
}

bool rcv_type1_is_stem3(const rcv_glyph_hints *hints, const uint8_t *active, bool is_vertical) {
  if (hints->counter_mask_count == 0) return false;
  const stem_group group = group_of(hints, active, is_vertical);
  if (!is_even(hints, &group)) return false;
  for (size_t i = 0; i < hints->counter_mask_count; i++)
    if (holds_exactly(hints, hints->counter_masks[i].stems, is_vertical, &group)) return true;
  return false;
}

static bool is_written_as_stem3(const rcv_glyph_hints *hints, const stem_group *group,
                                bool is_vertical) {
  if (!is_even(hints, group)) return false;
  for (size_t i = 0; i < hints->mask_count; i++)
    if (holds_exactly(hints, hints->masks[i].active, is_vertical, group)) return true;
  return hints->mask_count == 0 && holds_exactly(hints, NULL, is_vertical, group);
}

/* Each stem is measured from the one before. The last is given from its far edge, since a negative
 * width ends the group; so ghosts cannot take part. Returns whether any stem was added. */
static bool add_group(const rcv_glyph_hints *hints, const stem_group *group, double end,
                      rcv_counter_list *list) {
  const size_t start = list->count;
  if (start + 2 * group->count >= RCV_COUNT_OF(list->values)) return false;
  for (size_t i = 0; i < group->count; i++) {
    const rcv_stem stem = hints->stems[group->stems[i]];
    if (stem.width <= 0) continue;
    list->values[list->count++] = stem.edge - end;
    list->values[list->count++] = stem.width;
    end = stem.edge + stem.width;
  }
  if (list->count == start) return false;
  double *last = &list->values[list->count - 2];
  last[0] += last[1];
  last[1] = -last[1];
  return true;
}

void rcv_type1_list_counters(const rcv_glyph_hints *hints, double side_bearing,
                             rcv_counter_list *list) {
  list->count = 0;
  for (int axis = 0; axis < 2; axis++) {
    const bool is_vertical = axis == 1;
    double *group_count = &list->values[list->count++];
    *group_count = 0;
    for (size_t i = 0; i < hints->counter_mask_count; i++) {
      const stem_group group = group_of(hints, hints->counter_masks[i].stems, is_vertical);
      if (!is_written_as_stem3(hints, &group, is_vertical))
        *group_count += add_group(hints, &group, is_vertical ? side_bearing : 0, list);
    }
  }
  if (list->count == 2) list->count = 0;
}
