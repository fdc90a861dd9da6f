#include "text/typesetter.h"

#include <string.h>

#include "load/font.h"
#include "os/text_file.h"

rcv_status rcv_typesetter_start(rcv_typesetter *setter, rcv_font *font, const char *text,
                                const rcv_text_settings *settings, rcv_text_block *block,
                                rcv_error *error) {
  *setter = (rcv_typesetter){.font = font, .hinted = settings->hinted, .block = block};
  RCV_TRY(rcv_shaping_parse(settings, &setter->shaping, error));
  const size_t size = strlen(text);
  if (size > RCV_MAX_TEXT_BYTES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the text is over the limit of %d bytes; split it",
                    RCV_MAX_TEXT_BYTES);
  const rcv_status status = rcv_text_decode(text, size, RCV_STRAY_BYTES_FAIL, &setter->text, error);
  if (status != RCV_OK) {
    rcv_error_add_context(error, "the text");
    return status;
  }
  RCV_TRY(rcv_font_shaper(font, &setter->shaper, error));
  block->is_vertical = HB_DIRECTION_IS_VERTICAL(setter->shaping.direction);
  hb_font_extents_t extents;
  hb_font_get_extents_for_direction(
      setter->shaper, block->is_vertical ? HB_DIRECTION_TTB : HB_DIRECTION_LTR, &extents);
  block->ascender = extents.ascender;
  block->descender = extents.descender;
  block->line_gap = extents.line_gap;
  /* Vertical glyphs are centred on their line, but many fonts copy hhea's extents into vhea. */
  if (block->is_vertical) {
    block->ascender = (block->ascender - block->descender) / 2;
    block->descender = -block->ascender;
  }
  return RCV_OK;
}

void rcv_typesetter_free(rcv_typesetter *setter) {
  free(setter->shaping.features.items);
  rcv_buffer_free(&setter->text);
}

/* With hinting, the nearest step that is whole pixels each way. */
static rcv_point on_grid(const rcv_typesetter *setter, rcv_point step) {
  if (!setter->hinted) return step;
  const rcv_point scale = rcv_hinted_font_scale(setter->hinted);
  return (rcv_point){rcv_round(step.x * scale.x) / scale.x, rcv_round(step.y * scale.y) / scale.y};
}

/* A glyph takes its hinted advance, and what kerning adds to that is rounded by itself. */
static rcv_status hint_advance(const rcv_typesetter *setter, uint32_t glyph, rcv_point *advance,
                               rcv_error *error) {
  double own = 0;
  if (advance->x != 0) {
    RCV_TRY(rcv_hinted_font_advance(setter->hinted, glyph, &own, error));
    advance->x -= hb_font_get_glyph_h_advance(setter->shaper, glyph);
  }
  *advance = on_grid(setter, *advance);
  advance->x += own / rcv_hinted_font_scale(setter->hinted).x;
  return RCV_OK;
}

rcv_status rcv_typesetter_add_glyph(rcv_typesetter *setter, uint32_t glyph,
                                    const hb_glyph_position_t *position, rcv_error *error) {
  if (setter->block->glyphs.count >= RCV_MAX_TEXT_GLYPHS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the text is over the limit of %d glyphs; split it",
                    RCV_MAX_TEXT_GLYPHS);
  const rcv_point origin =
      rcv_add(setter->pen, on_grid(setter, (rcv_point){position->x_offset, position->y_offset}));
  if (!RCV_PUSH(setter->block->glyphs, (rcv_placed_glyph){glyph, origin}))
    return RCV_FAIL_MEMORY(error);
  rcv_point advance = {position->x_advance, position->y_advance};
  if (setter->hinted) RCV_TRY(hint_advance(setter, glyph, &advance, error));
  setter->pen = rcv_add(setter->pen, advance);
  return RCV_OK;
}

double rcv_typesetter_length(const rcv_typesetter *setter) {
  return setter->block->is_vertical ? -setter->pen.y : setter->pen.x;
}

void rcv_typesetter_clear_line(rcv_typesetter *setter) {
  setter->block->glyphs.count = setter->line_start;
  setter->pen = (rcv_point){0, 0};
}

void rcv_typesetter_stretch_line(rcv_typesetter *setter, const bool *can_stretch, double width) {
  rcv_text_block *block = setter->block;
  const size_t count = block->glyphs.count - setter->line_start;
  const double slack = width - rcv_typesetter_length(setter);
  double gap_count = 0, gaps_passed = 0;
  for (size_t i = 0; i < count; i++) gap_count += can_stretch[i];
  if (gap_count == 0 || slack <= 0) return;
  const rcv_point whole = block->is_vertical ? (rcv_point){0, -slack} : (rcv_point){slack, 0};
  for (size_t i = 0; i < count; i++) {
    rcv_point *origin = &block->glyphs.items[setter->line_start + i].origin;
    gaps_passed += can_stretch[i];
    *origin = rcv_add(*origin, on_grid(setter, rcv_scale(whole, gaps_passed / gap_count)));
  }
  setter->pen = rcv_add(setter->pen, whole);
}

rcv_status rcv_typesetter_end_line(rcv_typesetter *setter, bool is_right_to_left,
                                   rcv_error *error) {
  rcv_text_block *block = setter->block;
  const rcv_text_line line = {setter->line_start, block->glyphs.count - setter->line_start,
                              rcv_max(0, rcv_typesetter_length(setter)), is_right_to_left};
  if (!RCV_PUSH(block->lines, line)) return RCV_FAIL_MEMORY(error);
  setter->pen = (rcv_point){0, 0};
  setter->line_start = block->glyphs.count;
  return RCV_OK;
}
