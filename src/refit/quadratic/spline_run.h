/* Fitting splines to one run: the curves between two points that the fit keeps. */
#ifndef RCV_REFIT_QUADRATIC_SPLINE_RUN_H
#define RCV_REFIT_QUADRATIC_SPLINE_RUN_H

#include "refit/quadratic/fit_state.h"
#include "refit/run_cache.h"

/* Scratch space for one thread. */
typedef struct rcv_spline_run_fitter {
  rcv_spline_fitter fitter;
  bool refits_quadratics;
  RCV_ARRAY(rcv_relative_cubic) steps;
  rcv_fitted_run fitted;
} rcv_spline_run_fitter;

void rcv_spline_run_fitter_free(rcv_spline_run_fitter *runs);

/* The result has `count` steps, each at all masters in turn. A step is a quadratic, whose two
 * handles meet, or a line, which has none. It is valid until the next call, and NULL when memory
 * runs out. */
const rcv_fitted_run *rcv_fit_spline_run(rcv_spline_run_fitter *runs, const rcv_spline_span *run);

#endif
