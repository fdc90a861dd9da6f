/* The Private DICTs to write: the source's own where it has hints, and otherwise a derived one. */
#ifndef RCV_HINT_HINT_SETS_H
#define RCV_HINT_HINT_SETS_H

#include "hint/hint_deltas.h"

/* Starts zeroed. */
typedef struct rcv_hint_sets {
  RCV_ARRAY(rcv_font_hints) list; /* no two alike; of a source's, the commonest is first */
  bool is_from_source;
  size_t left_out_count; /* of the source's sets, where not all can be written */
  const rcv_font *font;
  uint8_t *of_font_dict;
  uint8_t *of_glyph;      /* in its place, for derived sets */
  rcv_hint_deltas deltas; /* of the one set of a font that stays variable */
} rcv_hint_sets;

/* Chooses the Private DICTs for outlines that are scaled to `units_per_em`. */
rcv_status rcv_hint_sets_choose(rcv_hint_sets *sets, rcv_font *font, double units_per_em,
                                bool may_be_several, rcv_error *error);

/* Replaces one derived set with two, if the font has ideographs: the second is for those. */
rcv_status rcv_hint_sets_part_ideographs(rcv_hint_sets *sets, rcv_font *font, rcv_error *error);

/* Derives one Private DICT, with deltas, for a font at its default position and its own em. */
rcv_status rcv_hint_sets_derive_varied(rcv_hint_sets *sets, rcv_font *font, rcv_error *error);

void rcv_hint_sets_free(rcv_hint_sets *sets);

/* The index in `list` of the set that a glyph is hinted with. */
uint8_t rcv_hint_set_of(const rcv_hint_sets *sets, uint32_t glyph);

#endif
