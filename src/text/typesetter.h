/* What shaped text and glyph lists share: a block that is being filled, line by line. */
#ifndef RCV_TEXT_TYPESETTER_H
#define RCV_TEXT_TYPESETTER_H

#include "base/buffer.h"
#include "text/settings.h"

typedef struct rcv_typesetter {
  rcv_font *font;
  hb_font_t *shaper;
  rcv_hinted_font *hinted; /* or NULL */
  rcv_shaping shaping;
  rcv_buffer text; /* valid UTF-8 with '\n' line ends, terminated */
  rcv_text_block *block;
  rcv_point pen;
  size_t line_start; /* the first glyph of the current line */
} rcv_typesetter;

/* The caller frees the typesetter, also after a failure. */
rcv_status rcv_typesetter_start(rcv_typesetter *setter, rcv_font *font, const char *text,
                                const rcv_text_settings *settings, rcv_text_block *block,
                                rcv_error *error);
void rcv_typesetter_free(rcv_typesetter *setter);

rcv_status rcv_typesetter_add_glyph(rcv_typesetter *setter, uint32_t glyph,
                                    const hb_glyph_position_t *position, rcv_error *error);

/* How far the pen has come along the line. */
double rcv_typesetter_length(const rcv_typesetter *setter);

/* Takes back the glyphs of the current line. */
void rcv_typesetter_clear_line(rcv_typesetter *setter);

/* Widens the current line to `width`, in equal shares before the glyphs that are flagged. */
void rcv_typesetter_stretch_line(rcv_typesetter *setter, const bool *can_stretch, double width);

rcv_status rcv_typesetter_end_line(rcv_typesetter *setter, bool is_right_to_left, rcv_error *error);

#endif
