#include "tailor/metrics_subset.h"

#include "layout/store_builder.h"
#include "spec/sfnt.h"
#include "spec/tags.h"

/* Any number of glyphs may share a long row of deltas. This allows 65,535 glyphs with 150 each. */
enum { MAX_STEPS = 1 << 28 };

typedef struct metrics_cutter {
  rcv_table source;
  const rcv_renumbering *ids;
  rcv_variation_store store;
  rcv_store_builder builder;
  rcv_delta_set_index *indexes; /* by new id */
  size_t steps;
} metrics_cutter;

static rcv_status fail_damaged(const metrics_cutter *self, rcv_error *error) {
  return rcv_fail_table(self->source.tag, "its deltas cannot be read", error);
}

static rcv_status copy_item(metrics_cutter *self, rcv_delta_set_index index, rcv_error *error) {
  rcv_variation_data data;
  if (!rcv_variation_data_open(&data, &self->store, index.outer))
    return index.outer < self->store.data_count ? fail_damaged(self, error) : RCV_OK;
  /* The builder hashes each region, and keeps the columns sorted. */
  const size_t columns = data.region_index_count;
  self->steps += columns * (self->store.axis_count + columns / 16);
  if (self->steps > MAX_STEPS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "table '%s' takes more than %d steps to subset",
                    rcv_tag_name(self->source.tag).text, MAX_STEPS);
  rcv_store_builder_add_item(&self->builder, &self->store, index);
  return RCV_OK;
}

/* Only the advances have deltas without a map. */
static rcv_status cut_map(metrics_cutter *self, size_t field, rcv_buffer *cut, rcv_error *error) {
  const size_t offset = rcv_read_u32(&(rcv_reader){self->source.bytes, false}, field);
  rcv_delta_set_map map;
  if (!rcv_delta_set_map_open(&map, self->source.bytes, offset)) return fail_damaged(self, error);
  if (map.map_count == 0 && field != RCV_HVAR_ADVANCE_MAPPING_OFFSET) return RCV_OK;
  for (uint32_t glyph = 0; glyph < self->ids->new_count; glyph++) {
    RCV_TRY(copy_item(self, rcv_delta_set_map_find(&map, self->ids->old_ids[glyph]), error));
    self->indexes[glyph] = rcv_store_builder_end_item(&self->builder);
  }
  rcv_buffer_set_u32(cut, field, (uint32_t)cut->size);
  rcv_write_delta_set_map(self->indexes, self->ids->new_count, cut);
  return RCV_OK;
}

static rcv_status cut_table(metrics_cutter *self, rcv_buffer *cut, rcv_error *error) {
  const size_t header_size = self->source.tag == RCV_TAG_VVAR ? RCV_VVAR_SIZE : RCV_HVAR_SIZE;
  rcv_reader header = {self->source.bytes, false};
  if (!self->indexes) return RCV_FAIL_MEMORY(error);
  if (!rcv_reader_has(&header, 0, header_size) ||
      !rcv_variation_store_open(&self->store, header.bytes,
                                rcv_read_u32(&header, RCV_HVAR_ITEM_VARIATION_STORE_OFFSET)))
    return fail_damaged(self, error);
  self->builder.axis_count = self->store.axis_count;
  rcv_buffer_u16(cut, 1);
  rcv_buffer_zeros(cut, header_size - sizeof(uint16_t));
  for (size_t field = RCV_HVAR_ADVANCE_MAPPING_OFFSET; field < header_size;
       field += sizeof(uint32_t))
    RCV_TRY(cut_map(self, field, cut, error));
  rcv_buffer_set_u32(cut, RCV_HVAR_ITEM_VARIATION_STORE_OFFSET, (uint32_t)cut->size);
  return rcv_store_builder_write(&self->builder, cut, error);
}

rcv_status rcv_metrics_subset(rcv_table source, const rcv_renumbering *ids, rcv_buffer *cut,
                              rcv_error *error) {
  metrics_cutter self = {
      .source = source, .ids = ids, .indexes = calloc(ids->new_count, sizeof(rcv_delta_set_index))};
  const rcv_status status = cut_table(&self, cut, error);
  rcv_store_builder_free(&self.builder);
  free(self.indexes);
  return status;
}
