/* What the later stages ask about an open font's variations, beyond rcv_font_position. */
#ifndef RCV_LOAD_VARIATION_FONT_VARIATION_H
#define RCV_LOAD_VARIATION_FONT_VARIATION_H

#include "load/font.h"
#include "load/names/charmap.h"
#include "load/variation/instance_style.h"

const rcv_variation *rcv_font_variation(const rcv_font *font);

/* Makes the weight digit of the source's PANOSE number that of the position. */
void rcv_font_vary_panose(const rcv_font *font, uint8_t panose[RCV_PANOSE_SIZE]);

/* The `name` table for a static copy of the font. An instance's lacks the names that only other
 * styles use, and lies in the empty `storage`, which the caller checks and frees. */
rcv_bytes rcv_font_static_names(const rcv_font *font, rcv_buffer *storage);

/* rcv_font_charmap leads to the glyphs that the position swaps in. This is the map without them. */
const rcv_charmap *rcv_font_source_charmap(const rcv_font *font);

/* Whichever of the two is right in a font that keeps the source's GSUB. */
const rcv_charmap *rcv_font_charmap_for_gsub(const rcv_font *font);

/* For formats that select glyphs by name: the glyph whose name `glyph` takes, and the glyph that
 * takes its name. Both are `glyph` itself unless it is part of a swap. */
uint32_t rcv_font_name_lender(const rcv_font *font, uint32_t glyph);
uint32_t rcv_font_name_bearer(const rcv_font *font, uint32_t glyph);

#endif
