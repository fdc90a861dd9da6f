#include "scene/label_font.h"

#include "load/font.h"
#include "scene/label_font_data.h"

typedef struct cached_glyph {
  rcv_outline outline;
  bool is_loaded;
} cached_glyph;

struct rcv_label_font {
  rcv_font *font;
  hb_font_t *shaper;
  hb_buffer_t *buffer;
  double ems_per_unit;
  uint32_t glyph_count;
  cached_glyph *glyphs;
  RCV_ARRAY(rcv_label_letter) letters;
};

static rcv_status prepare(rcv_label_font *font, rcv_error *error) {
  RCV_TRY(rcv_font_open_memory(rcv_label_font_data, rcv_label_font_size, NULL, &font->font, error));
  RCV_TRY(rcv_font_shaper(font->font, &font->shaper, error));
  const rcv_font_info *info = rcv_font_get_info(font->font);
  font->ems_per_unit = 1.0 / info->units_per_em;
  font->glyphs = calloc(info->glyph_count, sizeof *font->glyphs);
  font->buffer = hb_buffer_create();
  if (!font->glyphs || !hb_buffer_allocation_successful(font->buffer))
    return RCV_FAIL_MEMORY(error);
  font->glyph_count = info->glyph_count;
  hb_buffer_set_not_found_glyph(font->buffer, rcv_font_map_character(font->font, '?'));
  return RCV_OK;
}

rcv_status rcv_label_font_open(rcv_label_font **font, rcv_error *error) {
  *font = calloc(1, sizeof **font);
  if (!*font) return RCV_FAIL_MEMORY(error);
  const rcv_status status = prepare(*font, error);
  if (status != RCV_OK) {
    rcv_label_font_destroy(*font);
    *font = NULL;
  }
  return status;
}

void rcv_label_font_destroy(rcv_label_font *font) {
  if (!font) return;
  for (uint32_t i = 0; i < font->glyph_count; i++) rcv_outline_free(&font->glyphs[i].outline);
  free(font->glyphs);
  free(font->letters.items);
  hb_buffer_destroy(font->buffer);
  rcv_font_destroy(font->font);
  free(font);
}

static rcv_status add_letter(rcv_label_font *font, uint32_t glyph, double x, rcv_error *error) {
  if (glyph >= font->glyph_count) return RCV_OK;
  cached_glyph *cached = &font->glyphs[glyph];
  if (!cached->is_loaded) {
    RCV_TRY(rcv_font_load_glyph(font->font, glyph, &cached->outline, NULL, error));
    const rcv_transform to_ems = {.xx = font->ems_per_unit, .yy = font->ems_per_unit};
    rcv_outline_transform(&cached->outline, &to_ems);
    cached->is_loaded = true;
  }
  if (cached->outline.contours.count == 0) return RCV_OK;
  const rcv_label_letter letter = {glyph, x, &cached->outline};
  return RCV_PUSH(font->letters, letter) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

rcv_status rcv_label_font_set(rcv_label_font *font, const char *text, rcv_label_line *line,
                              rcv_error *error) {
  hb_buffer_clear_contents(font->buffer);
  hb_buffer_add_utf8(font->buffer, text, -1, 0, -1);
  hb_buffer_set_direction(font->buffer, HB_DIRECTION_LTR);
  hb_buffer_set_script(font->buffer, HB_SCRIPT_LATIN);
  if (!hb_shape_full(font->shaper, font->buffer, NULL, 0, NULL) ||
      !hb_buffer_allocation_successful(font->buffer))
    return RCV_FAIL_MEMORY(error);

  unsigned count;
  const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(font->buffer, &count);
  const hb_glyph_position_t *places = hb_buffer_get_glyph_positions(font->buffer, NULL);
  double pen = 0;
  font->letters.count = 0;
  for (unsigned i = 0; i < count; i++) {
    const double x = (pen + places[i].x_offset) * font->ems_per_unit;
    RCV_TRY(add_letter(font, glyphs[i].codepoint, x, error));
    pen += places[i].x_advance;
  }
  *line = (rcv_label_line){font->letters.items, font->letters.count, pen * font->ems_per_unit};
  return RCV_OK;
}
