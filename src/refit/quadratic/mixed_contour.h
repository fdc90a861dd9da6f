/* One contour at every position of a mixture, with its joins put on the grid. */
#ifndef RCV_REFIT_QUADRATIC_MIXED_CONTOUR_H
#define RCV_REFIT_QUADRATIC_MIXED_CONTOUR_H

#include "outline/outline.h"
#include "refit/orientation.h"
#include "refit/quadratic/fit_state.h"

/* Set `mixture` and `grid`, and zero the rest. It keeps its memory from one contour to the next. */
typedef struct rcv_mixed_contour {
  const rcv_mixture *mixture;
  double grid; /* the step, which is the unit of all that follows */

  /* Each position has `count` curves, with a join before each. */
  RCV_ARRAY(rcv_segment) curves;
  RCV_ARRAY(rcv_join) joins;
  size_t count;

  RCV_ARRAY(rcv_segment) run_curves;
  RCV_ARRAY(rcv_join) run_joins;
} rcv_mixed_contour;

void rcv_mixed_contour_free(rcv_mixed_contour *self);

/* Takes one contour of each master's outline. False when memory runs out. */
bool rcv_mixed_contour_load(rcv_mixed_contour *self, const rcv_outline *masters, size_t index);

/* Whether a join must stay an on-curve point. Corners and lines' ends always do. `standard` adds
 * a horizontal or vertical handle in any master, and the ends of quadratics, and `exact` all but
 * implied joins. */
bool rcv_mixed_contour_keeps(const rcv_mixed_contour *self, rcv_fit fit, size_t index);

/* A run is `count` curves from `first` on, and may pass the contour's start. */
rcv_run_orientation rcv_mixed_contour_orient(const rcv_mixed_contour *self, size_t first,
                                             size_t count);

/* Copies a run in that orientation, measured from where the default master then starts. `run` is
 * valid until the next call. False when memory runs out. */
bool rcv_mixed_contour_run(rcv_mixed_contour *self, size_t first, size_t count,
                           const rcv_run_orientation *orientation, rcv_spline_span *run);

#endif
