/* Single-line fonts, for plotters and engravers, draw with contours that enclose nothing: two
 * points, or a path that returns the way it came. Filling shows none of them. */
#ifndef RCV_WRITE_SVG_STROKES_H
#define RCV_WRITE_SVG_STROKES_H

#include "load/font.h"

typedef struct rcv_stroke_census {
  uint32_t glyph_count, first_glyph; /* of the glyphs that have such a stroke */
  bool is_single_line;               /* they are too many to be strays */
  bool has_glyph_of_strokes;         /* one of them has nothing else */
  bool has_enclosing_contours;
} rcv_stroke_census;

rcv_status rcv_count_strokes(rcv_font *font, rcv_stroke_census *census, rcv_error *error);

#endif
