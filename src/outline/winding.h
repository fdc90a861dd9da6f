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

/* The normal through a point of a segment, along which the fill is probed. */
typedef struct rcv_probe_line {
  rcv_point on, left;
} rcv_probe_line;

static inline rcv_probe_line rcv_probe_line_at(const rcv_segment *segment, double t) {
  const rcv_point along = rcv_unit(rcv_segment_velocity(segment, t));
  return (rcv_probe_line){rcv_segment_point(segment, t), {-along.y, along.x}};
}

static inline rcv_point rcv_probe_point(rcv_probe_line line, double offset_to_left) {
  return rcv_add(line.on, rcv_scale(line.left, offset_to_left));
}

#endif
