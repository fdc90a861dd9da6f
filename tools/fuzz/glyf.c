/* The input is a TrueType font. Its tables are found without FreeType, so that no other check keeps
 * damage from the reader. Each glyph is loaded away from the default position, and drawn. */
#include "load/glyphs/truetype_reader.h"
#include "spec/tags.h"

enum { MAX_GLYPHS = 40, NUM_TABLES_AT = 4, TABLE_RECORDS_AT = 12, TABLE_RECORD_SIZE = 16 };
enum { RECORD_OFFSET_AT = 8, RECORD_LENGTH_AT = 12, AXIS_COUNT_AT = 4 };

static rcv_bytes find_table(rcv_bytes font, uint32_t tag) {
  rcv_reader file = {font, false};
  for (size_t i = 0; i < rcv_read_u16(&file, NUM_TABLES_AT) && !file.failed; i++) {
    const size_t record = TABLE_RECORDS_AT + i * TABLE_RECORD_SIZE;
    const size_t offset = rcv_read_u32(&file, record + RECORD_OFFSET_AT);
    const size_t length = rcv_read_u32(&file, record + RECORD_LENGTH_AT);
    if (rcv_read_u32(&file, record) == tag && rcv_reader_has(&file, offset, length))
      return (rcv_bytes){font.data + offset, length};
  }
  return (rcv_bytes){0};
}

static rcv_truetype_tables open_tables(rcv_bytes font) {
  rcv_reader gvar = {find_table(font, RCV_TAG_GVAR), false};
  return (rcv_truetype_tables){
      .glyph_count = MAX_GLYPHS,
      .glyf = rcv_glyf_open(find_table(font, RCV_TAG_HEAD), find_table(font, RCV_TAG_LOCA),
                            find_table(font, RCV_TAG_GLYF)),
      .gvar = {gvar.bytes, rcv_read_u16(&gvar, AXIS_COUNT_AT) % (RCV_MAX_AXES + 1)},
      .horizontal = rcv_metrics_table_horizontal(find_table(font, RCV_TAG_HHEA),
                                                 find_table(font, RCV_TAG_HMTX),
                                                 find_table(font, RCV_TAG_HVAR)),
      .vertical =
          rcv_metrics_table_vertical(find_table(font, RCV_TAG_VHEA), find_table(font, RCV_TAG_VMTX),
                                     find_table(font, RCV_TAG_VVAR))};
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  rcv_truetype_reader reader = {.tables = open_tables((rcv_bytes){data, size}),
                                .units_per_em = 1000};
  const rcv_position position = {reader.tables.gvar.axis_count, {9000, -RCV_F2DOT14_ONE, 1}};
  rcv_outline outline = {0};
  for (uint32_t glyph = 0; glyph < MAX_GLYPHS; glyph++) {
    if (rcv_truetype_reader_load(&reader, glyph, &position, NULL) != RCV_OK) continue;
    rcv_outline_clear(&outline);
    rcv_contour_points_draw(&reader.glyph.contours, &outline);
    if (rcv_outline_finish(&outline, NULL) == RCV_ERROR_ARGUMENT) abort();
  }
  rcv_outline_free(&outline);
  rcv_truetype_reader_free(&reader);
  return 0;
}
