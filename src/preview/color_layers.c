#include "preview/color_layers.h"

#include <hb-ot.h>

#include "spec/tags.h"

enum { FOREGROUND_INDEX = 0xFFFF, MOST_LAYERS = 2000000 };

rcv_status rcv_color_layers_init(rcv_color_layers *layers, rcv_font *font, rcv_color foreground,
                                 rcv_error *error) {
  *layers = (rcv_color_layers){NULL, rcv_font_get_info(font)->glyph_count, foreground};
  if (rcv_font_table(font, RCV_TAG_COLR).size == 0) return RCV_OK;
  hb_font_t *shaper;
  RCV_TRY(rcv_font_shaper(font, &shaper, error));
  layers->face = hb_font_get_face(shaper);
  return RCV_OK;
}

uint32_t rcv_layer_count(const rcv_color_layers *layers, uint32_t glyph) {
  const unsigned count =
      layers->face ? hb_ot_color_glyph_get_layers(layers->face, glyph, 0, NULL, NULL) : 0;
  return count ? count : 1;
}

/* From the first palette; an index that it lacks means the text's own colour, as 0xFFFF does. */
static rcv_color palette_color(const rcv_color_layers *layers, unsigned index) {
  hb_color_t color;
  unsigned count = 1;
  if (index == FOREGROUND_INDEX ||
      index >= hb_ot_color_palette_get_colors(layers->face, 0, index, &count, &color) || count == 0)
    return layers->foreground;
  return (rcv_color){(uint8_t)hb_color_get_red(color), (uint8_t)hb_color_get_green(color),
                     (uint8_t)hb_color_get_blue(color), (uint8_t)hb_color_get_alpha(color)};
}

rcv_status rcv_get_layer(const rcv_color_layers *layers, uint32_t glyph, uint32_t index,
                         rcv_layer *layer, rcv_error *error) {
  hb_ot_color_layer_t found = {glyph, FOREGROUND_INDEX};
  unsigned count = 1;
  if (layers->face) hb_ot_color_glyph_get_layers(layers->face, glyph, index, &count, &found);
  if (found.glyph >= layers->glyph_count)
    return RCV_FAIL(error, RCV_ERROR_DAMAGED, "the font's tables call for glyph %u, which it lacks",
                    found.glyph);
  *layer = (rcv_layer){found.glyph, palette_color(layers, found.color_index)};
  return RCV_OK;
}

rcv_status rcv_check_layer_total(size_t total, rcv_error *error) {
  if (total <= MOST_LAYERS) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT,
                  "the picture is over the limit of %d glyphs and colour layers; draw less",
                  MOST_LAYERS);
}

void rcv_note_undrawn_color(const rcv_font *font, rcv_output *output) {
  static const uint32_t picture_tables[] = {
      RCV_TAG('S', 'V', 'G', ' '), RCV_TAG('C', 'B', 'D', 'T'), RCV_TAG('s', 'b', 'i', 'x')};
  rcv_reader layers = {.bytes = rcv_font_table(font, RCV_TAG_COLR)};
  if (rcv_read_u16(&layers, 0) > 0)
    RCV_NOTE_TABLE(rcv_output_notes(output), RCV_NOTE_NOT_DRAWN, RCV_TAG_COLR,
                   "COLRv1 colour glyphs are not drawn; only COLRv0 layers and plain "
                   "outlines are");
  for (size_t i = 0; i < RCV_COUNT_OF(picture_tables); i++)
    if (rcv_font_table(font, picture_tables[i]).size > 0)
      RCV_NOTE_TABLE(rcv_output_notes(output), RCV_NOTE_NOT_DRAWN, picture_tables[i],
                     "the colour glyphs in the %s table are not drawn; only COLRv0 layers and "
                     "plain outlines are",
                     rcv_tag_name(picture_tables[i]).text);
}
