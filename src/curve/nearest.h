/* Finding the nearest point of one curve, from a guess. */
#ifndef RCV_CURVE_NEAREST_H
#define RCV_CURVE_NEAREST_H

#include "curve/segment.h"

/* A segment of any degree in the power basis: c[0] + c[1] t + c[2] t² + c[3] t³. */
typedef struct rcv_power_cubic {
  rcv_point c[4];
} rcv_power_cubic;

static inline rcv_power_cubic rcv_power_cubic_of(const rcv_segment *segment) {
  const rcv_point *p = segment->p, a = rcv_sub(p[1], p[0]);
  if (segment->degree == 1) return (rcv_power_cubic){{p[0], a}};
  const rcv_point b = rcv_sub(p[2], p[1]);
  if (segment->degree == 2) return (rcv_power_cubic){{p[0], rcv_scale(a, 2), rcv_sub(b, a)}};
  const rcv_point c = rcv_sub(p[3], p[2]);
  return (rcv_power_cubic){
      {p[0], rcv_scale(a, 3), rcv_scale(rcv_sub(b, a), 3), rcv_sub(rcv_sub(c, b), rcv_sub(b, a))}};
}

static inline rcv_point rcv_power_cubic_point(const rcv_power_cubic *cubic, double t) {
  const rcv_point *c = cubic->c;
  return (rcv_point){c[0].x + t * (c[1].x + t * (c[2].x + t * c[3].x)),
                     c[0].y + t * (c[1].y + t * (c[2].y + t * c[3].y))};
}

typedef struct rcv_curve_point {
  double t;
  rcv_point at, velocity;
} rcv_curve_point;

static inline rcv_curve_point rcv_power_cubic_evaluate(const rcv_power_cubic *cubic, double t) {
  const rcv_point *c = cubic->c, half_acceleration = rcv_add(c[2], rcv_scale(c[3], 3 * t));
  return (rcv_curve_point){t, rcv_power_cubic_point(cubic, t),
                           rcv_add(c[1], rcv_scale(rcv_add(c[2], half_acceleration), t))};
}

/* The search stops at a step whose squared length along the curve is under `absolute` plus
 * `relative` times the squared distance. */
typedef struct rcv_nearest_precision {
  double absolute, relative;
} rcv_nearest_precision;

/* Takes a few Newton steps from the parameter `t` toward the curve's nearest point to `point`. It
 * may end in a local minimum, or short of one. The result is always a point of the curve, so its
 * distance is never too small. outline/segment_index.h searches a whole outline without a guess. */
rcv_curve_point rcv_nearest_point(const rcv_power_cubic *cubic, rcv_point point, double t,
                                  rcv_nearest_precision precision);

#endif
