#include "layout/lookups.h"

rcv_status rcv_layout_status(const rcv_layout *table, rcv_error *error) {
  if (table->out_of_memory) return RCV_FAIL_MEMORY(error);
  if (table->reader.failed)
    return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                    "the %s table is damaged: an offset, count or format in it is not valid",
                    table->name);
  if (table->steps > RCV_MAX_LAYOUT_STEPS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the %s table takes more than %d steps to read",
                    table->name, RCV_MAX_LAYOUT_STEPS);
  return RCV_OK;
}

size_t rcv_layout_count(rcv_layout *table, size_t at, size_t record_size) {
  const size_t count = rcv_read_u16(&table->reader, at);
  return rcv_reader_has(&table->reader, at + RCV_COUNT_SIZE, count * record_size) ? count : 0;
}

/* The last record that starts with `glyph` or a lower one, or 0. */
static size_t search_floor(rcv_layout *table, size_t first, size_t count, size_t record_size,
                           uint32_t glyph) {
  size_t low = 0;
  table->steps++;
  while (low < count) {
    const size_t middle = (low + count) / 2;
    if (rcv_read_u16(&table->reader, first + middle * record_size) <= glyph)
      low = middle + 1;
    else
      count = middle;
  }
  return low ? first + (low - 1) * record_size : 0;
}

size_t rcv_layout_search(rcv_layout *table, size_t first, size_t count, size_t record_size,
                         uint32_t glyph) {
  const size_t record = search_floor(table, first, count, record_size, glyph);
  return record && rcv_read_u16(&table->reader, record) == glyph ? record : 0;
}

/* Format 2 of both coverage and class tables: ranges of first glyph, last glyph and value. */
static size_t search_ranges(rcv_layout *table, size_t start, uint32_t glyph) {
  if (rcv_read_u16(&table->reader, start) != RCV_RANGES_FORMAT) table->reader.failed = true;
  const size_t count = rcv_layout_count(table, start + RCV_RANGES_COUNT, RCV_RANGE_SIZE);
  const size_t range =
      search_floor(table, start + RCV_RANGES_RECORDS, count, RCV_RANGE_SIZE, glyph);
  return range && glyph <= rcv_read_u16(&table->reader, range + RCV_RANGE_END_GLYPH_ID) ? range : 0;
}

uint32_t rcv_layout_coverage(rcv_layout *table, size_t coverage, uint32_t glyph) {
  rcv_reader *reader = &table->reader;
  if (!coverage) return RCV_NOT_COVERED;
  if (rcv_read_u16(reader, coverage) == RCV_GLYPH_ARRAY_FORMAT) {
    const size_t first = coverage + RCV_COVERAGE_RECORDS;
    const size_t count = rcv_layout_count(table, coverage + RCV_COVERAGE_COUNT, RCV_GLYPH_ID_SIZE);
    const size_t record = rcv_layout_search(table, first, count, RCV_GLYPH_ID_SIZE, glyph);
    return record ? (uint32_t)(record - first) / RCV_GLYPH_ID_SIZE : RCV_NOT_COVERED;
  }
  const size_t range = search_ranges(table, coverage, glyph);
  if (!range) return RCV_NOT_COVERED;
  return rcv_read_u16(reader, range + RCV_RANGE_VALUE) + glyph - rcv_read_u16(reader, range);
}

uint16_t rcv_layout_class(rcv_layout *table, size_t classes, uint32_t glyph) {
  rcv_reader *reader = &table->reader;
  if (!classes) return 0;
  if (rcv_read_u16(reader, classes) == RCV_GLYPH_ARRAY_FORMAT) {
    const uint32_t index = glyph - rcv_read_u16(reader, classes + RCV_CLASS_DEF_START_GLYPH_ID);
    if (index >= rcv_layout_count(table, classes + RCV_CLASS_DEF_GLYPH_COUNT, 2)) return 0;
    return rcv_read_u16(reader, classes + RCV_CLASS_DEF_VALUES + 2 * (size_t)index);
  }
  const size_t range = search_ranges(table, classes, glyph);
  return range ? rcv_read_u16(reader, range + RCV_RANGE_VALUE) : 0;
}

static size_t list_length(rcv_layout *table, size_t field, size_t record_size) {
  if (table->reader.bytes.size == 0) return 0;
  if (rcv_read_u16(&table->reader, RCV_LAYOUT_MAJOR_VERSION) != 1) table->reader.failed = true;
  const size_t list = rcv_layout_follow(table, 0, field);
  return list ? rcv_layout_count(table, list, record_size) : 0;
}

/* An entry of the script or feature list. */
static size_t tagged_entry(rcv_layout *table, size_t field, size_t index, uint32_t *tag) {
  const size_t list = rcv_layout_follow(table, 0, field),
               record = RCV_COUNT_SIZE + index * RCV_TAGGED_RECORD_SIZE;
  *tag = rcv_read_u32(&table->reader, list + record);
  return rcv_layout_follow(table, list, record + RCV_TAGGED_RECORD_OFFSET);
}

size_t rcv_layout_script_count(rcv_layout *table) {
  return list_length(table, RCV_LAYOUT_SCRIPT_LIST, RCV_TAGGED_RECORD_SIZE);
}

size_t rcv_layout_script(rcv_layout *table, size_t index, uint32_t *tag) {
  return tagged_entry(table, RCV_LAYOUT_SCRIPT_LIST, index, tag);
}

size_t rcv_layout_choose_script(rcv_layout *table, uint32_t tag) {
  const uint32_t choices[] = {tag, RCV_TAG('D', 'F', 'L', 'T'), RCV_TAG('d', 'f', 'l', 't'),
                              RCV_TAG('l', 'a', 't', 'n')};
  const size_t count = rcv_layout_script_count(table);
  for (size_t choice = 0; choice < RCV_COUNT_OF(choices); choice++)
    for (size_t i = 0; i < count; i++) {
      uint32_t found;
      const size_t script = rcv_layout_script(table, i, &found);
      if (found == choices[choice]) return script;
    }
  return 0;
}

double rcv_layout_delta(rcv_layout *table, size_t store, rcv_delta_set_index index) {
  if (!table->position || !rcv_layout_spend(table, 1)) return 0;
  rcv_variation_store opened;
  rcv_delta_tally tally = {.failed =
                               !rcv_variation_store_open(&opened, table->reader.bytes, store)};
  const double delta = rcv_variation_store_delta(&opened, index, table->position, &tally);
  table->steps += tally.steps;
  table->reader.failed |= tally.failed;
  return delta;
}

static bool conditions_hold(rcv_layout *table, size_t set) {
  rcv_reader *reader = &table->reader;
  const size_t count = rcv_layout_count(table, set, RCV_OFFSET32_SIZE);
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    const size_t condition =
        set + rcv_read_u32(reader, set + RCV_COUNT_SIZE + RCV_OFFSET32_SIZE * i);
    if (rcv_read_u16(reader, condition) != 1) return false;
    const size_t axis = rcv_read_u16(reader, condition + RCV_CONDITION_AXIS_INDEX);
    const int value = table->position ? rcv_position_coordinate(table->position, axis) : 0;
    if (value < rcv_read_i16(reader, condition + RCV_CONDITION_MIN_VALUE) ||
        value > rcv_read_i16(reader, condition + RCV_CONDITION_MAX_VALUE))
      return false;
  }
  return true;
}

size_t rcv_layout_feature_variations(rcv_layout *table) {
  if (rcv_read_u16(&table->reader, RCV_LAYOUT_MINOR_VERSION) == 0) return 0;
  return rcv_read_u32(&table->reader, RCV_LAYOUT_FEATURE_VARIATIONS);
}

size_t rcv_layout_find_substitutions(rcv_layout *table) {
  rcv_reader *reader = &table->reader;
  const size_t list = rcv_layout_feature_variations(table);
  const size_t count = list ? rcv_read_u32(reader, list + RCV_FEATURE_VARIATIONS_COUNT) : 0;
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    const size_t record = list + RCV_FEATURE_VARIATIONS_RECORDS + RCV_FEATURE_VARIATION_SIZE * i;
    const uint32_t conditions = rcv_read_u32(reader, record + RCV_FEATURE_VARIATION_CONDITION_SET);
    const uint32_t substitutions =
        rcv_read_u32(reader, record + RCV_FEATURE_VARIATION_SUBSTITUTIONS);
    if (!conditions || conditions_hold(table, list + conditions))
      return substitutions ? list + substitutions : 0;
  }
  return 0;
}

/* The records should ascend, but fonts in use have them in any order, and shapers accept that. */
size_t rcv_layout_alternate_feature(rcv_layout *table, size_t substitutions, uint16_t index) {
  if (!substitutions) return 0;
  const size_t count = rcv_layout_count(table, substitutions + RCV_FEATURE_SUBSTITUTIONS_COUNT,
                                        RCV_FEATURE_SUBSTITUTION_SIZE);
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    const size_t record =
        substitutions + RCV_FEATURE_SUBSTITUTIONS_RECORDS + i * RCV_FEATURE_SUBSTITUTION_SIZE;
    if (rcv_read_u16(&table->reader, record) == index)
      return substitutions +
             rcv_read_u32(&table->reader, record + RCV_FEATURE_SUBSTITUTION_ALTERNATE);
  }
  return 0;
}

bool rcv_layout_find_feature(rcv_layout *table, uint16_t index, size_t substitutions,
                             rcv_layout_feature *feature) {
  if (index >= list_length(table, RCV_LAYOUT_FEATURE_LIST, RCV_TAGGED_RECORD_SIZE)) return false;
  feature->table = tagged_entry(table, RCV_LAYOUT_FEATURE_LIST, index, &feature->tag);
  feature->parameters =
      feature->table ? rcv_layout_follow(table, feature->table, RCV_FEATURE_PARAMS) : 0;
  const size_t alternate = rcv_layout_alternate_feature(table, substitutions, index);
  if (alternate) feature->table = alternate;
  return true;
}

size_t rcv_layout_lookup_count(rcv_layout *table) {
  return list_length(table, RCV_LAYOUT_LOOKUP_LIST, 2);
}

static bool collect_feature(rcv_layout *table, uint16_t index, size_t substitutions,
                            uint32_t wanted, rcv_lookup_indices *lookups) {
  rcv_layout_feature found;
  if (!rcv_layout_find_feature(table, index, substitutions, &found) || found.tag != wanted)
    return false;
  const size_t feature = found.table;
  const size_t count =
      feature ? rcv_layout_count(table, feature + RCV_FEATURE_LOOKUP_INDEX_COUNT, 2) : 0;
  const size_t lookup_count = rcv_layout_lookup_count(table);
  /* Each entry is charged for its place in the sort too. */
  for (size_t i = 0; i < count && rcv_layout_spend(table, 16); i++) {
    const uint16_t lookup =
        rcv_read_u16(&table->reader, feature + RCV_FEATURE_LOOKUP_LIST_INDICES + 2 * i);
    if (lookup < lookup_count && !RCV_PUSH(*lookups, lookup)) table->out_of_memory = true;
  }
  return true;
}

bool rcv_layout_collect(rcv_layout *table, size_t script, uint32_t feature,
                        rcv_lookup_indices *lookups) {
  const size_t language =
      script ? rcv_layout_follow(table, script, RCV_SCRIPT_DEFAULT_LANG_SYS) : 0;
  return language && rcv_layout_collect_language(
                         table, language, rcv_layout_find_substitutions(table), feature, lookups);
}

bool rcv_layout_collect_language(rcv_layout *table, size_t language, size_t substitutions,
                                 uint32_t feature, rcv_lookup_indices *lookups) {
  if (!language) return false;
  const uint16_t required =
      rcv_read_u16(&table->reader, language + RCV_LANG_SYS_REQUIRED_FEATURE_INDEX);
  bool found = required != RCV_NO_REQUIRED_FEATURE &&
               collect_feature(table, required, substitutions, feature, lookups);
  const size_t count = rcv_layout_count(table, language + RCV_LANG_SYS_FEATURE_INDEX_COUNT, 2);
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    const uint16_t index =
        rcv_read_u16(&table->reader, language + RCV_LANG_SYS_FEATURE_INDICES + 2 * i);
    found |= collect_feature(table, index, substitutions, feature, lookups);
  }
  if (found && rcv_layout_spend(table, lookups->count)) rcv_id_array_sort(lookups);
  return found;
}

size_t rcv_layout_lookup(rcv_layout *table, size_t index) {
  return rcv_layout_follow(table, rcv_layout_follow(table, 0, RCV_LAYOUT_LOOKUP_LIST),
                           RCV_COUNT_SIZE + RCV_OFFSET16_SIZE * index);
}

size_t rcv_layout_subtable_count(rcv_layout *table, size_t lookup) {
  return lookup ? rcv_layout_count(table, lookup + RCV_LOOKUP_SUBTABLE_COUNT, RCV_OFFSET16_SIZE)
                : 0;
}

size_t rcv_layout_subtable(rcv_layout *table, size_t lookup, size_t index, uint16_t extension,
                           uint16_t *type) {
  size_t subtable =
      rcv_layout_follow(table, lookup, RCV_LOOKUP_SUBTABLE_OFFSETS + RCV_OFFSET16_SIZE * index);
  *type = subtable ? rcv_read_u16(&table->reader, lookup) : 0;
  if (*type == extension) {
    *type = rcv_read_u16(&table->reader, subtable + RCV_EXTENSION_LOOKUP_TYPE);
    subtable += rcv_read_u32(&table->reader, subtable + RCV_EXTENSION_OFFSET);
  }
  return rcv_reader_has(&table->reader, subtable, 2) ? subtable : 0;
}
