/* An open font's kerning. */
#ifndef RCV_LOAD_KERNING_H
#define RCV_LOAD_KERNING_H

#include "layout/kerning/kerning.h"
#include "load/font.h"

/* Which glyphs stand for right-to-left characters. The caller frees it; NULL without memory. */
bool *rcv_font_right_to_left_glyphs(const rcv_font *font);

/* The kerning among the `wanted` glyphs (NULL for all), at the font's variation. */
rcv_status rcv_font_kerning(rcv_font *font, const bool *wanted, rcv_kerning *kerning,
                            rcv_error *error);
rcv_status rcv_font_chosen_kerning(rcv_font *font, const rcv_kerning_choice *choice,
                                   rcv_kerning *kerning, rcv_error *error);

#endif
