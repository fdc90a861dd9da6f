/* The inside of an rcv_font, which only holds its parts. Private to this folder. */
#ifndef RCV_LOAD_OPEN_FONT_H
#define RCV_LOAD_OPEN_FONT_H

#include "load/container/contents.h"
#include "load/container/font_file.h"
#include "load/face.h"
#include "load/font_edits.h"
#include "load/names/description.h"
#include "load/names/glyph_names.h"
#include "load/names/names.h"
#include "load/postscript/reader.h"
#include "load/postscript/type1/afm.h"
#include "load/variation/variation.h"

struct rcv_font {
  char *path;         /* NULL if the caller owns the bytes */
  rcv_font_file file; /* empty if the caller owns the bytes */
  rcv_face face;
  rcv_contents contents;
  rcv_charmap charmap; /* before any position swaps glyphs */
  rcv_names names;
  rcv_glyph_names *glyph_names;
  rcv_postscript_font postscript;
  rcv_afm afm;
  rcv_notes notes; /* on what was repaired or passed over in opening it */
  rcv_font_edits edits;

  /* The rest depends on the position. */
  rcv_variation variation;
  rcv_description description;
  bool is_position_chosen;
  rcv_notes position_notes;
  size_t lasting_text_count;       /* the later texts of `names` describe the position */
  hb_font_t *harfbuzz;             /* on the font's own tables */
  hb_font_t *shaper;               /* made on first use, for fonts without such tables */
  struct rcv_glyph_reader *reader; /* made on first use */
};

#endif
