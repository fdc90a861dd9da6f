/* Splines that need no search. */
#ifndef RCV_REFIT_QUADRATIC_PLAIN_H
#define RCV_REFIT_QUADRATIC_PLAIN_H

#include "refit/quadratic/fit_state.h"

/* Rounds quadratics that have implied joins, or one cubic cut into equal steps. This needs no
 * search, and is false only when memory runs out. */
bool rcv_round_plainly(rcv_spline_fitter *fitter, const rcv_spline_span *span,
                       rcv_fitted_spline *spline);

#endif
