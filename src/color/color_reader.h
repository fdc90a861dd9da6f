/* Loads a font's colour glyphs, of whichever format, on one thread. */
#ifndef RCV_COLOR_COLOR_READER_H
#define RCV_COLOR_COLOR_READER_H

#include "color/paint_graph.h"

typedef struct rcv_color_reader {
  rcv_paint_source colr;
  rcv_bytes sbix, cblc, cbdt, svg;
  hb_font_t *shaper; /* for the advances of a font without outlines */
  double units_per_em;
} rcv_color_reader;

/* The caller closes the reader, also after a failure, and does both on the font's own thread. */
rcv_status rcv_color_reader_open(rcv_color_reader *reader, rcv_font *font, uint32_t palette,
                                 rcv_error *error);
void rcv_color_reader_close(rcv_color_reader *reader);

/* It starts zeroed, and keeps its memory from one glyph to the next. */
typedef struct rcv_color_glyph {
  double advance;
  rcv_outline outline;
  rcv_painting painting; /* empty if the outline is all that there is to draw */
  bool is_image;         /* so another size may give another painting */
  /* If the glyph's colour form cannot be drawn: the tag of its table, or else 0, and the reason.
   * What stands in for it is its outline, or a box if that is blank. */
  uint32_t undrawn_table;
  rcv_error reason;
} rcv_color_glyph;

void rcv_color_glyph_free(rcv_color_glyph *glyph);

/* `ppem` chooses among a font's images of the glyph; INFINITY means the largest. */
rcv_status rcv_color_reader_load(rcv_color_reader *reader, uint32_t id, double ppem,
                                 rcv_color foreground, rcv_color_glyph *glyph, rcv_error *error);

#endif
