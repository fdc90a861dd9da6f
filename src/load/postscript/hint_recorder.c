#include "load/postscript/hint_recorder.h"

#include <string.h>

void rcv_hint_recorder_start(rcv_hint_recorder *recorder) {
  recorder->stem_count = recorder->masks.count = recorder->flexes.count = 0;
  recorder->hints.counter_mask_count = 0;
  recorder->is_unusable = recorder->lacks_memory = false;
  memset(recorder->active, 0, sizeof recorder->active);
}

void rcv_hint_recorder_free(rcv_hint_recorder *recorder) {
  free(recorder->masks.items);
  free(recorder->flexes.items);
}

size_t rcv_record_stem(rcv_hint_recorder *recorder, bool is_vertical, rcv_stem stem) {
  rcv_stem *stems = recorder->hints.stems;
  for (size_t i = 0; i < recorder->stem_count; i++)
    if (stems[i].edge == stem.edge && stems[i].width == stem.width &&
        recorder->is_vertical[i] == is_vertical)
      return i;
  if (recorder->stem_count == RCV_MAX_STEMS) {
    recorder->is_unusable = true;
    return 0;
  }
  stems[recorder->stem_count] = stem;
  recorder->is_vertical[recorder->stem_count] = is_vertical;
  return recorder->stem_count++;
}

void rcv_record_counter_mask(rcv_hint_recorder *recorder, const rcv_counter_mask *mask) {
  size_t *count = &recorder->hints.counter_mask_count;
  for (size_t i = 0; i < *count; i++)
    if (memcmp(&recorder->counter_masks[i], mask, sizeof *mask) == 0) return;
  if (*count == RCV_MAX_COUNTER_MASKS)
    recorder->is_unusable = true;
  else
    recorder->counter_masks[(*count)++] = *mask;
}

void rcv_record_flex(rcv_hint_recorder *recorder, rcv_flex flex) {
  recorder->lacks_memory |= !RCV_PUSH(recorder->flexes, flex);
}

void rcv_record_active_stems(rcv_hint_recorder *recorder, size_t segment, bool before_move) {
  const size_t count = recorder->masks.count;
  rcv_hint_mask mask = {segment, before_move, {0}};
  if (count > 0 &&
      memcmp(recorder->masks.items[count - 1].active, recorder->active, sizeof mask.active) == 0)
    return;
  memcpy(mask.active, recorder->active, sizeof mask.active);
  recorder->lacks_memory |= !RCV_PUSH(recorder->masks, mask);
}

static bool precedes(const rcv_hint_recorder *recorder, size_t a, size_t b) {
  if (recorder->is_vertical[a] != recorder->is_vertical[b]) return recorder->is_vertical[b];
  const rcv_stem first = recorder->hints.stems[a], second = recorder->hints.stems[b];
  return first.edge != second.edge ? first.edge < second.edge : first.width < second.width;
}

/* `order` lists the old places of the stems. */
static void reorder_mask(uint8_t *mask, const uint8_t *order, size_t count) {
  uint8_t old[RCV_STEM_MASK_BYTES];
  memcpy(old, mask, sizeof old);
  memset(mask, 0, sizeof old);
  for (size_t i = 0; i < count; i++)
    if (rcv_mask_has_stem(old, order[i])) rcv_mask_add_stem(mask, i);
}

static void sort_stems(rcv_hint_recorder *recorder) {
  const size_t count = recorder->stem_count;
  uint8_t order[RCV_MAX_STEMS];
  bool has_moved = false;
  for (size_t i = 0; i < count; i++) {
    size_t at = i;
    for (; at > 0 && precedes(recorder, i, order[at - 1]); at--) order[at] = order[at - 1];
    order[at] = (uint8_t)i;
    has_moved |= at != i;
  }
  if (!has_moved) return;
  const rcv_hint_recorder old = *recorder;
  for (size_t i = 0; i < count; i++) {
    recorder->hints.stems[i] = old.hints.stems[order[i]];
    recorder->is_vertical[i] = old.is_vertical[order[i]];
  }
  for (size_t i = 0; i < recorder->masks.count; i++)
    reorder_mask(recorder->masks.items[i].active, order, count);
  for (size_t i = 0; i < recorder->hints.counter_mask_count; i++)
    reorder_mask(recorder->counter_masks[i].stems, order, count);
}

static bool needs_masks(const rcv_hint_recorder *recorder) {
  if (recorder->masks.count != 1) return recorder->masks.count > 1;
  for (size_t i = 0; i < recorder->stem_count; i++)
    if (!rcv_mask_has_stem(recorder->masks.items[0].active, i)) return true;
  return false;
}

const rcv_glyph_hints *rcv_hint_recorder_finish(rcv_hint_recorder *recorder) {
  if (recorder->is_unusable || recorder->stem_count + recorder->flexes.count == 0) return NULL;
  sort_stems(recorder);
  rcv_glyph_hints *hints = &recorder->hints;
  hints->vertical_count = 0;
  for (size_t i = 0; i < recorder->stem_count; i++)
    hints->vertical_count += recorder->is_vertical[i];
  hints->horizontal_count = recorder->stem_count - hints->vertical_count;
  hints->masks = recorder->masks.items;
  hints->mask_count = needs_masks(recorder) ? recorder->masks.count : 0;
  hints->counter_masks = recorder->counter_masks;
  hints->flexes = recorder->flexes.items;
  hints->flex_count = recorder->flexes.count;
  return hints;
}
