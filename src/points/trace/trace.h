/* A trace is a list of digitised points in order, scaled so that the tolerance is 1. All lengths
 * in this folder are in that unit. "Travel" is the distance along the trace, without what noise
 * adds. The indexes of a closed trace wrap around, by any number of laps.
 *
 * The thresholds in this folder are empirical, with no derivation;
 * tests/points/test_fit_outline.c holds the shapes that they must keep fitting. They decide how
 * many segments and corners a fit has, while its tolerance is checked against every point. */
#ifndef RCV_POINTS_TRACE_TRACE_H
#define RCV_POINTS_TRACE_TRACE_H

#include "base/error.h"
#include "curve/point.h"

typedef enum rcv_joint_kind {
  RCV_JOINT_SMOOTH,
  RCV_JOINT_LOOSE_CORNER, /* noise or sampling hides its tip, which the fit finds */
  RCV_JOINT_PINNED_CORNER /* exactly at a point; the ends of an open trace are such */
} rcv_joint_kind;

typedef struct rcv_trace {
  ptrdiff_t count;
  bool is_closed;
  rcv_point origin;
  double unit;
  rcv_point *points;
  size_t *rows;    /* where each point was in the input */
  double *along;   /* the distance travelled, without what noise adds; one more for the lap */
  rcv_point *sums; /* of all earlier points; one more for the lap */
  uint8_t *kinds;  /* rcv_joint_kind */
} rcv_trace;

/* Drops points that repeat the one before. Free the trace also after a failure. */
rcv_status rcv_trace_init(rcv_trace *trace, const rcv_point *points, size_t count, bool is_closed,
                          double tolerance, rcv_error *error);
void rcv_trace_free(rcv_trace *trace);

static inline ptrdiff_t rcv_trace_wrap(const rcv_trace *trace, ptrdiff_t index) {
  if (!trace->is_closed) return index < 0 ? 0 : index < trace->count ? index : trace->count - 1;
  while (index < 0) index += trace->count;
  while (index >= trace->count) index -= trace->count;
  return index;
}

static inline rcv_point rcv_trace_point(const rcv_trace *trace, ptrdiff_t index) {
  return trace->points[rcv_trace_wrap(trace, index)];
}

/* Returns the vector from a point to the next. */
static inline rcv_point rcv_trace_edge(const rcv_trace *trace, ptrdiff_t index) {
  return rcv_sub(rcv_trace_point(trace, index + 1), rcv_trace_point(trace, index));
}

static inline double rcv_trace_along(const rcv_trace *trace, ptrdiff_t index) {
  const ptrdiff_t wrapped = rcv_trace_wrap(trace, index);
  if (wrapped == index || !trace->is_closed) return trace->along[wrapped];
  const double laps = (double)(index - wrapped) / (double)trace->count;
  return trace->along[wrapped] + laps * trace->along[trace->count];
}

/* The signed angle from one direction to another, in degrees. */
static inline double rcv_angle_between(rcv_point from, rcv_point to) {
  return atan2(rcv_cross(from, to), rcv_dot(from, to)) * (180 / M_PI);
}

/* Returns the angle between the two edges at a point, in degrees. It is 0 at and past an end. */
double rcv_trace_turn(const rcv_trace *trace, ptrdiff_t index);

/* The last index on the way from `from` to `limit` that is within `distance` of travel. */
ptrdiff_t rcv_trace_reach(const rcv_trace *trace, ptrdiff_t from, ptrdiff_t limit, double distance);

/* Returns the mean of the points from one index to another, in either order and with both
 * included. */
rcv_point rcv_trace_mean(const rcv_trace *trace, ptrdiff_t from, ptrdiff_t to);

#endif
