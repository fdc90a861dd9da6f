/* The glyphs of one Type 1 font: those that the encodings of all its variants select. */
#ifndef RCV_TEX_REPERTOIRE_H
#define RCV_TEX_REPERTOIRE_H

#include "tex/ligatures.h"
#include "tex/sketch.h"

/* Its name comes from its character and not from the font, so that a PDF's text can be searched. */
typedef struct rcv_tex_glyph {
  rcv_tex_glyph_name name;
  uint32_t character;
  rcv_sketch sketch;
  double advance; /* this and the bounds are as written, in thousandths of an em */
  rcv_box bounds;
} rcv_tex_glyph;

/* What TeX loads as one font: an encoding of one variant. */
typedef struct rcv_tex_font {
  rcv_tex_encoding encoding;
  rcv_tex_variant variant;
  uint16_t glyphs[RCV_CODE_COUNT]; /* places in the repertoire; 0 where there is none */
} rcv_tex_font;

typedef struct rcv_tex_repertoire {
  rcv_tex_ligatures ligatures;
  RCV_ARRAY(rcv_tex_glyph) glyphs; /* .notdef comes first */
  RCV_ARRAY(rcv_tex_font) fonts;   /* T1 comes first, and TS1 has no variants */
} rcv_tex_repertoire;

/* Fills in a zeroed repertoire, but for the written measures. Free it after a failure too. */
rcv_status rcv_tex_repertoire_gather(rcv_tex_repertoire *repertoire, rcv_tex_source *source,
                                     rcv_error *error);
void rcv_tex_repertoire_free(rcv_tex_repertoire *repertoire);

#endif
