#include "load/glyphs/metrics_table.h"

#include "load/container/tables.h"
#include "spec/sfnt.h"

enum { BEARING_SIZE = 2 };

static rcv_metrics_table open_table(rcv_bytes header, rcv_bytes records, rcv_bytes variations,
                                    uint32_t variations_tag) {
  rcv_metrics_table table = {.records = records};
  table.long_metric_count = rcv_read_u16(&(rcv_reader){header, false}, RCV_HHEA_NUMBER_OF_METRICS);
  if (variations.size == 0) return table;
  rcv_reader reader = {variations, false};
  const size_t store = rcv_read_u32(&reader, RCV_HVAR_ITEM_VARIATION_STORE_OFFSET);
  const size_t mapping = rcv_read_u32(&reader, RCV_HVAR_ADVANCE_MAPPING_OFFSET);
  table.variations_tag = variations_tag;
  table.has_damaged_variations =
      reader.failed || !rcv_variation_store_open(&table.store, variations, store) ||
      !rcv_delta_set_map_open(&table.advance_mapping, variations, mapping);
  return table;
}

rcv_metrics_table rcv_metrics_table_horizontal(rcv_bytes hhea, rcv_bytes hmtx, rcv_bytes hvar) {
  return open_table(hhea, hmtx, hvar, RCV_TAG_HVAR);
}

rcv_metrics_table rcv_metrics_table_vertical(rcv_bytes vhea, rcv_bytes vmtx, rcv_bytes vvar) {
  rcv_metrics_table table = open_table(vhea, vmtx, vvar, RCV_TAG_VVAR);
  rcv_reader reader = {vvar, false};
  table.has_damaged_variations |=
      !rcv_delta_set_map_open(&table.top_bearing_mapping, vvar,
                              rcv_read_u32(&reader, RCV_VVAR_TSB_MAPPING_OFFSET)) ||
      !rcv_delta_set_map_open(&table.origin_mapping, vvar,
                              rcv_read_u32(&reader, RCV_VVAR_V_ORG_MAPPING_OFFSET));
  return table;
}

static size_t whole_long_metrics(const rcv_metrics_table *table) {
  const size_t room = table->records.size / RCV_LONG_METRIC_SIZE;
  return room < table->long_metric_count ? room : table->long_metric_count;
}

size_t rcv_metrics_table_whole_count(const rcv_metrics_table *table) {
  const size_t count = whole_long_metrics(table);
  if (count < table->long_metric_count) return count;
  return count + (table->records.size - count * RCV_LONG_METRIC_SIZE) / BEARING_SIZE;
}

uint16_t rcv_metrics_table_advance(const rcv_metrics_table *table, uint32_t glyph) {
  const size_t count = whole_long_metrics(table);
  if (count == 0) return 0;
  const size_t record = glyph < count ? glyph : count - 1;
  return rcv_read_u16(&(rcv_reader){table->records, false}, record * RCV_LONG_METRIC_SIZE);
}

double rcv_metrics_table_bearing(const rcv_metrics_table *table, uint32_t glyph, double fallback) {
  const size_t count = table->long_metric_count;
  const size_t at = glyph < count ? ((size_t)glyph + 1) * RCV_LONG_METRIC_SIZE - BEARING_SIZE
                                  : count * RCV_LONG_METRIC_SIZE + (glyph - count) * BEARING_SIZE;
  rcv_reader records = {table->records, false};
  const int16_t bearing = rcv_read_i16(&records, at);
  return records.failed ? fallback : bearing;
}

static rcv_status add_delta(const rcv_metrics_table *table, const rcv_delta_set_map *mapping,
                            uint32_t glyph, const rcv_position *position, double *value,
                            rcv_error *error) {
  if (!table->variations_tag || rcv_position_is_default(position)) return RCV_OK;
  rcv_delta_tally tally = {.failed = table->has_damaged_variations};
  if (!tally.failed)
    *value += rcv_variation_store_delta(&table->store, rcv_delta_set_map_find(mapping, glyph),
                                        position, &tally);
  return tally.failed ? rcv_fail_table(table->variations_tag, "its deltas cannot be read", error)
                      : RCV_OK;
}

rcv_status rcv_metrics_table_varied_advance(const rcv_metrics_table *table, uint32_t glyph,
                                            const rcv_position *position, double *advance,
                                            rcv_error *error) {
  *advance = rcv_metrics_table_advance(table, glyph);
  return add_delta(table, &table->advance_mapping, glyph, position, advance, error);
}

rcv_status rcv_metrics_table_add_delta(const rcv_metrics_table *table,
                                       const rcv_delta_set_map *mapping, uint32_t glyph,
                                       const rcv_position *position, double *value,
                                       rcv_error *error) {
  /* Only advances have an implicit mapping. */
  return mapping->map_count ? add_delta(table, mapping, glyph, position, value, error) : RCV_OK;
}
