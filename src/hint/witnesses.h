/* How the heights and stem widths of the sample letters vary. A font's zones and standard widths
 * take their deltas from these. */
#ifndef RCV_HINT_WITNESSES_H
#define RCV_HINT_WITNESSES_H

#include "hint/hints.h"

/* A Private DICT's stack holds one zone with this many regions. */
enum { RCV_MAX_HINT_REGIONS = 255 };

typedef enum rcv_witness_kind {
  RCV_WITNESS_HORIZONTAL_STEM,
  RCV_WITNESS_VERTICAL_STEM,
  RCV_WITNESS_BOTTOM,
  RCV_WITNESS_TOP
} rcv_witness_kind;

typedef struct rcv_witness {
  rcv_witness_kind kind;
  double value;                         /* in the default master */
  int16_t deltas[RCV_MAX_HINT_REGIONS]; /* for each region of the space */
} rcv_witness;

typedef RCV_ARRAY(rcv_witness) rcv_witnesses;

/* Adds the tops and bottoms of the samples, and their stems that have one of the standard widths of
 * `hints`. The regions that move them are added to `space`. */
rcv_status rcv_gather_witnesses(const rcv_font *font, const rcv_font_hints *hints,
                                rcv_varied_outline *space, rcv_witnesses *witnesses,
                                rcv_error *error);

/* Of the witnesses that lie nearest to `value`, and at most `reach` from it, returns the one whose
 * deltas are most like the others'. NULL if there is none. */
const rcv_witness *rcv_choose_witness(const rcv_witnesses *witnesses, rcv_witness_kind kind,
                                      double value, double reach);

#endif
