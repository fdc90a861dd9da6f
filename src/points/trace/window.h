/* A few consecutive segments that are fitted together, between two joints that stay in place. */
#ifndef RCV_POINTS_TRACE_WINDOW_H
#define RCV_POINTS_TRACE_WINDOW_H

#include "curve/segment.h"
#include "points/trace/trace.h"

enum { RCV_WINDOW_SEGMENTS = 7, RCV_WINDOW_TARGETS = 2048 };

typedef struct rcv_handle {
  rcv_point direction; /* of travel; its length is 1 */
  double length;
} rcv_handle;

/* The two handles of a smooth joint have one direction. */
typedef struct rcv_joint {
  rcv_point position;
  rcv_handle in, out;
  rcv_point anchor; /* a loose corner stays within `leash` of this */
  double leash;
  ptrdiff_t first; /* the first of the trace's points that the next segment covers */
  double error;    /* the distance of the farthest of them */
  rcv_joint_kind kind;
  bool starts_line; /* the next segment is straight, and ends at a corner too */
} rcv_joint;

typedef struct rcv_window {
  size_t count; /* of segments; there is one joint more */
  rcv_joint joints[RCV_WINDOW_SEGMENTS + 1];
} rcv_window;

/* Returns the segment between two joints. A line is elevated to a cubic. */
static inline rcv_segment rcv_cubic_between(const rcv_joint *from, const rcv_joint *to) {
  if (from->starts_line)
    return rcv_segment_elevated(&(rcv_segment){{from->position, to->position}, 1});
  return (rcv_segment){
      {from->position, rcv_add(from->position, rcv_scale(from->out.direction, from->out.length)),
       rcv_sub(to->position, rcv_scale(to->in.direction, to->in.length)), to->position},
      3};
}

/* A place that the curve should pass: one of the trace's points, or a guide in the gap after it,
 * which keeps the curve from straying where there are no points. */
typedef struct rcv_target {
  rcv_point point;
  ptrdiff_t index;
  double strictness; /* 1 over the distance that it allows */
  double weight;
  bool is_guide;
} rcv_target;

/* Where a curve comes closest to a point. */
typedef struct rcv_foot {
  double t;
  rcv_point normal; /* a step along it lengthens the distance */
  double distance;
} rcv_foot;

/* A window, and where on it each target falls. */
typedef struct rcv_placement {
  rcv_window window;
  size_t starts[RCV_WINDOW_SEGMENTS + 1]; /* each segment's first target, and then their count */
  rcv_foot feet[RCV_WINDOW_TARGETS];
} rcv_placement;

typedef struct rcv_window_fitter {
  const rcv_trace *trace;
  uint64_t work; /* so far, counted in feet found */
  rcv_target targets[RCV_WINDOW_TARGETS];
  rcv_placement *current, *trial;
  rcv_placement placements[2];
} rcv_window_fitter;

#endif
