/* The ligatures that the AFM beside a Type 1 font states, and a GSUB table that forms them. */
#ifndef RCV_LOAD_LIGATURE_TABLE_H
#define RCV_LOAD_LIGATURE_TABLE_H

#include "base/buffer.h"
#include "load/font.h"
#include "load/ligatures.h"

typedef struct rcv_ligature_table {
  rcv_ligatures steps; /* by first glyph and then by second, with no pair twice */
  rcv_buffer gsub;
  uint16_t longest; /* the most glyphs that one ligature joins */
} rcv_ligature_table;

/* All zeros for a font that has none. */
const rcv_ligature_table *rcv_font_afm_ligatures(const rcv_font *font);

/* Fills in the rest from the steps, if there are any. */
rcv_status rcv_ligature_table_build(rcv_ligature_table *table, const rcv_font *font,
                                    rcv_error *error);

#endif
