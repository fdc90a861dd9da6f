/* Refitting one contour with cubics. */
#ifndef RCV_REFIT_CONTOUR_FIT_H
#define RCV_REFIT_CONTOUR_FIT_H

#include "outline/pen.h"
#include "refit/run.h"

/* Scratch space for one thread. It starts zeroed, and its owner prepares `runs`. */
typedef struct rcv_contour_fitter {
  rcv_run_fitter runs;
  rcv_fit fit;
  double bound;           /* of the last contour */
  RCV_ARRAY(size_t) kept; /* the segments that start at a kept join */
  rcv_pen pen;
} rcv_contour_fitter;

void rcv_contour_fitter_set_fit(rcv_contour_fitter *self, rcv_fit fit);
void rcv_contour_fitter_free(rcv_contour_fitter *self);

/* Draws a new contour in `result`, and leaves it open. Returns false when memory runs out. */
bool rcv_fit_contour(rcv_contour_fitter *self, const rcv_segment *segments, size_t count,
                     rcv_outline *result);

#endif
