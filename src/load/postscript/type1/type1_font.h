/* A Type 1 font's charstrings and Private dictionary, copied from FreeType, which decrypts them. */
#ifndef RCV_LOAD_POSTSCRIPT_TYPE1_TYPE1_FONT_H
#define RCV_LOAD_POSTSCRIPT_TYPE1_TYPE1_FONT_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "base/buffer.h"
#include "load/postscript/charstring.h"

enum { RCV_MAX_TYPE1_MASTERS = 16 };

/* Programs that lie end to end. One that the font lacks is empty. */
typedef struct rcv_type1_programs {
  rcv_buffer bytes;
  RCV_ARRAY(size_t) ends;
} rcv_type1_programs;

/* Starts zeroed. */
typedef struct rcv_type1_font {
  rcv_type1_programs charstrings, subroutines;
  rcv_transform matrix; /* to font units */
  rcv_font_hints hints; /* in the units of the charstrings */
  int paint_type;
  size_t master_count; /* 0 unless it is a multiple-master font */
  double weight_vector[RCV_MAX_TYPE1_MASTERS];
  rcv_standard_glyphs standard_glyphs;
} rcv_type1_font;

/* A multiple-master font is read at the design position that `face` has been given. */
rcv_status rcv_type1_font_open(rcv_type1_font *font, FT_Face face, rcv_bytes file,
                               rcv_error *error);
void rcv_type1_font_free(rcv_type1_font *font);

rcv_bytes rcv_type1_program(const rcv_type1_programs *programs, size_t index);

/* Where the part of the file that is not encrypted ends. */
const char *rcv_type1_clear_text_end(rcv_bytes file);

/* Runs a glyph's charstring. A fault is left in the run's stack. */
void rcv_run_type1_charstring(rcv_charstring_run *run, const rcv_type1_font *font, uint32_t glyph);

#endif
