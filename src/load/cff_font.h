/* Where a CFF font keeps its glyph programs, and the matrices that apply to them. */
#ifndef RCV_LOAD_CFF_FONT_H
#define RCV_LOAD_CFF_FONT_H

#include "base/reader.h"
#include "outline/outline.h"

/* A CID-keyed font has up to 256 parts, and any other has one. */
typedef struct rcv_cff_part {
  rcv_transform matrix; /* to font units, with that of the whole font applied */
  size_t subroutines;
} rcv_cff_part;

/* Each offset is that of an INDEX in `bytes`, or 0 for none. Starts zeroed; free `parts.items`. */
typedef struct rcv_cff_font {
  rcv_bytes bytes;
  size_t charstrings, subroutines;
  size_t selector; /* FDSelect, which is no INDEX */
  RCV_ARRAY(rcv_cff_part) parts;
  /* FreeType takes its unit from the whole font's matrix, even where that leaves all scaling to the
   * parts. This is then that unit in font units, and otherwise 0. */
  double coarse_unit;
} rcv_cff_font;

/* FreeType has accepted the font, so what cannot be found here is only left out. */
rcv_status rcv_cff_font_read(rcv_cff_font *font, rcv_bytes bytes, uint32_t units_per_em,
                             rcv_error *error);

/* NULL if the font was not read, or has no such part. */
const rcv_cff_part *rcv_cff_glyph_part(const rcv_cff_font *font, uint32_t glyph);

size_t rcv_cff_count(const rcv_cff_font *font, size_t index);

/* Empty if there is no such item. */
rcv_bytes rcv_cff_item(const rcv_cff_font *font, size_t index, size_t item);

#endif
