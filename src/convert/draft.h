/* The steps of a conversion that come before a format's files are put together. */
#ifndef RCV_CONVERT_DRAFT_H
#define RCV_CONVERT_DRAFT_H

#include "convert/glyphs.h"

/* Checks the options, and fills in what follows from them and from the font. */
rcv_status rcv_draft_start(rcv_draft *draft, rcv_font *font, const rcv_convert_options *options,
                           rcv_error *error);

/* Chooses the hints and encodes the glyphs, which the draft then points to. `origins` is as in
 * rcv_shape_settings. Both results start zeroed; free them after a failure too. */
rcv_status rcv_draft_add_glyphs(rcv_draft *draft, const rcv_glyph_origin *origins,
                                rcv_hint_sets *hint_sets, rcv_glyph_set *glyphs, rcv_error *error);

/* Points the draft to the hints and glyphs of another of the same font, if they are those that
 * rcv_draft_add_glyphs would make for it. */
bool rcv_draft_share_glyphs(rcv_draft *draft, const rcv_draft *other, const rcv_glyph_set *glyphs);

/* In the units of the written font. */
static inline double rcv_draft_tolerance(const rcv_draft *draft) {
  return rcv_tolerance_in_units(draft->options->tolerance, draft->units_per_em);
}

#endif
