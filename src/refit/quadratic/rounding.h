/* Putting a fitted spline on the grid. */
#ifndef RCV_REFIT_QUADRATIC_ROUNDING_H
#define RCV_REFIT_QUADRATIC_ROUNDING_H

#include "refit/quadratic/fit_state.h"

/* Moves the splines' points to the grid, and returns whether the samples then say that they fit.
 * Those must have been measured where the points are. `may_bend` lets a join turn more than its
 * range allows, unless a handle there is horizontal or vertical. */
bool rcv_round_spline(rcv_spline_fitter *fitter, bool may_bend);

#endif
