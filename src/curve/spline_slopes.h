/* The slope of a spline at each of its samples. The samples are checked, and rise. */
#ifndef RCV_CURVE_SPLINE_SLOPES_H
#define RCV_CURVE_SPLINE_SLOPES_H

#include <recurve/spline.h>

#include "curve/checks.h"

rcv_status rcv_solve_slopes(rcv_samples samples, const rcv_spline_options *options,
                            rcv_point3 *slopes, rcv_error *error);

/* At one sample, the slope of the parabola through the nearest three, or of the line through two.
 */
rcv_point3 rcv_parabola_slope(rcv_samples samples, size_t index);

#endif
