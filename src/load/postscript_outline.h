/* PostScript outlines with their fractions, which FreeType cuts off when it does not hint. */
#ifndef RCV_LOAD_POSTSCRIPT_OUTLINE_H
#define RCV_LOAD_POSTSCRIPT_OUTLINE_H

#include "load/face.h"

/* Callbacks that draw into an rcv_outline; NULL when memory runs out. */
hb_draw_funcs_t *rcv_cff_pen_create(void);

/* Draws a CFF or CFF2 glyph as it is before the font's matrix. */
void rcv_draw_cff_glyph(const rcv_font *font, hb_draw_funcs_t *pen, uint32_t glyph,
                        rcv_outline *outline);

/* Draws a Type 1 glyph that FreeType has accepted, and may overwrite the face's glyph slot. False
 * if its program does something that is not followed here, or if `scratch` has failed. */
bool rcv_draw_type1_glyph(FT_Face face, uint32_t glyph, rcv_buffer *scratch, rcv_outline *outline,
                          double *advance);

#endif
