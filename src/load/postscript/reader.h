/* The glyphs and hints of a Type 1, CFF or CFF2 font, read by our own interpreters. */
#ifndef RCV_LOAD_POSTSCRIPT_READER_H
#define RCV_LOAD_POSTSCRIPT_READER_H

#include "layout/renumbering.h"
#include "load/postscript/cff_font.h"
#include "load/postscript/type1/type1_font.h"

/* Starts zeroed; then one of the two is opened. After that threads may share it. */
typedef struct rcv_postscript_font {
  bool is_type1;
  rcv_type1_font type1;
  rcv_cff_font cff;
  rcv_renumbering ids; /* borrowed; in a subset, the two above still hold every glyph */
} rcv_postscript_font;

void rcv_postscript_font_free(rcv_postscript_font *font);

/* Refuses, by name, a font whose glyphs cannot be read as filled outlines. */
rcv_status rcv_postscript_check_outlines(const rcv_postscript_font *font, rcv_error *error);

/* Type 1 and name-keyed CFF fonts count as having one Font DICT. */
size_t rcv_postscript_font_dict_count(const rcv_postscript_font *font);

/* 0 for a glyph that a damaged font gives none. */
size_t rcv_postscript_font_dict_of(const rcv_postscript_font *font, uint32_t glyph);

/* From the units of a Font DICT's charstrings and hints to font units. */
const rcv_transform *rcv_postscript_matrix(const rcv_postscript_font *font, size_t font_dict);

/* The entries of its Private DICT, unchecked, and without that matrix applied. */
rcv_font_hints rcv_postscript_private_hints(const rcv_postscript_font *font, size_t font_dict,
                                            const rcv_position *position);

/* The glyph that one thread last loaded, and its scratch space. Starts zeroed. */
typedef struct rcv_postscript_reader {
  rcv_charstring_facts facts;   /* in font units */
  const rcv_glyph_hints *hints; /* NULL if it has none; its stems are not in font units yet */
  const rcv_transform *matrix;  /* what takes those stems to font units */
  rcv_flex1_sums flex1_sums;    /* in the charstring's units */
  rcv_hint_recorder recorder;
  rcv_charstring_run run;
} rcv_postscript_reader;

void rcv_postscript_reader_free(rcv_postscript_reader *reader);

/* Replaces `outline` with the glyph's, in font units and with nothing rounded. A seac is drawn
 * whole, its base first. If the outline `keeps_empty_segments`, it has the same segments at every
 * position. */
rcv_status rcv_postscript_reader_load(rcv_postscript_reader *reader,
                                      const rcv_postscript_font *font, uint32_t glyph,
                                      const rcv_position *position, rcv_outline *outline,
                                      rcv_error *error);

/* The regions of `font->cff.store` in which a loaded glyph varies, as the columns of `regions`. It
 * has none unless the glyph is a CFF2 one that blends. */
void rcv_postscript_glyph_regions(const rcv_postscript_font *font,
                                  const rcv_charstring_facts *facts, rcv_variation_data *regions);

#endif
