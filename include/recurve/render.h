/* A picture of shaped text. Options have the meanings and defaults of hb-view's. */
#ifndef RECURVE_RENDER_H
#define RECURVE_RENDER_H

#include "font.h"
#include "output.h"
#include "picture.h"

RCV_BEGIN_DECLS

/* Start and end follow each paragraph's direction. In vertical text, left is the top. */
typedef enum rcv_text_align {
  RCV_TEXT_ALIGN_START = 0,
  RCV_TEXT_ALIGN_END = 1,
  RCV_TEXT_ALIGN_LEFT = 2,
  RCV_TEXT_ALIGN_CENTER = 3,
  RCV_TEXT_ALIGN_RIGHT = 4,
  RCV_TEXT_ALIGN_JUSTIFY = 5 /* needs a width; a paragraph's last line is at the start */
} rcv_text_align;

/* Lengths are in pixels. */
typedef struct rcv_render_options {
  size_t size;
  rcv_picture_format format;
  double font_size;  /* the em; 256 by default */
  double stretch;    /* the em's width over its height; 1 by default */
  double margin[4];  /* top, right, bottom, left; 16 by default, and never negative */
  double line_space; /* added between lines */
  rcv_color foreground, background;
  bool ink;    /* fit the picture to the ink alone, not to the ink and the lines' boxes */
  bool glyphs; /* the text lists glyphs, by name or number or as hb-shape prints them */
  /* NULL leaves each of these to the font and the text. */
  const char *features;    /* "smcp,-kern" */
  const char *direction;   /* "ltr", "rtl", "ttb" or "btt" */
  const char *script;      /* ISO 15924 */
  const char *language;    /* BCP 47 */
  const double *waterfall; /* sizes at which to repeat the text, in place of `font_size` */
  size_t waterfall_count;
  uint32_t palette; /* of a COLR font, from 0 */
  /* The picture's width with its margins, or for vertical text its height. Lines wrap to fit it,
   * unless it is 0. */
  double width;
  rcv_text_align align;
  uint32_t zoom; /* Each pixel becomes a square with sides of this many; 0 and 1 leave it be. */
  bool hinting;  /* Outlines and advances are as FreeType places them by the font's hints. */
} rcv_render_options;

RCV_API void rcv_render_options_init(rcv_render_options *options, size_t size);

/* `text` is UTF-8 and may have several lines. The caller destroys `*output`, whose notes name what
 * the font lacks. A picture is at most 65,535 pixels a side and 100 million in all. */
RCV_API rcv_status rcv_render(rcv_font *font, const char *text, const rcv_render_options *options,
                              rcv_output **output, rcv_error *error);

/* Reads a file in UTF-8, UTF-16 or UTF-32 as text for rcv_render. The caller frees `*text` with
 * free(). */
RCV_API rcv_status rcv_read_text(const char *path, char **text, rcv_error *error);

RCV_END_DECLS
#endif
