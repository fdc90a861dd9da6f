/* Metrics for vertical writing. HarfBuzz applies VORG, VVAR and the glyphs' own variations. */
#include "load/face.h"
#include "load/tags.h"

enum { VHEA_COUNT_AT = 34 };

bool rcv_font_has_vertical_metrics(const rcv_font *font) {
  return rcv_font_table(font, RCV_TAG_VHEA).size > 0 && rcv_font_table(font, RCV_TAG_VMTX).size > 0;
}

/* PostScript outlines store no box, so the origin lies a top bearing above the outline itself. */
static rcv_status find_top(rcv_font *font, uint32_t glyph, double *top, rcv_error *error) {
  rcv_outline outline = {0};
  const rcv_status status = rcv_font_load_glyph(font, glyph, &outline, NULL, error);
  *top = status == RCV_OK ? ceil(rcv_outline_bounds(&outline).max.y) : 0;
  rcv_outline_free(&outline);
  return status;
}

rcv_status rcv_font_vertical_metric(rcv_font *font, uint32_t glyph, rcv_vertical_metric *metric,
                                    rcv_error *error) {
  rcv_reader vhea = {rcv_font_table(font, RCV_TAG_VHEA), false};
  rcv_reader vmtx = {rcv_font_table(font, RCV_TAG_VMTX), false};
  const size_t with_advance = rcv_read_u16(&vhea, VHEA_COUNT_AT);
  if (with_advance == 0) return rcv_fail_table(RCV_TAG_VHEA, "it counts no metrics", error);
  const int16_t bearing = rcv_read_i16(&vmtx, glyph < with_advance ? 4 * (size_t)glyph + 2
                                                                   : 2 * (with_advance + glyph));
  if (vmtx.failed) return rcv_fail_table(RCV_TAG_VMTX, "it is too short for the glyphs", error);

  metric->advance = -hb_font_get_glyph_v_advance(font->harfbuzz, glyph);
  if (font->info.kind != RCV_FONT_TRUETYPE && rcv_font_table(font, RCV_TAG_VORG).size == 0) {
    RCV_TRY(find_top(font, glyph, &metric->origin, error));
    metric->origin += bearing;
    return RCV_OK;
  }
  hb_position_t x, y;
  hb_font_get_glyph_v_origin(font->harfbuzz, glyph, &x, &y);
  metric->origin = y;
  return RCV_OK;
}
