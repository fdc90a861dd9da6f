#include "layout/rules/rule_reader.h"

#include "layout/subtables.h"

/* What keeping an item costs, which bounds the memory of the rules too. */
enum { STEPS_PER_ITEM = 8 };

static void add_covered(rcv_rule_reader *reader, size_t coverage, uint32_t glyph,
                        rcv_id_array *glyphs) {
  /* In a table that is out of order, a shaper's search misses some glyphs. */
  if (glyph < reader->rules->glyph_count &&
      rcv_layout_coverage(reader->table, coverage, glyph) != RCV_NOT_COVERED &&
      !RCV_PUSH(*glyphs, (uint16_t)glyph))
    reader->table->out_of_memory = true;
}

static void list_coverage(rcv_rule_reader *reader, size_t coverage, rcv_id_array *glyphs) {
  rcv_layout *table = reader->table;
  glyphs->count = 0;
  if (!coverage) return;
  const bool has_ranges = rcv_reader_u16(reader, coverage) != RCV_GLYPH_ARRAY_FORMAT;
  const size_t record_size = has_ranges ? RCV_RANGE_SIZE : 2;
  const size_t count = rcv_layout_count(table, coverage + RCV_COVERAGE_COUNT, record_size);
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    const size_t record = coverage + RCV_COVERAGE_RECORDS + i * record_size;
    const uint32_t first = rcv_reader_u16(reader, record);
    const uint32_t last =
        has_ranges ? rcv_reader_u16(reader, record + RCV_RANGE_END_GLYPH_ID) : first;
    for (uint32_t glyph = first; glyph <= last && glyph < reader->rules->glyph_count; glyph++)
      add_covered(reader, coverage, glyph, glyphs);
  }
  rcv_id_array_sort(glyphs);
}

void rcv_reader_cover(rcv_rule_reader *reader, size_t coverage) {
  rcv_id_array *covered = &reader->covered;
  list_coverage(reader, coverage, covered);
  size_t kept = 0;
  for (size_t i = 0; i < covered->count; i++)
    if (!rcv_reader_is_taken(reader, covered->items[i])) covered->items[kept++] = covered->items[i];
  covered->count = kept;
}

size_t rcv_reader_follow(rcv_rule_reader *reader, size_t base, size_t count_field, size_t coverage,
                         uint16_t glyph) {
  return rcv_layout_entry(reader->table, base, count_field,
                          rcv_layout_coverage(reader->table, coverage, glyph));
}

uint32_t rcv_reader_add_set(rcv_rule_reader *reader, const rcv_id_array *glyphs) {
  const uint32_t set = rcv_list_pool_add(reader->rules->sets, rcv_id_list_of(glyphs));
  reader->table->out_of_memory |= reader->rules->sets->failed;
  return set;
}

uint32_t rcv_reader_coverage_set(rcv_rule_reader *reader, size_t coverage) {
  list_coverage(reader, coverage, &reader->glyphs);
  return rcv_reader_add_set(reader, &reader->glyphs);
}

static int compare_keys(const void *a, const void *b) {
  const uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
  return (first > second) - (first < second);
}

void rcv_reader_classify(rcv_rule_reader *reader, size_t class_def, const rcv_id_array *among,
                         rcv_class_sets *sets) {
  const size_t count = among ? among->count : reader->rules->glyph_count;
  rcv_id_array *glyphs = &reader->glyphs;
  sets->count = glyphs->count = reader->keys.count = 0;
  if (!RCV_RESERVE(*glyphs, count) || !RCV_RESERVE(reader->keys, count))
    reader->table->out_of_memory = true;
  if (!rcv_layout_spend(reader->table, count)) return;
  /* Most glyphs are in class 0, which needs no sorting. */
  for (size_t i = 0; i < count; i++) {
    const uint16_t glyph = among ? among->items[i] : (uint16_t)i;
    const uint32_t number = rcv_layout_class(reader->table, class_def, glyph);
    if (number == 0)
      glyphs->items[glyphs->count++] = glyph;
    else
      reader->keys.items[reader->keys.count++] = number << 16 | glyph;
  }
  const uint32_t *keys = reader->keys.items;
  const size_t key_count = reader->keys.count;
  if (key_count > 0) qsort(reader->keys.items, key_count, sizeof *keys, compare_keys);
  for (size_t next = 0; rcv_layout_spend(reader->table, 1 + glyphs->count);) {
    if (!RCV_PUSH(*sets, rcv_reader_add_set(reader, glyphs))) reader->table->out_of_memory = true;
    if (next == key_count) break;
    for (glyphs->count = 0; next < key_count && keys[next] >> 16 == sets->count; next++)
      glyphs->items[glyphs->count++] = (uint16_t)keys[next];
  }
}

static void add_item(rcv_rule_reader *reader, uint32_t item) {
  if (rcv_layout_spend(reader->table, STEPS_PER_ITEM) && !RCV_PUSH(reader->rules->items, item))
    reader->table->out_of_memory = true;
}

void rcv_rule_add_set(rcv_rule_reader *reader, uint32_t set) {
  reader->rule_is_void |= set == RCV_EMPTY_LIST;
  add_item(reader, set);
}

void rcv_rule_add_glyph(rcv_rule_reader *reader, uint16_t glyph) {
  rcv_rule_add_set(reader, glyph < reader->rules->glyph_count ? glyph : RCV_EMPTY_LIST);
}

void rcv_rule_add_result(rcv_rule_reader *reader, size_t result) {
  reader->rule.result_count++;
  add_item(reader, (uint32_t)result);
}

void rcv_rule_add_substitute(rcv_rule_reader *reader, uint16_t glyph) {
  if (glyph >= reader->rules->glyph_count && !reader->rule_is_void)
    reader->rule_is_void = reader->rules->yields_missing_glyphs = true;
  rcv_rule_add_result(reader, glyph);
}

bool rcv_rule_finish(rcv_rule_reader *reader) {
  rcv_rules *rules = reader->rules;
  rcv_rule rule = reader->rule;
  bool is_kept = !reader->rule_is_void && rcv_layout_spend(reader->table, 1);
  if (is_kept) {
    rule.input_count = (uint16_t)(rules->items.count - rule.first_item - rule.result_count -
                                  rule.backtrack_count - rule.lookahead_count);
    is_kept = RCV_PUSH(rules->rules, rule);
    reader->table->out_of_memory |= !is_kept;
  }
  if (!is_kept) rules->items.count = rule.first_item;
  reader->rule = (rcv_rule){.first_item = (uint32_t)rules->items.count};
  reader->rule_is_void = false;
  return is_kept;
}
