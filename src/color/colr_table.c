#include "color/colr_table.h"

#include "spec/colr.h"

enum { FIRST_LAYER_INDEX_AT = 2, NUM_LAYERS_AT = 4, PAINT_OFFSET_AT = 2 };
enum {
  NUM_PALETTE_ENTRIES_AT = 2,
  NUM_PALETTES_AT = 4,
  COLOR_RECORDS_AT = 8,
  COLOR_RECORD_INDICES_AT = 12,
  COLOR_RECORD_SIZE = 4
};

static rcv_glyph_records checked_array(rcv_reader *reader, size_t at, uint32_t count, size_t size) {
  if (count > reader->bytes.size / size)
    reader->failed = true;
  else if (count > 0 && rcv_reader_has(reader, at, count * size))
    return (rcv_glyph_records){at, count};
  return (rcv_glyph_records){0, 0};
}

/* A list of version 1, whose records follow a 32-bit count. */
static rcv_glyph_records open_list(rcv_reader *reader, size_t field, size_t count_at, size_t size) {
  const size_t list = rcv_read_u32(reader, field);
  const uint32_t count = list ? rcv_read_u32(reader, list + count_at) : 0;
  return checked_array(reader, list + count_at + RCV_COLR_LIST_COUNT_SIZE, count, size);
}

rcv_colr_table rcv_colr_table_open(rcv_bytes bytes) {
  rcv_colr_table table = {.bytes = bytes};
  if (bytes.size == 0) return table;
  rcv_reader reader = {bytes, false};
  table.base_glyphs = checked_array(&reader, rcv_read_u32(&reader, RCV_COLR_BASE_GLYPH_RECORDS_AT),
                                    rcv_read_u16(&reader, RCV_COLR_NUM_BASE_GLYPH_RECORDS_AT),
                                    RCV_COLR_BASE_GLYPH_RECORD_SIZE);
  table.layers = checked_array(&reader, rcv_read_u32(&reader, RCV_COLR_LAYER_RECORDS_AT),
                               rcv_read_u16(&reader, RCV_COLR_NUM_LAYER_RECORDS_AT),
                               RCV_COLR_LAYER_RECORD_SIZE);
  if (rcv_read_u16(&reader, 0) > 0) {
    table.base_paints =
        open_list(&reader, RCV_COLR_BASE_GLYPH_LIST_AT, 0, RCV_COLR_BASE_GLYPH_RECORD_SIZE);
    table.layer_paints = open_list(&reader, RCV_COLR_LAYER_LIST_AT, 0, RCV_COLR_LAYER_RECORD_SIZE);
    table.clips =
        open_list(&reader, RCV_COLR_CLIP_LIST_AT, RCV_COLR_NUM_CLIPS_AT, RCV_COLR_CLIP_SIZE);
  }
  table.is_damaged = reader.failed;
  return table;
}

rcv_glyph_records rcv_colr_find_layers(const rcv_colr_table *table, uint32_t glyph) {
  rcv_reader reader = {table->bytes, false};
  const size_t record =
      rcv_find_glyph_record(&reader, table->base_glyphs, RCV_COLR_BASE_GLYPH_RECORD_SIZE, 0, glyph);
  const size_t first = rcv_read_u16(&reader, record + FIRST_LAYER_INDEX_AT);
  const uint32_t count = rcv_read_u16(&reader, record + NUM_LAYERS_AT);
  if (!record || first >= table->layers.count) return (rcv_glyph_records){0, 0};
  const uint32_t left = table->layers.count - (uint32_t)first;
  return (rcv_glyph_records){table->layers.at + first * RCV_COLR_LAYER_RECORD_SIZE,
                             count < left ? count : left};
}

/* Offsets count from the start of a list, which lies `header_size` before its records. */
static size_t in_list(rcv_glyph_records records, size_t header_size, size_t offset) {
  return offset ? records.at - header_size + offset : 0;
}

size_t rcv_colr_find_paint(const rcv_colr_table *table, uint32_t glyph) {
  rcv_reader reader = {table->bytes, false};
  const size_t record =
      rcv_find_glyph_record(&reader, table->base_paints, RCV_COLR_BASE_GLYPH_RECORD_SIZE, 0, glyph);
  if (!record) return 0;
  return in_list(table->base_paints, RCV_COLR_LIST_COUNT_SIZE,
                 rcv_read_u32(&reader, record + PAINT_OFFSET_AT));
}

size_t rcv_colr_find_layer_paint(const rcv_colr_table *table, size_t index) {
  rcv_reader reader = {table->bytes, false};
  if (index >= table->layer_paints.count) return 0;
  const size_t record = table->layer_paints.at + index * RCV_COLR_LAYER_RECORD_SIZE;
  return in_list(table->layer_paints, RCV_COLR_LIST_COUNT_SIZE, rcv_read_u32(&reader, record));
}

size_t rcv_colr_find_clip_box(const rcv_colr_table *table, uint32_t glyph) {
  rcv_reader reader = {table->bytes, false};
  const size_t clip = rcv_find_glyph_record(&reader, table->clips, RCV_COLR_CLIP_SIZE,
                                            RCV_COLR_CLIP_END_GLYPH_AT, glyph);
  if (!clip) return 0;
  return in_list(table->clips, RCV_COLR_CLIPS_AT,
                 rcv_read_u24(&reader, clip + RCV_COLR_CLIP_BOX_AT));
}

uint32_t rcv_palette_count(rcv_bytes cpal) {
  return rcv_read_u16(&(rcv_reader){cpal, false}, NUM_PALETTES_AT);
}

rcv_status rcv_palette_open(rcv_bytes cpal, uint32_t index, rcv_palette *palette,
                            rcv_error *error) {
  *palette = (rcv_palette){0};
  const uint32_t count = rcv_palette_count(cpal);
  if (index > 0 && index >= count) {
    if (count > 1)
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                      "there is no palette %u: the font has palettes 0 to %u", index, count - 1);
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no palette %u: the font has %s", index,
                    count ? "only palette 0" : "none");
  }
  rcv_reader reader = {cpal, false};
  const size_t first = rcv_read_u16(&reader, COLOR_RECORD_INDICES_AT + 2 * (size_t)index);
  const size_t at = rcv_read_u32(&reader, COLOR_RECORDS_AT) + first * COLOR_RECORD_SIZE;
  const size_t size = (size_t)rcv_read_u16(&reader, NUM_PALETTE_ENTRIES_AT) * COLOR_RECORD_SIZE;
  if (count > 0 && rcv_reader_has(&reader, at, size) && !reader.failed)
    palette->records = (rcv_bytes){cpal.data + at, size};
  return RCV_OK;
}

rcv_color rcv_palette_color(const rcv_palette *palette, uint32_t entry) {
  if (entry >= palette->records.size / COLOR_RECORD_SIZE) return palette->foreground;
  const uint8_t *bgra = palette->records.data + (size_t)entry * COLOR_RECORD_SIZE;
  return (rcv_color){bgra[2], bgra[1], bgra[0], bgra[3]};
}
