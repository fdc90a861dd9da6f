/* Pictures of a font's glyphs: pages of a labelled grid, or one picture for each glyph. */
#ifndef RECURVE_SHEET_H
#define RECURVE_SHEET_H

#include "font.h"
#include "output.h"
#include "picture.h"

RCV_BEGIN_DECLS

/* `gids`, `glyphs`, `unicodes` and `text` choose glyphs, in that order and each glyph once. With
 * all four NULL, every glyph is drawn. Commas or spaces separate the items of a list. */
typedef struct rcv_sheet_options {
  size_t size;
  rcv_picture_format format;
  bool separate;          /* one unlabelled picture for each glyph, in place of pages */
  double font_size;       /* pixels to the em; 64 by default */
  const char *gids;       /* glyph ids and ranges of them: "0-99,200,300-" */
  const char *glyphs;     /* what rcv_font_find_glyph takes: "A,f_i,U+0627" */
  const char *unicodes;   /* hexadecimal code points and ranges of them: "41-5A,U+0627" */
  const char *text;       /* UTF-8 characters */
  uint32_t columns, rows; /* of a page; 0 means 16, or fewer where cells are large */
  uint32_t page;          /* draws this picture alone, counting from 1; 0 means all */
  uint32_t jobs;          /* threads; 0 means one for each core */
  uint32_t palette;       /* of a COLR font, from 0 */
} rcv_sheet_options;

typedef struct rcv_sheet_picture {
  uint32_t number; /* from 1 */
  uint32_t count;  /* of the whole sheet, whatever `page` */
  /* Unique in any letter case, safe in a file name, and in sorting order: a page's padded number,
   * such as "07", or a glyph's id and name, such as "00036-A". */
  const char *name;
  const rcv_output *output; /* that of the first picture drawn has the sheet's notes */
} rcv_sheet_picture;

/* Takes one picture, which is gone when the call returns. Unless `jobs` is 1, calls come from
 * several threads at once and in any order. Any status but RCV_OK stops the sheet and becomes its
 * result; `error` is never NULL. */
typedef rcv_status (*rcv_sheet_function)(void *context, const rcv_sheet_picture *picture,
                                         rcv_error *error);

RCV_API void rcv_sheet_options_init(rcv_sheet_options *options, size_t size);

/* Each thread holds one picture at a time. A damaged glyph or a picture that is too large is found
 * before any is drawn. As a PDF, all the pages of a grid make one picture. */
RCV_API rcv_status rcv_draw_sheet(rcv_font *font, const rcv_sheet_options *options,
                                  rcv_sheet_function receive, void *context, rcv_error *error);

RCV_END_DECLS
#endif
