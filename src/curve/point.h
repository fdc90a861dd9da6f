/* Arithmetic on plane points and boxes. */
#ifndef RCV_CURVE_POINT_H
#define RCV_CURVE_POINT_H

#include <math.h>
#include <recurve/outline.h>

/* Unlike fmin, fmax and round, these compile to a few instructions on any x86-64. */
static inline double rcv_min(double a, double b) { return a < b ? a : b; }
static inline double rcv_max(double a, double b) { return a > b ? a : b; }

/* The nearest whole number, halves up, so that it commutes with whole shifts. For |value| < 2^52.
 */
static inline double rcv_round(double value) {
  const double truncated = (double)(int64_t)(value + 0.5);
  return truncated > value + 0.5 ? truncated - 1 : truncated;
}

static inline rcv_point rcv_add(rcv_point a, rcv_point b) {
  return (rcv_point){a.x + b.x, a.y + b.y};
}
static inline rcv_point rcv_sub(rcv_point a, rcv_point b) {
  return (rcv_point){a.x - b.x, a.y - b.y};
}
static inline rcv_point rcv_scale(rcv_point a, double factor) {
  return (rcv_point){a.x * factor, a.y * factor};
}
static inline rcv_point rcv_lerp(rcv_point a, rcv_point b, double t) {
  return (rcv_point){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}
static inline double rcv_dot(rcv_point a, rcv_point b) { return a.x * b.x + a.y * b.y; }
static inline double rcv_cross(rcv_point a, rcv_point b) { return a.x * b.y - a.y * b.x; }
static inline double rcv_length(rcv_point a) { return sqrt(rcv_dot(a, a)); }
static inline double rcv_distance(rcv_point a, rcv_point b) { return rcv_length(rcv_sub(a, b)); }
static inline bool rcv_same_point(rcv_point a, rcv_point b) { return a.x == b.x && a.y == b.y; }

/* Length 1, or zero for a zero vector. */
static inline rcv_point rcv_unit(rcv_point a) {
  const double length = rcv_length(a);
  return length > 0 ? rcv_scale(a, 1 / length) : a;
}

static inline rcv_box rcv_box_with_point(rcv_box box, rcv_point p) {
  return (rcv_box){{rcv_min(box.min.x, p.x), rcv_min(box.min.y, p.y)},
                   {rcv_max(box.max.x, p.x), rcv_max(box.max.y, p.y)}};
}
static inline rcv_box rcv_box_union(rcv_box a, rcv_box b) {
  return rcv_box_with_point(rcv_box_with_point(a, b.min), b.max);
}

#endif
