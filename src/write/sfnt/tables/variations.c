/* The variation tables of a font that stays variable. Most are copied, and only checked here.
 * A TrueType source may leave the advances and vertical origins to its phantom points, and then
 * HVAR and VVAR are built from those. */
#include "layout/store_builder.h"
#include "load/glyph_reader.h"
#include "load/variation/axis_maps.h"
#include "load/variation/metric_deltas.h"
#include "spec/sfnt.h"
#include "write/sfnt/tables.h"

typedef enum glyph_measure { ADVANCE_WIDTH, ADVANCE_HEIGHT, VERTICAL_ORIGIN } glyph_measure;

typedef struct metrics_builder {
  const rcv_sfnt *sfnt;
  rcv_truetype_tables tables;
  rcv_truetype_glyph glyph;
  RCV_ARRAY(size_t) tuples; /* 0, 1, 2..., so that each tuple is a group of its own */
  rcv_store_builder store;
  rcv_delta_set_index *indexes; /* the advances, and then the origins */
} metrics_builder;

static double measure_with(metrics_builder *self, size_t tuple, glyph_measure measure) {
  rcv_truetype_glyph_place_group(&self->glyph, self->tuples.items, tuple);
  if (measure == ADVANCE_WIDTH) return self->glyph.advance_width;
  return measure == ADVANCE_HEIGHT ? self->glyph.advance_height : self->glyph.vertical_origin;
}

static void add_phantom_deltas(metrics_builder *self, glyph_measure measure) {
  const double usual = measure_with(self, SIZE_MAX, measure);
  for (size_t t = 0; t < self->glyph.variations.tuples.count; t++)
    rcv_store_builder_add_delta(&self->store, rcv_truetype_glyph_region(&self->glyph, t),
                                measure_with(self, t, measure) - usual);
}

static rcv_status add_glyph(metrics_builder *self, uint32_t id, bool is_vertical,
                            rcv_error *error) {
  RCV_TRY(rcv_truetype_glyph_decode(&self->glyph, &self->tables, id, NULL, error));
  while (self->tuples.count <= self->glyph.variations.tuples.count) {
    const size_t next = self->tuples.count;
    if (!RCV_PUSH(self->tuples, next)) return RCV_FAIL_MEMORY(error);
  }
  const rcv_metrics_table *vvar = &self->tables.vertical;
  if (is_vertical && vvar->variations_tag)
    rcv_store_builder_add_item(&self->store, &vvar->store,
                               rcv_delta_set_map_find(&vvar->advance_mapping, id));
  else
    add_phantom_deltas(self, is_vertical ? ADVANCE_HEIGHT : ADVANCE_WIDTH);
  self->indexes[id] = rcv_store_builder_end_item(&self->store);
  if (!is_vertical) return RCV_OK;
  add_phantom_deltas(self, VERTICAL_ORIGIN);
  self->indexes[self->tables.glyph_count + id] = rcv_store_builder_end_item(&self->store);
  return RCV_OK;
}

static rcv_status write_table(metrics_builder *self, bool is_vertical, rcv_buffer *table,
                              rcv_error *error) {
  const uint32_t count = self->tables.glyph_count;
  if (!self->indexes) return RCV_FAIL_MEMORY(error);
  for (uint32_t id = 0; id < count; id++)
    RCV_TRY(
        rcv_blame_glyph(self->sfnt->source, id, add_glyph(self, id, is_vertical, error), error));
  rcv_buffer_u16(table, 1);
  rcv_buffer_zeros(table, (is_vertical ? RCV_VVAR_SIZE : RCV_HVAR_SIZE) - sizeof(uint16_t));
  rcv_buffer_set_u32(table, RCV_HVAR_ADVANCE_MAPPING_OFFSET, (uint32_t)table->size);
  rcv_write_delta_set_map(self->indexes, count, table);
  if (is_vertical) {
    rcv_buffer_set_u32(table, RCV_VVAR_V_ORG_MAPPING_OFFSET, (uint32_t)table->size);
    rcv_write_delta_set_map(self->indexes + count, count, table);
  }
  rcv_buffer_set_u32(table, RCV_HVAR_ITEM_VARIATION_STORE_OFFSET, (uint32_t)table->size);
  return rcv_store_builder_write(&self->store, table, error);
}

static rcv_status build_table(const rcv_sfnt *sfnt, uint32_t tag, rcv_error *error) {
  metrics_builder self = {.sfnt = sfnt,
                          .tables = rcv_font_truetype_tables(sfnt->source),
                          .store.axis_count = rcv_font_get_info(sfnt->source)->axis_count,
                          .indexes =
                              calloc(sfnt->draft->glyph_count, 2 * sizeof(rcv_delta_set_index))};
  rcv_buffer table = {0};
  const rcv_status status = write_table(&self, tag == RCV_TAG_VVAR, &table, error);
  rcv_table_set_take(sfnt->tables, tag, &table);
  rcv_truetype_glyph_free(&self.glyph);
  rcv_store_builder_free(&self.store);
  free(self.tuples.items);
  free(self.indexes);
  return status;
}

static rcv_status check_metrics(const rcv_metrics_table *table, rcv_error *error) {
  bool is_sound = !table->has_damaged_variations;
  rcv_variation_data data;
  for (size_t i = 0; is_sound && i < table->store.data_count; i++)
    is_sound = rcv_variation_data_open(&data, &table->store, i);
  if (is_sound || !table->variations_tag) return RCV_OK;
  return rcv_fail_table(table->variations_tag, "its deltas cannot be read", error);
}

/* The font is open at its default position, where none of these has been read. */
static rcv_status check_copied_tables(const rcv_font *font, rcv_error *error) {
  const rcv_bytes none = {0};
  const rcv_metrics_table horizontal =
      rcv_metrics_table_horizontal(none, none, rcv_font_table(font, RCV_TAG_HVAR));
  const rcv_metrics_table vertical =
      rcv_metrics_table_vertical(none, none, rcv_font_table(font, RCV_TAG_VVAR));
  RCV_TRY(check_metrics(&horizontal, error));
  RCV_TRY(check_metrics(&vertical, error));
  rcv_axis_maps maps;
  RCV_TRY(rcv_axis_maps_read(&maps, rcv_font_table(font, RCV_TAG_AVAR),
                             rcv_font_get_info(font)->axis_count, error));
  rcv_metric_deltas deltas;
  return rcv_metric_deltas_read(&deltas, rcv_font_table(font, RCV_TAG_MVAR), error);
}

rcv_status rcv_sfnt_make_variations(const rcv_sfnt *sfnt, rcv_error *error) {
  if (!sfnt->draft->options->variable) return RCV_OK;
  RCV_TRY(check_copied_tables(sfnt->source, error));
  if (rcv_font_get_info(sfnt->source)->kind != RCV_FONT_TRUETYPE ||
      rcv_draft_keeps_points(sfnt->draft))
    return RCV_OK;
  if (rcv_font_table(sfnt->source, RCV_TAG_HVAR).size == 0)
    RCV_TRY(build_table(sfnt, RCV_TAG_HVAR, error));
  /* These describe the old outlines, and a reader finds the bearings without them. */
  rcv_table_set_write_u32(sfnt->tables, RCV_TAG_HVAR, RCV_HVAR_LSB_MAPPING_OFFSET, 0);
  rcv_table_set_write_u32(sfnt->tables, RCV_TAG_HVAR, RCV_HVAR_RSB_MAPPING_OFFSET, 0);
  /* A TrueType font's own VVAR has no say in its origins, so it is built anew in any case. */
  return rcv_font_has_vertical_metrics(sfnt->source) ? build_table(sfnt, RCV_TAG_VVAR, error)
                                                     : RCV_OK;
}
