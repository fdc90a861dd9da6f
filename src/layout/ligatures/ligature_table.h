/* The ligatures that the AFM beside a Type 1 font states, and a GSUB table that forms them. */
#ifndef RCV_LAYOUT_LIGATURES_LIGATURE_TABLE_H
#define RCV_LAYOUT_LIGATURES_LIGATURE_TABLE_H

#include "base/buffer.h"
#include "layout/ligatures/ligatures.h"

typedef struct rcv_ligature_table {
  rcv_ligatures steps; /* by first glyph and then by second, with no pair twice */
  rcv_buffer gsub;
  uint16_t longest; /* the most glyphs that one ligature joins */
} rcv_ligature_table;

/* Fills in the rest from the steps, if there are any. Ligatures that start with one of the
 * `standard` glyphs go to 'liga', and the others to 'dlig'. */
rcv_status rcv_ligature_table_build(rcv_ligature_table *table, const uint32_t *standard,
                                    size_t standard_count, rcv_error *error);

#endif
