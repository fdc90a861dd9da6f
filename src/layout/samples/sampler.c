#include "layout/samples/sampler.h"

#include <string.h>

/* With RCV_MAX_LAYOUT_STEPS, this keeps the samples of a table under about 200 MB. */
enum { STEPS_PER_SAMPLE = 8 };

static bool reserve(rcv_sampler *sampler, rcv_glyph_ids *ids, size_t more) {
  if (!rcv_layout_spend(&sampler->table, more)) return false;
  if (!RCV_RESERVE(*ids, ids->count + more)) sampler->table.out_of_memory = true;
  return !sampler->table.out_of_memory;
}

void rcv_sampler_add(rcv_sampler *sampler, rcv_sample_list *list, rcv_layout_sample sample,
                     const uint16_t *glyphs) {
  sampler->table.steps += STEPS_PER_SAMPLE;
  for (size_t i = 0; i < sample.length; i++)
    if (glyphs[i] >= sampler->glyph_count) return;
  if (sample.length == 0 || !reserve(sampler, &sampler->store, sample.length)) return;
  sample.focus_glyph = glyphs[sample.focus];
  sample.start = (uint32_t)sampler->store.count;
  memcpy(sampler->store.items + sample.start, glyphs, sample.length * sizeof *glyphs);
  sampler->store.count += sample.length;
  if (!RCV_PUSH(list->samples, sample)) sampler->table.out_of_memory = true;
}

static void list_range(rcv_sampler *sampler, uint32_t first, uint32_t last, rcv_glyph_ids *ids) {
  if (first > last || !reserve(sampler, ids, last - first + 1)) return;
  for (uint32_t glyph = first; glyph <= last && glyph < sampler->glyph_count; glyph++)
    ids->items[ids->count++] = (uint16_t)glyph;
}

rcv_glyph_id_set rcv_sampler_list_glyph(rcv_sampler *sampler, uint16_t glyph, rcv_glyph_ids *ids) {
  const size_t start = ids->count;
  list_range(sampler, glyph, glyph, ids);
  return (rcv_glyph_id_set){start, ids->count - start};
}

rcv_glyph_id_set rcv_sampler_list_coverage(rcv_sampler *sampler, size_t coverage,
                                           rcv_glyph_ids *ids) {
  rcv_layout *table = &sampler->table;
  const size_t start = ids->count;
  if (!coverage) return (rcv_glyph_id_set){start, 0};
  const bool has_ranges = rcv_read_u16(&table->reader, coverage) == 2;
  const size_t size = has_ranges ? RCV_RANGE_SIZE : 2;
  const size_t count = rcv_layout_count(table, coverage + RCV_COVERAGE_COUNT, size);
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    const size_t record = coverage + RCV_COVERAGE_RECORDS + i * size;
    list_range(sampler, rcv_read_u16(&table->reader, record),
               rcv_read_u16(&table->reader, record + (has_ranges ? RCV_RANGE_END_GLYPH_ID : 0)),
               ids);
  }
  return (rcv_glyph_id_set){start, ids->count - start};
}

static bool count_member(rcv_sampler *sampler, rcv_class_members *classes, uint16_t value) {
  while (classes->count <= value && rcv_layout_spend(&sampler->table, 1))
    if (!RCV_PUSH(*classes, (rcv_glyph_id_set){0, 0})) sampler->table.out_of_memory = true;
  if (classes->count <= value) return false;
  classes->items[value].count++;
  return true;
}

rcv_class_members rcv_sampler_list_classes(rcv_sampler *sampler, size_t class_def, size_t coverage,
                                           rcv_glyph_ids *ids) {
  rcv_glyph_ids among = {0};
  if (coverage)
    rcv_sampler_list_coverage(sampler, coverage, &among);
  else if (sampler->glyph_count > 0)
    list_range(sampler, 0, sampler->glyph_count - 1, &among);
  rcv_class_members classes = {0};
  bool is_counted = reserve(sampler, ids, among.count);
  for (size_t i = 0; is_counted && i < among.count; i++)
    is_counted = count_member(sampler, &classes,
                              rcv_layout_class(&sampler->table, class_def, among.items[i]));
  if (!is_counted) classes.count = 0;
  for (size_t value = 0; value < classes.count; value++) {
    const size_t size = classes.items[value].count;
    classes.items[value] = (rcv_glyph_id_set){ids->count, 0};
    ids->count += size;
  }
  for (size_t i = 0; classes.count > 0 && i < among.count; i++) {
    rcv_glyph_id_set *set =
        &classes.items[rcv_layout_class(&sampler->table, class_def, among.items[i])];
    ids->items[set->start + set->count++] = among.items[i];
  }
  free(among.items);
  return classes;
}

bool rcv_glyph_id_set_has(const rcv_glyph_ids *ids, rcv_glyph_id_set set, uint16_t glyph) {
  return set.count > 0 &&
         rcv_id_list_holds((rcv_id_list){ids->items + set.start, set.count}, glyph);
}
