/* Bézier arithmetic without the checks, for callers that have made them. */
#ifndef RCV_CURVE_BEZIER_H
#define RCV_CURVE_BEZIER_H

#include <recurve/bezier.h>

#include "curve/checks.h"

/* For 1 to RCV_MAX_NODES control points. */
rcv_point3 rcv_bezier_point(const rcv_point3 *control, size_t count, double t);

/* Leaves the count - 1 control points of the derivative by a parameter that runs over `span`. */
void rcv_bezier_differentiate(rcv_point3 *control, size_t count, double span);

/* The Bernstein basis in O(count), for 1 to RCV_MAX_NODES weights. */
void rcv_bernstein_weights(size_t count, double t, double *weights);

/* The cubic with these ends, and these derivatives by a parameter that runs over `span`. */
void rcv_hermite_control(const rcv_hermite *hermite, double span, rcv_point3 control[4]);

#endif
