/* Zones and standard stem widths that vary with a font. */
#ifndef RCV_HINT_HINT_DELTAS_H
#define RCV_HINT_HINT_DELTAS_H

#include "hint/hints.h"
#include "spec/type2_code.h"

/* A zeroed struct has no regions. */
typedef struct rcv_hint_deltas {
  rcv_varied_outline space;            /* holds only the regions */
  RCV_ARRAY(rcv_font_hints) of_region; /* the deltas of the lists, StdHW and StdVW */
} rcv_hint_deltas;

/* How many values one blend can take on CFF2's stack. */
static inline size_t rcv_max_blended_values(size_t region_count) {
  return (RCV_CFF2_MAX_OPERANDS - 1) / (region_count + 1);
}

/* Finds the deltas of `hints`, which were derived from the font's default master. It removes the
 * zones and widths whose order does not hold across the design space, and those that one blend has
 * no room for, and fits BlueScale to the tallest that a zone gets. */
rcv_status rcv_hint_deltas_derive(rcv_hint_deltas *deltas, const rcv_font *font,
                                  rcv_font_hints *hints, rcv_error *error);
void rcv_hint_deltas_free(rcv_hint_deltas *deltas);

#endif
