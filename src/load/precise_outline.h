/* Outlines with the fractions that FreeType loses: it cuts them off PostScript coordinates, and
 * rounds the offsets of a variable font's components. The font's matrix is not applied. */
#ifndef RCV_LOAD_PRECISE_OUTLINE_H
#define RCV_LOAD_PRECISE_OUTLINE_H

#include "load/face.h"

/* Callbacks that draw into an rcv_outline; NULL when memory runs out. */
hb_draw_funcs_t *rcv_harfbuzz_pen_create(void);

/* Draws a TrueType, CFF or CFF2 glyph. */
void rcv_draw_harfbuzz_glyph(const rcv_font *font, hb_draw_funcs_t *pen, uint32_t glyph,
                             rcv_outline *outline);

/* Draws a CFF glyph that FreeType has accepted. False, with part of it drawn, if it is an accented
 * letter or does arithmetic. */
bool rcv_draw_cff_glyph(const rcv_cff_font *font, uint32_t glyph, rcv_outline *outline);

/* Draws a Type 1 glyph that FreeType has accepted, and may overwrite the face's glyph slot. False
 * if its program does something that is not followed here, or if `scratch` has failed. */
bool rcv_draw_type1_glyph(FT_Face face, uint32_t glyph, rcv_buffer *scratch, rcv_outline *outline,
                          double *advance);

#endif
