/* Arithmetic on points in space. */
#ifndef RCV_CURVE_POINT3_H
#define RCV_CURVE_POINT3_H

#include <recurve/curve.h>

#include "curve/casteljau.h"
#include "curve/point.h"

static inline rcv_point3 rcv_add3(rcv_point3 a, rcv_point3 b) {
  return (rcv_point3){a.x + b.x, a.y + b.y, a.z + b.z};
}
static inline rcv_point3 rcv_sub3(rcv_point3 a, rcv_point3 b) {
  return (rcv_point3){a.x - b.x, a.y - b.y, a.z - b.z};
}
static inline rcv_point3 rcv_scale3(rcv_point3 a, double factor) {
  return (rcv_point3){a.x * factor, a.y * factor, a.z * factor};
}
static inline rcv_point3 rcv_divide3(rcv_point3 a, double divisor) {
  return (rcv_point3){a.x / divisor, a.y / divisor, a.z / divisor};
}
static inline rcv_point3 rcv_add_scaled3(rcv_point3 a, rcv_point3 b, double factor) {
  return rcv_add3(a, rcv_scale3(b, factor));
}
static inline rcv_point3 rcv_mix3(rcv_point3 a, rcv_point3 b, double t) {
  return (rcv_point3){rcv_mix(a.x, b.x, t), rcv_mix(a.y, b.y, t), rcv_mix(a.z, b.z, t)};
}
static inline double rcv_length3(rcv_point3 a) { return hypot(hypot(a.x, a.y), a.z); }
static inline double rcv_distance3(rcv_point3 a, rcv_point3 b) {
  return rcv_length3(rcv_sub3(a, b));
}
static inline bool rcv_is_finite3(rcv_point3 a) {
  return isfinite(a.x) && isfinite(a.y) && isfinite(a.z);
}
static inline rcv_point3 rcv_in_space(rcv_point p) { return (rcv_point3){p.x, p.y, 0}; }
static inline rcv_point rcv_in_plane(rcv_point3 p) { return (rcv_point){p.x, p.y}; }

#endif
