/* Fitting one spline to a span of source curves, at every position of a design space at once. A
 * static outline has one position. Lengths are in grid steps. */
#ifndef RCV_REFIT_QUADRATIC_FITTER_H
#define RCV_REFIT_QUADRATIC_FITTER_H

#include "refit/quadratic/fit_state.h"

/* Fits a span of one cubic, with as few points as it finds. The bound is within the tolerance
 * wherever the grid allows that. False when memory runs out. */
bool rcv_fit_spline(rcv_spline_fitter *fitter, const rcv_spline_span *span,
                    rcv_fitted_spline *spline);

/* Looks for a spline of fewer than `count` points that fits within the tolerance and bends no join.
 * Sets `spline` only if it finds one. The store needs room for RCV_MAX_SPLINE_POINTS more. */
bool rcv_fit_shorter_spline(rcv_spline_fitter *fitter, const rcv_spline_span *span, size_t count,
                            rcv_fitted_spline *spline);

#endif
