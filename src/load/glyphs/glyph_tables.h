/* Picks out of an sfnt's tables those that each reader in this folder needs. */
#ifndef RCV_LOAD_GLYPHS_GLYPH_TABLES_H
#define RCV_LOAD_GLYPHS_GLYPH_TABLES_H

#include "load/container/tables.h"
#include "load/glyphs/truetype_glyph.h"

rcv_glyf rcv_open_glyf(const rcv_tables *tables);
rcv_metrics_table rcv_open_hmtx(const rcv_tables *tables);
rcv_metrics_table rcv_open_vmtx(const rcv_tables *tables);
rcv_truetype_tables rcv_open_truetype_tables(const rcv_tables *tables, uint32_t glyph_count,
                                             uint32_t axis_count);

#endif
