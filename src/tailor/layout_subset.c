#include "tailor/layout_subset.h"

#include <string.h>

#include "layout/script_list.h"

void rcv_layout_subset_free(rcv_layout_subset *subset) {
  rcv_buffer_free(&subset->aliased);
  free(subset->kinds.items);
  rcv_byte_set_free(&subset->aliases);
  free(subset->kind_of.items);
}

static size_t feature_record(rcv_layout *table, size_t index) {
  return rcv_layout_follow(table, 0, RCV_LAYOUT_FEATURE_LIST) + RCV_COUNT_SIZE +
         index * RCV_TAGGED_RECORD_SIZE;
}

/* Before the cut. */

static void mark_varied_features(rcv_layout *table, bool is_varied[UINT16_MAX + 1]) {
  const size_t list = rcv_layout_feature_variations(table);
  const size_t count = list ? rcv_read_u32(&table->reader, list + RCV_FEATURE_VARIATIONS_COUNT) : 0;
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    const size_t record = list + RCV_FEATURE_VARIATIONS_RECORDS + i * RCV_FEATURE_VARIATION_SIZE;
    const size_t own =
        list + rcv_read_u32(&table->reader, record + RCV_FEATURE_VARIATION_SUBSTITUTIONS);
    if (own == list) continue;
    const size_t substitution_count = rcv_layout_count(table, own + RCV_FEATURE_SUBSTITUTIONS_COUNT,
                                                       RCV_FEATURE_SUBSTITUTION_SIZE);
    for (size_t k = 0; k < substitution_count && rcv_layout_spend(table, 1); k++)
      is_varied[rcv_read_u16(&table->reader, own + RCV_FEATURE_SUBSTITUTIONS_RECORDS +
                                                 k * RCV_FEATURE_SUBSTITUTION_SIZE)] = true;
  }
}

/* An alias keeps the tag's first two letters, by which HarfBuzz knows the kind of FeatureParams. */
static void add_kind(rcv_layout_subset *self, uint32_t tag) {
  const size_t kind = self->kinds.count;
  uint32_t alias = tag, number = 0;
  for (uint32_t ending = (uint32_t)kind; rcv_layout_spend(&self->source, 1); ending++) {
    self->source.out_of_memory |= !rcv_byte_set_add(&self->aliases, &alias, sizeof alias, &number);
    if (number == kind) break;
    alias = (tag & ~(uint32_t)UINT16_MAX) | (ending & UINT16_MAX);
  }
  self->source.out_of_memory |=
      !RCV_PUSH(self->kinds, (rcv_aliased_feature){tag, RCV_NO_REQUIRED_FEATURE});
}

static void describe(rcv_layout *table, rcv_layout_feature feature, uint32_t distinction,
                     rcv_buffer *key) {
  const size_t count =
      feature.table ? rcv_layout_count(table, feature.table + RCV_FEATURE_LOOKUP_INDEX_COUNT, 2)
                    : 0;
  key->size = 0;
  rcv_buffer_u32(key, feature.tag);
  rcv_buffer_u32(key, distinction);
  if (count > 0 && rcv_layout_spend(table, count))
    rcv_buffer_bytes(key,
                     table->reader.bytes.data + feature.table + RCV_FEATURE_LOOKUP_LIST_INDICES,
                     count * sizeof(uint16_t));
}

static void sort_into_kinds(rcv_layout_subset *self, const bool *is_varied) {
  rcv_layout *source = &self->source;
  rcv_byte_set keys = {0};
  rcv_buffer key = {0};
  rcv_layout_feature feature;
  for (uint16_t i = 0;
       rcv_layout_spend(source, 1) && rcv_layout_find_feature(source, i, 0, &feature); i++) {
    uint32_t kind = 0, alias;
    describe(source, feature, is_varied[i] ? i + 1U : 0, &key);
    source->out_of_memory |= key.failed || !rcv_byte_set_add(&keys, key.data, key.size, &kind) ||
                             !RCV_PUSH(self->kind_of, kind);
    if (kind == self->kinds.count) add_kind(self, feature.tag);
    if (!rcv_layout_spend(source, 0)) break;
    memcpy(&alias, rcv_byte_set_item(&self->aliases, kind).data, sizeof alias);
    rcv_buffer_set_u32(&self->aliased, feature_record(source, i), alias);
  }
  rcv_buffer_free(&key);
  rcv_byte_set_free(&keys);
}

rcv_status rcv_layout_subset_start(rcv_layout_subset *subset, rcv_error *error) {
  const rcv_bytes source = subset->source.reader.bytes;
  if (source.size == 0) return RCV_OK;
  bool *is_varied = calloc(UINT16_MAX + 1, sizeof *is_varied);
  if (!is_varied) return RCV_FAIL_MEMORY(error);
  rcv_buffer_bytes(&subset->aliased, source.data, source.size);
  mark_varied_features(&subset->source, is_varied);
  sort_into_kinds(subset, is_varied);
  free(is_varied);
  RCV_TRY(rcv_layout_status(&subset->source, error));
  return rcv_buffer_status(&subset->aliased, error);
}

/* After the cut. */

/* Returns NULL for a tag that is no alias. */
static rcv_aliased_feature *find_kind(rcv_layout_subset *self, uint32_t alias) {
  uint32_t kind = UINT32_MAX;
  self->source.out_of_memory |= !rcv_byte_set_add(&self->aliases, &alias, sizeof alias, &kind);
  return kind < self->kinds.count ? &self->kinds.items[kind] : NULL;
}

static void find_new_indexes(rcv_layout_subset *self, rcv_layout *cut) {
  rcv_layout_feature feature;
  for (uint16_t i = 0; rcv_layout_find_feature(cut, i, 0, &feature); i++) {
    rcv_aliased_feature *kind = find_kind(self, feature.tag);
    if (kind && kind->new_index == RCV_NO_REQUIRED_FEATURE) kind->new_index = i;
  }
}

static uint16_t new_index_of(const rcv_layout_subset *self, uint16_t index) {
  if (index >= self->kind_of.count) return RCV_NO_REQUIRED_FEATURE;
  return self->kinds.items[self->kind_of.items[index]].new_index;
}

static uint16_t list_kept_features(void *context, uint32_t script, size_t language,
                                   rcv_id_array *features) {
  (void)script;
  rcv_layout_subset *self = context;
  rcv_layout *source = &self->source;
  const size_t count = rcv_layout_count(source, language + RCV_LANG_SYS_FEATURE_INDEX_COUNT, 2);
  features->count = 0;
  for (size_t i = 0; i < count && rcv_layout_spend(source, 1); i++) {
    const uint16_t index = new_index_of(
        self, rcv_read_u16(&source->reader, language + RCV_LANG_SYS_FEATURE_INDICES + 2 * i));
    if (index != RCV_NO_REQUIRED_FEATURE) source->out_of_memory |= !RCV_PUSH(*features, index);
  }
  return new_index_of(
      self, rcv_read_u16(&source->reader, language + RCV_LANG_SYS_REQUIRED_FEATURE_INDEX));
}

/* Offsets only lead forwards, so all else that the table needs lies from the first of these on. */
static bool add_other_lists(rcv_layout *cut, rcv_buffer *table) {
  const size_t lists[] = {rcv_layout_follow(cut, 0, RCV_LAYOUT_FEATURE_LIST),
                          rcv_layout_follow(cut, 0, RCV_LAYOUT_LOOKUP_LIST),
                          rcv_layout_feature_variations(cut)};
  size_t first = cut->reader.bytes.size, moved[RCV_COUNT_OF(lists)];
  for (size_t i = 0; i < RCV_COUNT_OF(lists); i++)
    if (lists[i] && lists[i] < first) first = lists[i];
  for (size_t i = 0; i < RCV_COUNT_OF(lists); i++)
    moved[i] = lists[i] ? lists[i] - first + table->size : 0;
  rcv_buffer_set_u16(table, RCV_LAYOUT_FEATURE_LIST, (uint16_t)moved[0]);
  rcv_buffer_set_u16(table, RCV_LAYOUT_LOOKUP_LIST, (uint16_t)moved[1]);
  if (moved[2]) rcv_buffer_set_u32(table, RCV_LAYOUT_FEATURE_VARIATIONS, (uint32_t)moved[2]);
  rcv_buffer_bytes(table, cut->reader.bytes.data + first, cut->reader.bytes.size - first);
  return moved[0] <= UINT16_MAX && moved[1] <= UINT16_MAX;
}

static void restore_tags(rcv_layout_subset *self, rcv_buffer *table) {
  rcv_layout written = {.reader = {{table->data, table->size}, false}};
  rcv_layout_feature feature;
  for (uint16_t i = 0; rcv_layout_find_feature(&written, i, 0, &feature); i++) {
    const rcv_aliased_feature *kind = find_kind(self, feature.tag);
    if (kind) rcv_buffer_set_u32(table, feature_record(&written, i), kind->tag);
  }
}

rcv_status rcv_layout_subset_finish(rcv_layout_subset *subset, rcv_bytes cut, rcv_buffer *table,
                                    rcv_error *error) {
  if (cut.size == 0) return RCV_OK;
  rcv_layout made = {.name = subset->source.name, .reader = {cut, false}};
  find_new_indexes(subset, &made);
  bool fits = rcv_start_layout_table(&subset->source, rcv_layout_feature_variations(&made) != 0,
                                     list_kept_features, subset, table);
  fits &= add_other_lists(&made, table);
  RCV_TRY(rcv_buffer_status(table, error));
  if (fits) restore_tags(subset, table);
  RCV_TRY(rcv_layout_status(&subset->source, error));
  RCV_TRY(rcv_layout_status(&made, error));
  if (fits) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT, "table '%s' of the subset has no room for its languages",
                  made.name);
}
