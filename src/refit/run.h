/* Fitting one smooth run: on whole numbers where they hold the tolerance, else on a finer grid. */
#ifndef RCV_REFIT_RUN_H
#define RCV_REFIT_RUN_H

#include "base/array.h"
#include "refit/cubic_fit.h"
#include "refit/orientation.h"

/* `count` of a closed contour's segments, from `first` on; they may pass its start. */
typedef struct rcv_smooth_run {
  const rcv_segment *contour;
  size_t contour_count, first, count;
  const rcv_join *start, *end; /* both NULL for a contour that is smooth all round */
  rcv_point origin;            /* where it starts, on the grid; results are measured from here */
} rcv_smooth_run;

/* Scratch space for one thread. */
typedef struct rcv_run_fitter {
  rcv_cubic_fitter fitter;
  double tolerance; /* font units */
  double fine_grid; /* the step to fall back on; 1 where whole numbers always hold */
  rcv_run_cache *cache;
  rcv_run_key key;
  rcv_run_orientation orientation;
  RCV_ARRAY(rcv_segment) oriented; /* the run in that orientation, in font units */
  rcv_join start, end;             /* its ends, unless it is a ring */
  bool is_ring;                    /* whether it is a contour that is smooth all round */
  RCV_ARRAY(rcv_segment) curves;   /* the same in grid steps */
  RCV_ARRAY(rcv_join) joins;
  RCV_ARRAY(rcv_curve_samples) samples;
  RCV_ARRAY(rcv_route) routes;
  RCV_ARRAY(rcv_fitted_cubic) cubics; /* by the join that each ends at */
  RCV_ARRAY(rcv_relative_cubic) steps;
  rcv_fitted_run fitted;
} rcv_run_fitter;

/* `runs` starts zeroed, and is to be freed either way. False when memory runs out. */
bool rcv_run_fitter_init(rcv_run_fitter *runs);
void rcv_run_fitter_free(rcv_run_fitter *runs);

/* Comes before the first run. After a change of fit, the cache must be cleared. */
void rcv_run_fitter_configure(rcv_run_fitter *runs, rcv_fit fit, double tolerance);

/* The result is in font units and in `runs->orientation`, and valid until the next call. It is NULL
 * when memory runs out. */
const rcv_fitted_run *rcv_fit_run(rcv_run_fitter *runs, const rcv_smooth_run *run);

#endif
