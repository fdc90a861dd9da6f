/* The metrics of a style's TeX fonts, from its written glyphs and the source's kerning. */
#ifndef RCV_TEX_METRICS_H
#define RCV_TEX_METRICS_H

#include "tex/repertoire.h"
#include "tex/tfm.h"

/* The kerning among the glyphs that the sides of a repertoire's glyphs stand for. Starts zeroed. */
typedef struct rcv_tex_kerning {
  uint16_t *place_of; /* by the font's glyph; row and column 0 are for all others, and hold zeros */
  int16_t *amounts;   /* `size` rows of `size`, in thousandths of an em */
  size_t size;
} rcv_tex_kerning;

/* The caller frees the kerning, also on failure. */
rcv_status rcv_tex_kerning_read(rcv_tex_kerning *kerning, const rcv_tex_source *source,
                                const rcv_tex_repertoire *repertoire, rcv_error *error);
void rcv_tex_kerning_free(rcv_tex_kerning *kerning);

/* Fills in all of `metrics` but the family. Fails if a length is too large for a TFM. */
rcv_status rcv_tex_measure(const rcv_tex_source *source, const rcv_tex_repertoire *repertoire,
                           const rcv_tex_kerning *kerning, const rcv_tex_font *font,
                           rcv_tfm *metrics, rcv_error *error);

#endif
