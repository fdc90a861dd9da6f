/* What a smooth join is. The refit, the UFO writer and the pictures all ask here. */
#ifndef RCV_CURVE_SMOOTH_H
#define RCV_CURVE_SMOOTH_H

#include "curve/segment.h"

/* The tangent of 3 degrees. This is a judgement of the smallest turn that shows as a kink. */
#define RCV_SMOOTH_MAX_TURN 0.052

/* Font units. Rounding moves a join and each of its handles by up to √½, so the join can end up √2
 * from the line between the handles. */
#define RCV_SMOOTH_MAX_OFFSET 1.42

/* The tangent of 20 degrees. With very short handles any join lies near that line, so a sharper
 * turn is always a corner. The angle is a judgement. */
#define RCV_CORNER_MIN_TURN 0.36

/* The segment's last handle, in the direction of travel. If that has no length, the control point
 * before it stands in. */
static inline rcv_point rcv_arriving_handle(const rcv_segment *segment) {
  const rcv_point last = rcv_sub(rcv_segment_end(segment), segment->p[segment->degree - 1]);
  return rcv_dot(last, last) > 0 ? last : rcv_segment_end_tangent(segment);
}

/* The same for the segment's first handle. */
static inline rcv_point rcv_leaving_handle(const rcv_segment *segment) {
  const rcv_point first = rcv_sub(segment->p[1], segment->p[0]);
  return rcv_dot(first, first) > 0 ? first : rcv_segment_start_tangent(segment);
}

/* A join is smooth if it hardly turns, or if rounding to whole font units explains its turn. The
 * handles point in the direction of travel, and `unit` is a font unit in their coordinates. */
static inline bool rcv_handles_are_smooth(rcv_point in, rcv_point out, double unit) {
  const double along = rcv_dot(in, out), across = fabs(rcv_cross(in, out));
  const rcv_point between = rcv_add(in, out);
  const double offset = RCV_SMOOTH_MAX_OFFSET * unit;
  const bool is_near_line = across * across <= offset * offset * rcv_dot(between, between);
  return (across <= RCV_SMOOTH_MAX_TURN * along) |
         ((across <= RCV_CORNER_MIN_TURN * along) & is_near_line);
}

/* The segments are in font units. Where two lines meet there is always a corner. */
static inline bool rcv_join_is_smooth(const rcv_segment *before, const rcv_segment *after) {
  return (before->degree > 1 || after->degree > 1) &&
         rcv_handles_are_smooth(rcv_arriving_handle(before), rcv_leaving_handle(after), 1);
}

#endif
