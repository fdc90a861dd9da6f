/* The steps of opening a font that are taken again for an edited one. */
#ifndef RCV_LOAD_REOPEN_H
#define RCV_LOAD_REOPEN_H

#include <recurve/font.h>

/* Reads again whatever follows from the tables and characters, and stays at the same position. */
rcv_status rcv_font_finish_edits(rcv_font *font, rcv_error *error);

/* The font with all its glyphs and no frozen feature, at the same position: `font` itself, or one
 * that it owns until it moves. */
rcv_status rcv_font_original(rcv_font *font, rcv_font **original, rcv_error *error);

#endif
