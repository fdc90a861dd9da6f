/* A CFF or CFF2 font: where it keeps its charstrings, and the DICTs that apply to them. */
#ifndef RCV_LOAD_POSTSCRIPT_CFF_FONT_H
#define RCV_LOAD_POSTSCRIPT_CFF_FONT_H

#include "load/postscript/cff_data.h"
#include "load/postscript/charstring.h"

/* CFF2's FDSelect can name no more; CFF's can name 256. */
enum { RCV_MAX_FONT_DICTS = 65536 };

/* A Font DICT with its Private DICT. The Top DICT stands in for it in a name-keyed font. */
typedef struct rcv_font_dict {
  rcv_transform matrix; /* to font units, with the Top DICT's applied */
  rcv_bytes private_dict;
  rcv_cff_items subroutines;
  double default_width, nominal_width;
  uint16_t vsindex;
} rcv_font_dict;

/* It points into the table. Starts zeroed; free `font_dicts.items`. */
typedef struct rcv_cff_font {
  rcv_bytes table;
  bool is_cff2, is_cid_keyed;
  double paint_type, charstring_type;
  rcv_cff_items charstrings, global_subroutines;
  rcv_bytes fd_select; /* to the end of the table; empty if there is none */
  RCV_ARRAY(rcv_font_dict) font_dicts;
  rcv_variation_store store;
  rcv_standard_glyphs standard_glyphs;
} rcv_cff_font;

/* Only a bare CFF file may hold several fonts, of which `font_index` chooses one. */
rcv_status rcv_cff_font_open(rcv_cff_font *font, rcv_bytes table, uint32_t font_index,
                             uint32_t units_per_em, rcv_error *error);

/* The index of the glyph's Font DICT. In a damaged font it may be past the last. */
size_t rcv_cff_font_dict_of(const rcv_cff_font *font, uint32_t glyph);

/* Reads a Private DICT's hints, in the units of its charstrings. */
rcv_font_hints rcv_cff_private_hints(const rcv_cff_font *font, const rcv_font_dict *dict,
                                     const rcv_position *position);

/* Runs a glyph's Type 2 or CFF2 charstring. A fault is left in the run's stack. */
void rcv_run_type2_charstring(rcv_charstring_run *run, const rcv_cff_font *font, uint32_t glyph,
                              const rcv_position *position);

#endif
