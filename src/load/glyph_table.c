#include "load/glyph_table.h"

enum {
  GLYPH_HEADER_SIZE = 10,
  WIDE_ARGUMENTS = 0x01,
  MORE_COMPONENTS = 0x20,
  ANY_MATRIX = 0xC8,
  MAX_DEPTH = 16 /* deeper components count as transformed */
};

static bool is_transformed(const rcv_glyph_table *table, size_t glyph, int depth) {
  if (!rcv_glyph_is_composite(table, glyph)) return false;
  if (depth == MAX_DEPTH) return true;
  rcv_reader glyf = {table->glyf, false};
  size_t at = rcv_glyph_start(table, glyph) + GLYPH_HEADER_SIZE;
  for (uint16_t flags = MORE_COMPONENTS; flags & MORE_COMPONENTS;) {
    flags = rcv_read_u16(&glyf, at);
    if ((flags & ANY_MATRIX) || is_transformed(table, rcv_read_u16(&glyf, at + 2), depth + 1))
      return true;
    at += flags & WIDE_ARGUMENTS ? 8 : 6;
  }
  return false;
}

bool rcv_glyph_is_transformed(const rcv_glyph_table *table, size_t glyph) {
  return is_transformed(table, glyph, 0);
}
