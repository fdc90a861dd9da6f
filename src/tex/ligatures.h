/* The ligatures of a TeX font: the five of f that the encodings have codes for, and those by which
 * dashes and quotation marks are typed. */
#ifndef RCV_TEX_LIGATURES_H
#define RCV_TEX_LIGATURES_H

#include "tex/source.h"

/* For ff, fi, fl, ffi and ffl, the glyphs that TeX's ligature should show; empty where it should
 * make none. A font may form one as a single glyph, or from letters that change their shapes. */
typedef struct rcv_tex_ligatures {
  rcv_tex_run runs[RCV_F_LIGATURE_COUNT];
} rcv_tex_ligatures;

rcv_tex_ligatures rcv_tex_find_ligatures(rcv_tex_source *source);

/* The character that two become, or 0. `own` is NULL where the letters do not join. */
uint32_t rcv_tex_join(const rcv_tex_ligatures *own, uint32_t first, uint32_t second);

#endif
