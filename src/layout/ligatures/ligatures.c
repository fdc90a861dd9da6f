#include "layout/ligatures/ligatures.h"

enum { LIGATURE_LOOKUP = 4, EXTENSION_LOOKUP = 7 };

/* Enough for ffi and the like; longer ligatures are whole words or pictures. */
enum { MOST_COMPONENTS = 4 };

typedef struct ligature_reader {
  rcv_layout gsub;
  uint32_t glyph_count;
  const bool *wanted;
  rcv_ligatures *ligatures;
  size_t component_count; /* of the ligatures that this pass takes */
} ligature_reader;

rcv_ligature *rcv_ligatures_find(const rcv_ligatures *ligatures, uint32_t first, uint32_t second) {
  for (size_t i = 0; i < ligatures->count; i++)
    if (ligatures->items[i].first == first && ligatures->items[i].second == second)
      return &ligatures->items[i];
  return NULL;
}

static void add_ligature(ligature_reader *work, uint32_t first, size_t record) {
  rcv_reader *reader = &work->gsub.reader;
  if (rcv_read_u16(reader, record + 2) != work->component_count) return;
  rcv_ligature step = {first, rcv_read_u16(reader, record + 4), rcv_read_u16(reader, record)};
  rcv_layout_spend(&work->gsub, work->ligatures->count / 4);
  for (size_t i = 2; i < work->component_count; i++) {
    const rcv_ligature *shorter = rcv_ligatures_find(work->ligatures, step.first, step.second);
    if (!shorter) return;
    step.first = shorter->result;
    step.second = rcv_read_u16(reader, record + 2 + 2 * i);
  }
  if (step.second >= work->glyph_count || step.result >= work->glyph_count ||
      rcv_ligatures_find(work->ligatures, step.first, step.second))
    return;
  if (!RCV_PUSH(*work->ligatures, step)) work->gsub.out_of_memory = true;
}

static void read_subtable(ligature_reader *work, size_t start) {
  rcv_layout *gsub = &work->gsub;
  const size_t coverage = rcv_layout_follow(gsub, start, 2);
  const size_t set_count = rcv_layout_count(gsub, start + 4, 2);
  if (!rcv_layout_spend(gsub, work->glyph_count / 16)) return;
  for (uint32_t glyph = 0; glyph < work->glyph_count; glyph++) {
    if (!work->wanted[glyph]) continue;
    const size_t index = rcv_layout_coverage(gsub, coverage, glyph);
    const size_t set = index < set_count ? rcv_layout_follow(gsub, start, 6 + 2 * index) : 0;
    const size_t count = set ? rcv_layout_count(gsub, set, 2) : 0;
    for (size_t i = 0; i < count && rcv_layout_spend(gsub, 1); i++) {
      const size_t record = rcv_layout_follow(gsub, set, 2 + 2 * i);
      if (record) add_ligature(work, glyph, record);
    }
  }
}

static void read_lookup(ligature_reader *work, size_t lookup) {
  const size_t count = rcv_layout_subtable_count(&work->gsub, lookup);
  for (size_t i = 0; i < count && rcv_layout_spend(&work->gsub, 1); i++) {
    uint16_t type;
    const size_t start = rcv_layout_subtable(&work->gsub, lookup, i, EXTENSION_LOOKUP, &type);
    if (type == LIGATURE_LOOKUP) read_subtable(work, start);
  }
}

rcv_status rcv_ligatures_parse(rcv_bytes gsub, uint32_t glyph_count, const bool *wanted,
                               rcv_ligatures *ligatures, rcv_error *error) {
  ligature_reader work = {
      {.name = "GSUB", .reader = {gsub, false}}, glyph_count, wanted, ligatures, 0};
  rcv_lookup_indices lookups = {0};
  const size_t script = rcv_layout_choose_script(&work.gsub, RCV_TAG('l', 'a', 't', 'n'));
  rcv_layout_collect(&work.gsub, script, RCV_TAG('l', 'i', 'g', 'a'), &lookups);
  for (work.component_count = 2; work.component_count <= MOST_COMPONENTS; work.component_count++)
    for (size_t i = 0; i < lookups.count; i++)
      read_lookup(&work, rcv_layout_lookup(&work.gsub, lookups.items[i]));
  free(lookups.items);
  return rcv_layout_status(&work.gsub, error);
}
