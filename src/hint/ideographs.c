#include "hint/ideographs.h"

#include "hint/samples.h"

rcv_status rcv_flag_ideographs(rcv_font *font, uint8_t *flags, size_t *character_count,
                               rcv_error *error) {
  const rcv_font_info *info = rcv_font_get_info(font);
  hb_font_t *shaper;
  RCV_TRY(rcv_font_shaper(font, &shaper, error));
  for (uint32_t glyph = 1; glyph < info->glyph_count; glyph++)
    flags[glyph] = hb_font_get_glyph_h_advance(shaper, glyph) == (hb_position_t)info->units_per_em;
  size_t count;
  const rcv_mapping *mappings = rcv_font_mappings(font, &count);
  for (size_t i = 0; i < count; i++) flags[mappings[i].glyph] = 0;
  *character_count = 0;
  for (size_t i = 0; i < count; i++) {
    if (!rcv_script_is_ideographic(
            hb_unicode_script(hb_unicode_funcs_get_default(), mappings[i].code_point)))
      continue;
    flags[mappings[i].glyph] = 1;
    ++*character_count;
  }
  return RCV_OK;
}
