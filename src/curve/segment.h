/* Plane Bézier segments of degree 1 to 3: the fast special case that outlines are made of. */
#ifndef RCV_CURVE_SEGMENT_H
#define RCV_CURVE_SEGMENT_H

#include "curve/point.h"

static inline rcv_point rcv_segment_end(const rcv_segment *segment) {
  return segment->p[segment->degree];
}

/* Whether two quadratics join exactly midway between their control points, so that TrueType need
 * not store the join. */
static inline bool rcv_join_is_implied(const rcv_segment *before, const rcv_segment *after) {
  return before->degree == 2 && after->degree == 2 &&
         rcv_same_point(rcv_add(before->p[1], after->p[1]), rcv_scale(after->p[0], 2));
}

rcv_point rcv_segment_point(const rcv_segment *segment, double t);
rcv_point rcv_segment_velocity(const rcv_segment *segment, double t);

/* From an end to the nearest control point that differs from it, in the direction of travel. */
rcv_point rcv_segment_start_tangent(const rcv_segment *segment);
rcv_point rcv_segment_end_tangent(const rcv_segment *segment);

/* The stretch from one parameter to another. An end at 0 or 1 is kept exactly. */
rcv_segment rcv_segment_part(const rcv_segment *segment, double from, double to);
rcv_segment rcv_segment_reversed(const rcv_segment *segment);

/* The same curve, with the same parameter, as a cubic. */
rcv_segment rcv_segment_elevated(const rcv_segment *segment);

/* Parameters strictly inside (0, 1), ascending, at which travel along `axis` reverses. */
size_t rcv_segment_extrema(const rcv_segment *segment, rcv_point axis, double t[2]);

rcv_box rcv_segment_control_box(const rcv_segment *segment);
rcv_box rcv_segment_bounds(const rcv_segment *segment);

/* The signed area swept from the origin; over a closed contour, positive is counter-clockwise. */
double rcv_segment_area(const rcv_segment *segment);

#endif
