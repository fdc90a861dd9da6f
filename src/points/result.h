/* The result of fitting points. */
#ifndef RCV_POINTS_RESULT_H
#define RCV_POINTS_RESULT_H

#include <recurve/curve_fit.h>

#include "base/array.h"
#include "curve/bezier.h"
#include "curve/segment.h"

struct rcv_curve_fit {
  rcv_curve_fit_report report;
  rcv_box box;                  /* of the points */
  RCV_ARRAY(rcv_point) control; /* a segment starts at the last control point of the one before */
  RCV_ARRAY(size_t) joints;     /* where in `control` each segment starts, and the last one ends */
  RCV_ARRAY(double) knots;      /* the parameters there */
};

static inline double rcv_box_extent(rcv_box box) {
  return rcv_max(box.max.x - box.min.x, box.max.y - box.min.y);
}

/* Refuses a point so far out that products of its coordinates could overflow. */
rcv_status rcv_check_point_size(rcv_point point, rcv_error *error);

/* Appends a segment that runs from one parameter to another. */
rcv_status rcv_curve_fit_add(rcv_curve_fit *fit, const rcv_point3 *control, size_t count,
                             double from, double to, rcv_error *error);

typedef RCV_ARRAY(rcv_segment) rcv_segment_list;

/* Appends the curve as segments of degree 3 at most. */
rcv_status rcv_curve_fit_segments(const rcv_curve_fit *fit, rcv_segment_list *segments,
                                  rcv_error *error);

/* The share of an outline's tolerance that is left for rounding its path's numbers. */
#define RCV_PATH_ROUNDING_SHARE 1e-3

#endif
