/* Which glyphs of a CID-keyed font are hinted as ideographs. */
#ifndef RCV_HINT_IDEOGRAPHS_H
#define RCV_HINT_IDEOGRAPHS_H

#include "load/font.h"

/* Sets each glyph's byte to 1 if it is of a script that fills a square, and leaves the others. A
 * glyph without a character counts if it is one em wide. Returns the number of characters of such
 * scripts in `*character_count`. */
rcv_status rcv_flag_ideographs(rcv_font *font, uint8_t *flags, size_t *character_count,
                               rcv_error *error);

#endif
