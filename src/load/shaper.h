/* HarfBuzz's view of the font. It gets its tables from here, since it cannot unpack a WOFF. For a
 * font that is not an sfnt, callbacks stand in for the tables. */
#ifndef RCV_LOAD_SHAPER_H
#define RCV_LOAD_SHAPER_H

#include <hb.h>
#include <recurve/font.h>

/* Creates the font's `harfbuzz`, at the default position. */
rcv_status rcv_font_start_harfbuzz(rcv_font *font, rcv_error *error);

/* Replaces it with one at the font's position. */
rcv_status rcv_font_move_harfbuzz(rcv_font *font, rcv_error *error);

#endif
