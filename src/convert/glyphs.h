/* Takes every glyph of a font through all stages, on many threads. */
#ifndef RCV_CONVERT_GLYPHS_H
#define RCV_CONVERT_GLYPHS_H

#include "convert/shape.h"
#include "write/writer.h"

/* How many glyphs something happened to, and the first of them. */
typedef struct rcv_glyph_tally {
  uint32_t count, first;
} rcv_glyph_tally;

static inline void rcv_glyph_tally_add(rcv_glyph_tally *tally, uint32_t glyph) {
  if (tally->count++ == 0) tally->first = glyph;
}

/* Starts zeroed. The results do not depend on which thread took which glyph. */
typedef struct rcv_glyph_set {
  rcv_encoded_glyph *encoded;
  rcv_box bounds;
  rcv_convert_report report;                  /* the counts and the error bound */
  RCV_ARRAY(uint32_t) overlaps_kept;          /* ascending */
  rcv_glyph_tally hints_kept, hints_replaced; /* the source's own */
  rcv_glyph_tally advances_raised;            /* from below 0 */
  rcv_component_plan components;              /* empty unless they are kept */
  RCV_ARRAY(rcv_buffer) storage;              /* what `encoded` points into */
} rcv_glyph_set;

rcv_status rcv_glyph_set_build(rcv_glyph_set *set, const rcv_draft *draft,
                               const rcv_shape_settings *settings, rcv_error *error);
void rcv_glyph_set_free(rcv_glyph_set *set);

/* Sets `bounds` from those of the encoded glyphs. */
void rcv_glyph_set_find_bounds(rcv_glyph_set *set, uint32_t glyph_count);

#endif
