#include "load/glyphs/glyph_tables.h"

#include "spec/tags.h"

rcv_glyf rcv_open_glyf(const rcv_tables *tables) {
  return rcv_glyf_open(rcv_tables_find(tables, RCV_TAG_HEAD), rcv_tables_find(tables, RCV_TAG_LOCA),
                       rcv_tables_find(tables, RCV_TAG_GLYF));
}

rcv_metrics_table rcv_open_hmtx(const rcv_tables *tables) {
  return rcv_metrics_table_horizontal(rcv_tables_find(tables, RCV_TAG_HHEA),
                                      rcv_tables_find(tables, RCV_TAG_HMTX),
                                      rcv_tables_find(tables, RCV_TAG_HVAR));
}

rcv_metrics_table rcv_open_vmtx(const rcv_tables *tables) {
  return rcv_metrics_table_vertical(rcv_tables_find(tables, RCV_TAG_VHEA),
                                    rcv_tables_find(tables, RCV_TAG_VMTX),
                                    rcv_tables_find(tables, RCV_TAG_VVAR));
}

rcv_truetype_tables rcv_open_truetype_tables(const rcv_tables *tables, uint32_t glyph_count,
                                             uint32_t axis_count) {
  return (rcv_truetype_tables){.glyph_count = glyph_count,
                               .glyf = rcv_open_glyf(tables),
                               .gvar = {rcv_tables_find(tables, RCV_TAG_GVAR), axis_count},
                               .horizontal = rcv_open_hmtx(tables),
                               .vertical = rcv_open_vmtx(tables)};
}
