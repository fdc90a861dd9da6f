/* ff, fi, fl, ffi and ffl, which encodings have codes for and fonts keep in many ways. */
#ifndef RCV_WRITE_TYPE1_F_LIGATURES_H
#define RCV_WRITE_TYPE1_F_LIGATURES_H

#include "layout/ligatures/ligatures.h"
#include "load/font.h"

enum { RCV_FIRST_F_LIGATURE = 0xFB00, RCV_F_LIGATURE_COUNT = 5 };

/* Their glyphs in the order of their code points, or 0: by character, by name or through GSUB. */
rcv_status rcv_find_f_ligatures(const rcv_font *font, uint32_t glyphs[RCV_F_LIGATURE_COUNT],
                                rcv_error *error);

/* Fills the empty `ligatures` with those that start with an encoded glyph or with ff. The caller
 * frees the list, also on failure. */
rcv_status rcv_afm_ligatures(const rcv_font *font, const bool *is_encoded, rcv_ligatures *ligatures,
                             rcv_error *error);

#endif
