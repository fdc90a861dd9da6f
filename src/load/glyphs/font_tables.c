#include "load/glyphs/font_tables.h"

#include "spec/tags.h"

rcv_glyf rcv_font_glyf(const rcv_font *font) {
  return rcv_glyf_open(rcv_font_table(font, RCV_TAG_HEAD), rcv_font_table(font, RCV_TAG_LOCA),
                       rcv_font_table(font, RCV_TAG_GLYF));
}

rcv_metrics_table rcv_font_hmtx(const rcv_font *font) {
  return rcv_metrics_table_horizontal(rcv_font_table(font, RCV_TAG_HHEA),
                                      rcv_font_table(font, RCV_TAG_HMTX),
                                      rcv_font_table(font, RCV_TAG_HVAR));
}

rcv_metrics_table rcv_font_vmtx(const rcv_font *font) {
  return rcv_metrics_table_vertical(rcv_font_table(font, RCV_TAG_VHEA),
                                    rcv_font_table(font, RCV_TAG_VMTX),
                                    rcv_font_table(font, RCV_TAG_VVAR));
}

rcv_truetype_tables rcv_font_truetype_tables(const rcv_font *font) {
  const rcv_font_info *info = rcv_font_get_info(font);
  return (rcv_truetype_tables){.glyph_count = info->glyph_count,
                               .glyf = rcv_font_glyf(font),
                               .gvar = {rcv_font_table(font, RCV_TAG_GVAR), info->axis_count},
                               .horizontal = rcv_font_hmtx(font),
                               .vertical = rcv_font_vmtx(font)};
}
