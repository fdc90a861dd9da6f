#include "text/typesetter.h"

#include <string.h>

#include "load/font.h"
#include "os/text_file.h"

rcv_status rcv_typesetter_start(rcv_typesetter *setter, rcv_font *font, const char *text,
                                const rcv_text_settings *settings, rcv_text_block *block,
                                rcv_error *error) {
  *setter = (rcv_typesetter){.font = font, .block = block};
  RCV_TRY(rcv_shaping_parse(settings, &setter->shaping, error));
  const size_t size = strlen(text);
  if (size > RCV_MOST_TEXT_BYTES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the text is over the limit of %d bytes; split it",
                    RCV_MOST_TEXT_BYTES);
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

rcv_status rcv_typesetter_add_glyph(rcv_typesetter *setter, uint32_t glyph,
                                    const hb_glyph_position_t *position, rcv_error *error) {
  if (setter->block->glyphs.count >= RCV_MAX_TEXT_GLYPHS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the text is over the limit of %d glyphs; split it",
                    RCV_MAX_TEXT_GLYPHS);
  const rcv_point origin = {setter->pen.x + position->x_offset, setter->pen.y + position->y_offset};
  if (!RCV_PUSH(setter->block->glyphs, (rcv_placed_glyph){glyph, origin}))
    return RCV_FAIL_MEMORY(error);
  setter->pen = rcv_add(setter->pen, (rcv_point){position->x_advance, position->y_advance});
  return RCV_OK;
}

rcv_status rcv_typesetter_end_line(rcv_typesetter *setter, bool is_right_to_left,
                                   rcv_error *error) {
  rcv_text_block *block = setter->block;
  const rcv_text_line line = {setter->line_start, block->glyphs.count - setter->line_start,
                              rcv_max(0, block->is_vertical ? -setter->pen.y : setter->pen.x),
                              is_right_to_left};
  if (!RCV_PUSH(block->lines, line)) return RCV_FAIL_MEMORY(error);
  setter->pen = (rcv_point){0, 0};
  setter->line_start = block->glyphs.count;
  return RCV_OK;
}
