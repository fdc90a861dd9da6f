/* A flex1 is horizontal if the sum of its first five steps is longer in x than in y, and vertical
 * otherwise. Those steps may be blended, so a CFF2 glyph can jump from one form to the other. */
#ifndef RCV_LOAD_POSTSCRIPT_FLEX1_RANGES_H
#define RCV_LOAD_POSTSCRIPT_FLEX1_RANGES_H

#include "load/postscript/charstring.h"

/* Both fields hold (x + y, x - y) of that sum, whose signs tell the form. */
typedef struct rcv_flex1_range {
  rcv_point at_default;
  rcv_box reach; /* with each region's scalar anywhere from 0 to 1 */
} rcv_flex1_range;

typedef RCV_ARRAY(rcv_flex1_range) rcv_flex1_ranges;

/* Replaces the ranges with the default master's sums. Returns false when memory runs out. */
bool rcv_flex1_ranges_start(rcv_flex1_ranges *ranges, const rcv_flex1_sums *sums);

/* `sums` are those of the same flex1s, with one region's scalar at 1 and all others at 0. */
void rcv_flex1_ranges_add_region(rcv_flex1_ranges *ranges, const rcv_flex1_sums *sums);

/* Errs towards yes, since not every mix of scalars has a position. */
bool rcv_flex1_may_turn(const rcv_flex1_ranges *ranges);

#endif
