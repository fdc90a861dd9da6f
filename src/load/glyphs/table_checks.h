/* Checks the tables that glyphs are loaded from. Where these are damaged FreeType either fails
 * without naming one, or carries on with blank glyphs or zero advances. */
#ifndef RCV_LOAD_GLYPHS_TABLE_CHECKS_H
#define RCV_LOAD_GLYPHS_TABLE_CHECKS_H

#include "base/notes.h"
#include "load/container/tables.h"

rcv_status rcv_check_glyph_tables(const rcv_tables *tables, rcv_notes *notes, rcv_error *error);
rcv_status rcv_check_em(uint32_t units, rcv_error *error);

/* The first glyph that `loca` puts outside `glyf`, or RCV_NO_GLYPH. */
uint32_t rcv_find_misplaced_glyph(const rcv_tables *tables, uint32_t glyph_count);

#endif
