/* The metrics file beside a Type 1 font: an AFM or else a PFM, with the kerning, ligatures and
 * heights that the font lacks. */
#ifndef RCV_LOAD_POSTSCRIPT_TYPE1_AFM_H
#define RCV_LOAD_POSTSCRIPT_TYPE1_AFM_H

#include "layout/kerning/kerning.h"
#include "layout/ligatures/ligature_table.h"
#include "layout/renumbering.h"
#include "load/names/glyph_names.h"
#include "load/postscript/charstring.h"

enum { RCV_AFM_STANDARD_STARTS = 8 }; /* at most */

/* Lengths are in font units. A zeroed struct stands for no file. */
typedef struct rcv_afm {
  char *path;
  rcv_kerning_pairs kerning; /* sorted by left glyph and then by right */
  rcv_ligature_table ligatures;
  uint32_t standard_starts[RCV_AFM_STANDARD_STARTS]; /* the glyphs whose ligatures go to 'liga' */
  size_t standard_start_count;
  double cap_height, x_height; /* 0 where unknown */
} rcv_afm;

/* What the file's glyph names, codes and lengths refer to. */
typedef struct rcv_afm_font {
  rcv_glyph_names *glyph_names;
  const rcv_charmap *charmap;
  const rcv_standard_glyphs *standard_glyphs;
  uint32_t units_per_em;
  bool is_fixed_pitch;
} rcv_afm_font;

/* Fills a zeroed `afm` from the file beside the font at `path`, if there is one. Free it after a
 * failure too. */
rcv_status rcv_afm_read_beside(rcv_afm *afm, const rcv_afm_font *font, const char *path,
                               rcv_notes *notes, rcv_error *error);

/* Renumbers the kerning and ligatures, and drops those of glyphs that are not kept. */
rcv_status rcv_afm_keep_glyphs(rcv_afm *afm, const rcv_renumbering *ids, rcv_error *error);
void rcv_afm_free(rcv_afm *afm);

#endif
