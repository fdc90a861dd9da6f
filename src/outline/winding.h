/* Winding numbers, counted along a ray toward +x. Counter-clockwise is positive. */
#ifndef RCV_OUTLINE_WINDING_H
#define RCV_OUTLINE_WINDING_H

#include "outline/outline.h"

/* What one segment adds to the winding number at `point`. The ray runs just above the point, so
 * the sum over a closed contour is right even where the ray meets a vertex. */
int rcv_segment_winding(const rcv_segment *segment, rcv_point point);

int rcv_contour_winding(const rcv_outline *outline, size_t index, rcv_point point);

static inline bool rcv_ray_may_cross(const rcv_box *box, rcv_point point) {
  return (point.y >= box->min.y) & (point.y < box->max.y) & (point.x <= box->max.x);
}

/* The point `offset` to the left of the segment at `t`. */
rcv_point rcv_segment_beside(const rcv_segment *segment, double t, double offset);

#endif
