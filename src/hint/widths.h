/* Standard stem widths, from the stems of sample letters in one direction. */
#ifndef RCV_HINT_WIDTHS_H
#define RCV_HINT_WIDTHS_H

#include "hint/stems.h"

enum { RCV_MAX_WIDTHS = 128 };

/* How much stem of each width has been seen. A zeroed tally is empty. */
typedef struct rcv_width_tally {
  size_t count;
  struct {
    double width, length;
  } items[RCV_MAX_WIDTHS];
} rcv_width_tally;

void rcv_width_tally_add(rcv_width_tally *tally, const rcv_stem_set *stems);

/* Empties the tally into `snaps`, which gains the common widths that it lacks. The first of all
 * becomes `*standard`. `unit` is a thousandth of the em. */
void rcv_width_tally_take(rcv_width_tally *tally, double unit, rcv_hint_values *snaps,
                          double *standard);

#endif
