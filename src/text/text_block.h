/* Text set in a font: lines of shaped glyphs. Lengths are in font units, y up. */
#ifndef RCV_TEXT_TEXT_BLOCK_H
#define RCV_TEXT_TEXT_BLOCK_H

#include <recurve/font.h>

#include "base/array.h"
#include "base/output.h"
#include "load/hinted_font.h"

enum { RCV_MAX_TEXT_BYTES = 4000000, RCV_MAX_TEXT_GLYPHS = 1000000 };

/* The first four use hb-view's syntax. One that is NULL is inferred from the text. */
typedef struct rcv_text_settings {
  const char *features;  /* "-kern,smcp" */
  const char *direction; /* "ltr", "rtl", "ttb" or "btt" */
  const char *script;    /* ISO 15924 */
  const char *language;  /* BCP 47 */
  double width;          /* at which shaped text wraps, or 0 */
  bool is_justified;     /* Each wrapped line but a paragraph's last is stretched to the width. */
  /* NULL, or the font at the size of the text: glyphs then take its advances, and whole pixels. */
  rcv_hinted_font *hinted;
} rcv_text_settings;

bool rcv_text_is_vertical(const rcv_text_settings *settings);

typedef struct rcv_placed_glyph {
  uint32_t glyph;
  rcv_point origin; /* of its outline, from the start of its line */
} rcv_placed_glyph;

/* A line runs right from its start along the baseline or, if vertical, down along its middle. */
typedef struct rcv_text_line {
  size_t first, count; /* glyphs, in the order in which they are seen */
  double length;
  bool is_right_to_left; /* the paragraph's direction */
} rcv_text_line;

/* Starts zeroed. */
typedef struct rcv_text_block {
  RCV_ARRAY(rcv_placed_glyph) glyphs;
  RCV_ARRAY(rcv_text_line) lines;
  RCV_ARRAY(uint32_t) missing; /* characters that the font lacks, once each, ascending */
  bool is_vertical;
  double ascender, descender, line_gap; /* across the lines; the descender is negative */
} rcv_text_block;

void rcv_text_block_free(rcv_text_block *block);

/* Fills an empty block from a line of glyphs as hb-shape prints them, or from a plain list. The
 * caller frees the block, also after a failure. */
rcv_status rcv_text_block_list(rcv_font *font, const char *list, const rcv_text_settings *settings,
                               rcv_text_block *block, rcv_error *error);

#endif
