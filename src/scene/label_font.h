/* Setting labels in the built-in font. Lengths are in ems, y up. */
#ifndef RCV_SCENE_LABEL_FONT_H
#define RCV_SCENE_LABEL_FONT_H

#include "outline/outline.h"

/* Serves one thread. */
typedef struct rcv_label_font rcv_label_font;

typedef struct rcv_label_letter {
  uint32_t glyph;
  double x;
  const rcv_outline *outline;
} rcv_label_letter;

/* Belongs to the font, until it sets the next line. Blank letters are left out. */
typedef struct rcv_label_line {
  const rcv_label_letter *letters;
  size_t count;
  double width;
} rcv_label_line;

rcv_status rcv_label_font_open(rcv_label_font **font, rcv_error *error);
void rcv_label_font_destroy(rcv_label_font *font);

/* Kerned, from left to right. What the font lacks, or is not UTF-8, becomes a question mark. */
rcv_status rcv_label_font_set(rcv_label_font *font, const char *text, rcv_label_line *line,
                              rcv_error *error);

#endif
