/* Proving how far a fitted spline lies from its source. */
#ifndef RCV_REFIT_QUADRATIC_PROOF_H
#define RCV_REFIT_QUADRATIC_PROOF_H

#include "refit/quadratic/fit_state.h"

/* Returns a proven bound for the splines as they are. It is above the tolerance, and may be
 * infinite, if they do not fit. */
double rcv_prove_spline(rcv_spline_fitter *fitter);

#endif
