/* Where TrueType glyphs lie in their table. */
#ifndef RCV_LOAD_GLYPH_TABLE_H
#define RCV_LOAD_GLYPH_TABLE_H

#include "load/font.h"
#include "load/tags.h"

typedef struct rcv_glyph_table {
  rcv_bytes glyf, loca;
  size_t entry_size; /* of loca */
} rcv_glyph_table;

static inline rcv_glyph_table rcv_glyph_table_open(const rcv_font *font) {
  enum { HEAD_LOCA_FORMAT_AT = 50 };
  rcv_reader head = {rcv_font_table(font, RCV_TAG_HEAD), false};
  return (rcv_glyph_table){rcv_font_table(font, RCV_TAG_GLYF), rcv_font_table(font, RCV_TAG_LOCA),
                           rcv_read_u16(&head, HEAD_LOCA_FORMAT_AT) ? 4 : 2};
}

static inline size_t rcv_glyph_start(const rcv_glyph_table *table, size_t glyph) {
  rcv_reader loca = {table->loca, false};
  return table->entry_size == 4 ? rcv_read_u32(&loca, 4 * glyph)
                                : 2 * (size_t)rcv_read_u16(&loca, 2 * glyph);
}

static inline bool rcv_glyph_is_composite(const rcv_glyph_table *table, size_t glyph) {
  rcv_reader glyf = {table->glyf, false};
  const size_t start = rcv_glyph_start(table, glyph);
  return start != rcv_glyph_start(table, glyph + 1) && rcv_read_i16(&glyf, start) < 0;
}

/* Whether a component, at any depth, is scaled or turned. For glyphs that FreeType has loaded. */
bool rcv_glyph_is_transformed(const rcv_glyph_table *table, size_t glyph);

#endif
