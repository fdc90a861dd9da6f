/* The header, the three lists and the feature variations are written afresh. Offsets only lead
 * forwards, so the bytes that follow the old lookup list hold every lookup, and are copied whole.
 */
#include "layout/freezing/frozen_table.h"

#include "layout/freezing/lookup_shift.h"
#include "layout/script_list.h"

enum { VERSION_1_0 = 0x10000, AXIS_RANGE_FORMAT = 1, CONDITION_SIZE = 8 };
enum { SIZE_PARAMS_SIZE = 10, STYLISTIC_SET_PARAMS_SIZE = 4 };
enum { VARIANT_PARAMS_CHAR_COUNT = 12, VARIANT_PARAMS_CHARACTERS = 14, CHARACTER_SIZE = 3 };

typedef struct freezer {
  rcv_layout old;
  rcv_feature_plan plan;
  rcv_buffer *out;
  rcv_id_array ids; /* scratch */
  bool overflows;
} freezer;

static bool is_sound(freezer *self) {
  return rcv_layout_spend(&self->old, 1) && !self->overflows && !self->out->failed;
}

static uint16_t narrow(freezer *self, size_t value) {
  self->overflows |= value > UINT16_MAX;
  return (uint16_t)value;
}

/* These make the offset at `base + field` lead to what is written next. */
static void link16(freezer *self, size_t base, size_t field) {
  rcv_buffer_set_u16(self->out, base + field, narrow(self, self->out->size - base));
}

static void link32(freezer *self, size_t base, size_t field) {
  rcv_buffer_set_u32(self->out, base + field, (uint32_t)(self->out->size - base));
}

static void copy_bytes(freezer *self, size_t at, size_t size) {
  if (rcv_reader_has(&self->old.reader, at, size))
    rcv_buffer_bytes(self->out, self->old.reader.bytes.data + at, size);
}

static void add_ids(freezer *self) {
  rcv_buffer_u16(self->out, narrow(self, self->ids.count));
  rcv_buffer_u16s(self->out, self->ids.items, self->ids.count);
}

static uint16_t plan_language(void *plan, uint32_t script, size_t language,
                              rcv_id_array *features) {
  return rcv_plan_language(plan, script, language, features);
}

static void add_header_and_scripts(freezer *self, bool varies) {
  self->overflows |=
      !rcv_start_layout_table(&self->old, varies, plan_language, &self->plan, self->out);
}

static size_t measure_parameters(freezer *self, const rcv_layout_feature *feature) {
  const uint32_t prefix = feature->tag >> 16;
  if (!feature->parameters) return 0;
  if (feature->tag == RCV_TAG('s', 'i', 'z', 'e')) return SIZE_PARAMS_SIZE;
  if (prefix == ('s' << 8 | 's')) return STYLISTIC_SET_PARAMS_SIZE;
  if (prefix != ('c' << 8 | 'v')) return 0;
  const size_t count =
      rcv_read_u16(&self->old.reader, feature->parameters + VARIANT_PARAMS_CHAR_COUNT);
  return VARIANT_PARAMS_CHARACTERS + CHARACTER_SIZE * count;
}

static void gather_lookups(freezer *self, size_t feature) {
  const size_t count =
      feature ? rcv_layout_count(&self->old, feature + RCV_FEATURE_LOOKUP_INDEX_COUNT, 2) : 0;
  for (size_t i = 0; i < count && is_sound(self); i++) {
    const size_t index =
        rcv_read_u16(&self->old.reader, feature + RCV_FEATURE_LOOKUP_LIST_INDICES + 2 * i);
    self->old.out_of_memory |=
        !RCV_PUSH(self->ids, narrow(self, index + self->plan.adds_first_lookup));
  }
}

/* Writes the Feature table as it is under these feature substitutions, or under none for 0. */
static void add_feature(freezer *self, const rcv_planned_feature *planned, size_t substitutions) {
  const rcv_id_list sources = rcv_list_pool_get(&self->plan.pool, planned->sources);
  rcv_layout_feature own = {0};
  self->ids.count = 0;
  if (planned->has_first_lookup) self->old.out_of_memory |= !RCV_PUSH(self->ids, 0);
  for (size_t i = 0; i < sources.count; i++) {
    rcv_layout_feature source;
    if (!rcv_layout_find_feature(&self->old, sources.ids[i], substitutions, &source)) continue;
    gather_lookups(self, source.table);
    if (source.tag == planned->tag) own = source;
  }
  rcv_id_array_sort(&self->ids);
  const size_t start = self->out->size, parameter_size = measure_parameters(self, &own);
  rcv_buffer_u16(self->out, 0);
  add_ids(self);
  if (parameter_size == 0) return;
  link16(self, start, RCV_FEATURE_PARAMS);
  copy_bytes(self, own.parameters, parameter_size);
}

static void add_feature_list(freezer *self) {
  const size_t count = self->plan.features.count;
  link16(self, 0, RCV_LAYOUT_FEATURE_LIST);
  const size_t list = self->out->size;
  rcv_buffer_u16(self->out, narrow(self, count));
  rcv_buffer_zeros(self->out, count * RCV_TAGGED_RECORD_SIZE);
  for (size_t i = 0; i < count && is_sound(self); i++) {
    const size_t record = RCV_COUNT_SIZE + i * RCV_TAGGED_RECORD_SIZE;
    rcv_buffer_set_u32(self->out, list + record, self->plan.features.items[i].tag);
    link16(self, list, record + RCV_TAGGED_RECORD_OFFSET);
    add_feature(self, &self->plan.features.items[i], 0);
  }
}

static bool is_led_back(const rcv_freezing *job, uint32_t glyph) {
  return job->is_gsub && job->plain[glyph] != 0 && job->plain[glyph] != glyph;
}

static size_t count_led_back(const rcv_freezing *job) {
  size_t count = 0;
  for (uint32_t glyph = 0; glyph < job->glyph_count; glyph++) count += is_led_back(job, glyph);
  return count;
}

/* A single substitution in format 2, and its coverage in format 1. */
static void add_first_subtable(freezer *self) {
  const rcv_freezing *job = self->plan.job;
  const uint16_t count = (uint16_t)count_led_back(job);
  const uint16_t coverage = narrow(self, RCV_SUBST_ENTRIES + (size_t)RCV_GLYPH_ID_SIZE * count);
  rcv_buffer_u16s(self->out, (uint16_t[]){2, coverage, count}, 3);
  for (uint32_t glyph = 0; glyph < job->glyph_count; glyph++)
    if (is_led_back(job, glyph)) rcv_buffer_u16(self->out, job->plain[glyph]);
  rcv_buffer_u16s(self->out, (uint16_t[]){RCV_GLYPH_ARRAY_FORMAT, count}, 2);
  for (uint32_t glyph = 0; glyph < job->glyph_count; glyph++)
    if (is_led_back(job, glyph)) rcv_buffer_u16(self->out, (uint16_t)glyph);
}

/* The new lookup is an extension, so that the old ones move by as few bytes as they can. */
static void add_lookups(freezer *self) {
  rcv_buffer *out = self->out;
  const size_t added = self->plan.adds_first_lookup, count = rcv_layout_lookup_count(&self->old);
  const size_t old_start = rcv_layout_follow(&self->old, 0, RCV_LAYOUT_LOOKUP_LIST) +
                           RCV_COUNT_SIZE + count * RCV_OFFSET16_SIZE;
  link16(self, 0, RCV_LAYOUT_LOOKUP_LIST);
  const size_t list = out->size;
  rcv_buffer_u16(out, narrow(self, added + count));
  rcv_buffer_zeros(out, (added + count) * RCV_OFFSET16_SIZE);
  if (added) {
    const uint16_t subtable = RCV_LOOKUP_SUBTABLE_OFFSETS + RCV_OFFSET16_SIZE;
    link16(self, list, RCV_COUNT_SIZE);
    rcv_buffer_u16s(out, (uint16_t[]){RCV_SUBST_EXTENSION, 0, 1, subtable}, 4);
    rcv_buffer_u16s(out, (uint16_t[]){1, RCV_SUBST_SINGLE, 0, 0}, 4);
  }
  const size_t start = out->size;
  for (size_t i = 0; i < count && is_sound(self); i++) {
    const size_t lookup = rcv_layout_lookup(&self->old, i);
    self->old.reader.failed |= lookup < old_start;
    rcv_buffer_set_u16(out, list + RCV_COUNT_SIZE + (added + i) * RCV_OFFSET16_SIZE,
                       narrow(self, start - list + lookup - old_start));
  }
  if (!is_sound(self)) return;
  copy_bytes(self, old_start, self->old.reader.bytes.size - old_start);
  rcv_buffer_zeros(out, out->size % 2);
  if (!added) return;
  rcv_shift_nested_lookups(&self->old, old_start, out, start);
  link32(self, start - RCV_EXTENSION_SIZE, RCV_EXTENSION_OFFSET);
  add_first_subtable(self);
}

/* Returns false if a condition is of a later format than the range on an axis. */
static bool add_conditions(freezer *self, size_t old) {
  const size_t start = self->out->size;
  const size_t count = old ? rcv_layout_count(&self->old, old, RCV_OFFSET32_SIZE) : 0;
  rcv_buffer_u16(self->out, (uint16_t)count);
  rcv_buffer_zeros(self->out, count * RCV_OFFSET32_SIZE);
  for (size_t i = 0; i < count && is_sound(self); i++) {
    const size_t field = RCV_COUNT_SIZE + i * RCV_OFFSET32_SIZE;
    const size_t condition = old + rcv_read_u32(&self->old.reader, old + field);
    if (rcv_read_u16(&self->old.reader, condition) != AXIS_RANGE_FORMAT) return false;
    link32(self, start, field);
    copy_bytes(self, condition, CONDITION_SIZE);
  }
  return true;
}

static bool is_substituted(freezer *self, size_t index, size_t substitutions) {
  const rcv_id_list sources =
      rcv_list_pool_get(&self->plan.pool, self->plan.features.items[index].sources);
  for (size_t i = 0; substitutions && i < sources.count && is_sound(self); i++)
    if (rcv_layout_alternate_feature(&self->old, substitutions, sources.ids[i])) return true;
  return false;
}

static void add_substitutions(freezer *self, size_t old) {
  const size_t start = self->out->size;
  size_t count = 0, record = RCV_FEATURE_SUBSTITUTIONS_RECORDS;
  for (size_t i = 0; i < self->plan.features.count; i++) count += is_substituted(self, i, old);
  rcv_buffer_u32(self->out, VERSION_1_0);
  rcv_buffer_u16(self->out, (uint16_t)count);
  rcv_buffer_zeros(self->out, count * RCV_FEATURE_SUBSTITUTION_SIZE);
  for (size_t i = 0; i < self->plan.features.count; i++) {
    if (!is_substituted(self, i, old)) continue;
    rcv_buffer_set_u16(self->out, start + record, (uint16_t)i);
    link32(self, start, record + RCV_FEATURE_SUBSTITUTION_ALTERNATE);
    add_feature(self, &self->plan.features.items[i], old);
    record += RCV_FEATURE_SUBSTITUTION_SIZE;
  }
}

static size_t follow32(freezer *self, size_t base, size_t field) {
  const uint32_t offset = rcv_read_u32(&self->old.reader, base + field);
  return offset ? base + offset : 0;
}

static rcv_status add_variations(freezer *self, rcv_error *error) {
  const size_t old = rcv_layout_feature_variations(&self->old), start = self->out->size;
  const size_t count = rcv_read_u32(&self->old.reader, old + RCV_FEATURE_VARIATIONS_COUNT);
  link32(self, 0, RCV_LAYOUT_FEATURE_VARIATIONS);
  copy_bytes(self, old, RCV_FEATURE_VARIATIONS_RECORDS + count * RCV_FEATURE_VARIATION_SIZE);
  for (size_t i = 0; i < count && is_sound(self); i++) {
    const size_t record = RCV_FEATURE_VARIATIONS_RECORDS + i * RCV_FEATURE_VARIATION_SIZE;
    link32(self, start, record + RCV_FEATURE_VARIATION_CONDITION_SET);
    if (!add_conditions(self, follow32(self, old, record + RCV_FEATURE_VARIATION_CONDITION_SET)))
      return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                      "table '%s' has a kind of condition that cannot be frozen", self->old.name);
    link32(self, start, record + RCV_FEATURE_VARIATION_SUBSTITUTIONS);
    add_substitutions(self, follow32(self, old, record + RCV_FEATURE_VARIATION_SUBSTITUTIONS));
  }
  return RCV_OK;
}

static rcv_status add_table(freezer *self, rcv_error *error) {
  const bool varies = rcv_has_feature_variations(self->old.reader.bytes);
  add_header_and_scripts(self, varies); /* once to learn the features */
  if (self->plan.changes_anything && rcv_layout_lookup_count(&self->old) > 0) {
    rcv_feature_plan_sort(&self->plan);
    add_header_and_scripts(self, varies);
    add_feature_list(self);
    add_lookups(self);
    if (varies) RCV_TRY(add_variations(self, error));
  } else {
    self->out->size = 0;
  }
  RCV_TRY(rcv_layout_status(&self->old, error));
  if (!self->overflows) return rcv_buffer_status(self->out, error);
  return RCV_FAIL(error, RCV_ERROR_LIMIT, "table '%s' has no room for the frozen features",
                  self->old.name);
}

rcv_status rcv_freeze_table(const rcv_freezing *job, rcv_buffer *frozen, rcv_error *error) {
  if (job->table.size == 0) return RCV_OK;
  freezer self = {.old = {.name = job->is_gsub ? "GSUB" : "GPOS", .reader = {job->table, false}},
                  .out = frozen};
  self.plan = (rcv_feature_plan){
      .job = job, .old = &self.old, .adds_first_lookup = count_led_back(job) > 0};
  const rcv_status status = add_table(&self, error);
  rcv_feature_plan_free(&self.plan);
  free(self.ids.items);
  return status;
}
