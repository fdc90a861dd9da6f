/* Drawing the characters of TeX's encodings: the font's own glyph, or one made from its others. */
#ifndef RCV_TEX_SUPPLIES_H
#define RCV_TEX_SUPPLIES_H

#include "tex/sketch.h"

/* Replaces the sketch. False if the font lacks the character and all that could stand in for it. */
bool rcv_tex_draw(rcv_tex_source *source, uint32_t character, rcv_tex_variant variant,
                  rcv_sketch *sketch);

/* Whether the character is a lower-case letter, which small capitals must never leave as it is. */
bool rcv_tex_is_lower_case(uint32_t character);

#endif
