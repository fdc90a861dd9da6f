/* The inside of an rcv_diff. */
#ifndef RCV_DIFF_DIFFERENCE_H
#define RCV_DIFF_DIFFERENCE_H

#include <recurve/diff.h>

#include "base/byte_set.h"
#include "diff/findings.h"
#include "load/font.h"

struct rcv_diff {
  rcv_font *fonts[2];
  RCV_ARRAY(rcv_glyph_diff) glyphs;
  rcv_diff_report report;
  double precision; /* of distances, in the first font's units */
  rcv_findings findings;
  rcv_position_diff *positions; /* `report.position_count` of them */
  rcv_byte_set position_texts;
};

/* Lists the glyphs of both fonts, each once, with just their ids and pairing. */
rcv_status rcv_diff_pair_glyphs(rcv_diff *diff, rcv_error *error);

static inline bool rcv_glyph_diff_has(const rcv_glyph_diff *glyph, size_t font) {
  return glyph->pairing != (font == 0 ? RCV_ONLY_IN_SECOND : RCV_ONLY_IN_FIRST);
}

/* Loads one font's side of a pair, in the first font's units; empty if that font lacks it. */
rcv_status rcv_diff_load_glyph(const rcv_diff *diff, rcv_glyph_reader *reader,
                               const rcv_glyph_diff *glyph, size_t font, rcv_outline *outline,
                               double *advance, rcv_error *error);

/* The larger of a pair's distance and its difference in advance; 0 for a glyph without a partner.
 */
double rcv_glyph_diff_severity(const rcv_glyph_diff *glyph);

/* Says which font an error is in, if `status` is one. Returns `status`. */
rcv_status rcv_diff_blame_font(size_t font, rcv_status status, rcv_error *error);

#endif
