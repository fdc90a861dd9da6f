/* One Gauss-Newton step of a spline's off-curve points. */
#ifndef RCV_REFIT_QUADRATIC_STEP_H
#define RCV_REFIT_QUADRATIC_STEP_H

#include "refit/quadratic/spline.h"

/* Sets the moves that minimise the weighted error while the first and last points keep to the
 * source's tangents. Returns the weighted root mean square of the error that they should leave. */
double rcv_solve_spline_step(const rcv_master_spline *master, size_t point_count,
                             const rcv_spline_equations *equations, rcv_point moves[]);

#endif
