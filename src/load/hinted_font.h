/* A font at one size, with its outlines and advances as FreeType's hinter places them. Only the
 * font's own hints are used. Lengths are in pixels, y up. */
#ifndef RCV_LOAD_HINTED_FONT_H
#define RCV_LOAD_HINTED_FONT_H

#include <recurve/font.h>

/* FreeType's PostScript hinter stops at this many pixels to the em. */
enum { RCV_MAX_HINTED_SIZE = 2000 };

/* It stands at the font's position, and serves the font's own thread. The font must outlive it. */
typedef struct rcv_hinted_font rcv_hinted_font;

/* `em` is the em's width and height. */
rcv_status rcv_hinted_font_create(rcv_font *font, rcv_point em, rcv_hinted_font **hinted,
                                  rcv_error *error);
void rcv_hinted_font_destroy(rcv_hinted_font *hinted);

/* Pixels to the font unit. */
rcv_point rcv_hinted_font_scale(const rcv_hinted_font *hinted);

/* An error names the glyph. An advance is a whole number, and is worked out only once. */
rcv_status rcv_hinted_font_load(rcv_hinted_font *hinted, uint32_t glyph, rcv_outline *outline,
                                rcv_error *error);
rcv_status rcv_hinted_font_advance(rcv_hinted_font *hinted, uint32_t glyph, double *advance,
                                   rcv_error *error);

#endif
