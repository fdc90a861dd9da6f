/* What a font has in colour. rcv_render and rcv_draw_sheet draw all of it but SVG. */
#ifndef RECURVE_COLOR_H
#define RECURVE_COLOR_H

#include "font.h"

RCV_BEGIN_DECLS

typedef enum rcv_color_format {
  RCV_COLOR_COLR_V0 = 0, /* layers of one colour each */
  RCV_COLOR_COLR_V1 = 1, /* a graph of paints */
  RCV_COLOR_CBDT = 2,    /* images */
  RCV_COLOR_SBIX = 3,    /* images */
  RCV_COLOR_SVG = 4
} rcv_color_format;

/* How many of the font's glyphs have a form in this format. A glyph may have several. */
RCV_API uint32_t rcv_font_count_color_glyphs(const rcv_font *font, rcv_color_format format);

/* The palettes of COLR glyphs are numbered from 0. */
RCV_API uint32_t rcv_font_count_palettes(const rcv_font *font);

RCV_END_DECLS
#endif
