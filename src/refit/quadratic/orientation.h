/* Mirror images of a run are all fitted in one orientation. So a symmetric glyph gets symmetric
 * points, and the cache knows a run in any of its 16 guises. */
#ifndef RCV_REFIT_QUADRATIC_ORIENTATION_H
#define RCV_REFIT_QUADRATIC_ORIENTATION_H

#include "curve/point.h"

/* A map of the grid onto itself, and the direction in which the run is then travelled. */
typedef struct rcv_run_orientation {
  rcv_point signs;
  bool swaps_axes; /* after the signs */
  bool is_reversed;
} rcv_run_orientation;

/* Chooses by a run's chord and its first and last handles, all as travelled. */
rcv_run_orientation rcv_choose_run_orientation(rcv_point chord, rcv_point first, rcv_point last);

/* Adding 0 turns -0 into 0, so that equal runs have equal bytes. */
static inline rcv_point rcv_orient(const rcv_run_orientation *orientation, rcv_point p) {
  const rcv_point flipped = {p.x * orientation->signs.x + 0.0, p.y * orientation->signs.y + 0.0};
  return orientation->swaps_axes ? (rcv_point){flipped.y, flipped.x} : flipped;
}

static inline rcv_point rcv_unorient(const rcv_run_orientation *orientation, rcv_point p) {
  if (orientation->swaps_axes) p = (rcv_point){p.y, p.x};
  return (rcv_point){p.x * orientation->signs.x, p.y * orientation->signs.y};
}

#endif
