#include "curve/segment.h"

#include "curve/casteljau.h"

static rcv_point mix(rcv_point a, rcv_point b, double t) {
  return (rcv_point){rcv_mix(a.x, b.x, t), rcv_mix(a.y, b.y, t)};
}

static inline rcv_point blossom_of_degree(const rcv_point p[4], size_t degree, double from,
                                          double to, size_t steps_at_to) {
  double x[] = {p[0].x, p[1].x, p[2].x, p[3].x}, y[] = {p[0].y, p[1].y, p[2].y, p[3].y};
  return (rcv_point){rcv_blossom(x, degree, from, to, steps_at_to),
                     rcv_blossom(y, degree, from, to, steps_at_to)};
}

/* With a constant degree the scheme unrolls into registers. */
static inline rcv_point blossom(const rcv_segment *segment, double from, double to,
                                uint32_t steps_at_to) {
  switch (segment->degree) {
  case 1: return blossom_of_degree(segment->p, 1, from, to, steps_at_to);
  case 2: return blossom_of_degree(segment->p, 2, from, to, steps_at_to);
  case 3: return blossom_of_degree(segment->p, 3, from, to, steps_at_to);
  default: return segment->p[0];
  }
}

rcv_point rcv_segment_point(const rcv_segment *segment, double t) {
  return blossom(segment, t, t, 0);
}

rcv_point rcv_segment_velocity(const rcv_segment *segment, double t) {
  rcv_segment hodograph = {.degree = segment->degree - 1};
  for (uint32_t i = 0; i < segment->degree; i++)
    hodograph.p[i] = rcv_scale(rcv_sub(segment->p[i + 1], segment->p[i]), segment->degree);
  return rcv_segment_point(&hodograph, t);
}

rcv_point rcv_segment_start_tangent(const rcv_segment *segment) {
  uint32_t next = 1;
  while (next < segment->degree && rcv_same_point(segment->p[next], segment->p[0])) next++;
  return rcv_sub(segment->p[next], segment->p[0]);
}

rcv_point rcv_segment_end_tangent(const rcv_segment *segment) {
  const rcv_point end = rcv_segment_end(segment);
  uint32_t previous = segment->degree - 1;
  while (previous > 0 && rcv_same_point(segment->p[previous], end)) previous--;
  return rcv_sub(end, segment->p[previous]);
}

rcv_segment rcv_segment_part(const rcv_segment *segment, double from, double to) {
  rcv_segment part = {.degree = segment->degree};
  for (uint32_t i = 0; i <= segment->degree; i++) part.p[i] = blossom(segment, from, to, i);
  return part;
}

rcv_segment rcv_segment_reversed(const rcv_segment *segment) {
  rcv_segment reversed = {.degree = segment->degree};
  for (uint32_t i = 0; i <= segment->degree; i++) reversed.p[i] = segment->p[segment->degree - i];
  return reversed;
}

rcv_segment rcv_segment_elevated(const rcv_segment *segment) {
  const rcv_point *p = segment->p;
  if (segment->degree == 1)
    return (rcv_segment){{p[0], mix(p[0], p[1], 1.0 / 3), mix(p[1], p[0], 1.0 / 3), p[1]}, 3};
  if (segment->degree == 2)
    return (rcv_segment){{p[0], mix(p[0], p[1], 2.0 / 3), mix(p[2], p[1], 2.0 / 3), p[2]}, 3};
  return *segment;
}

size_t rcv_segment_extrema(const rcv_segment *segment, rcv_point axis, double t[2]) {
  if (segment->degree < 2) return 0;
  double step[3] = {0};
  for (uint32_t i = 0; i < segment->degree; i++)
    step[i] = rcv_dot(rcv_sub(segment->p[i + 1], segment->p[i]), axis);
  double roots[2] = {0};
  if (segment->degree == 2) {
    if (step[0] * step[1] < 0) roots[0] = step[0] / (step[0] - step[1]);
  } else {
    const double a = step[0] - 2 * step[1] + step[2], half_b = step[1] - step[0];
    const double discriminant = step[1] * step[1] - step[0] * step[2];
    if (discriminant <= 0) return 0;
    /* This form of the quadratic formula never subtracts near equals. */
    const double q = -(half_b + copysign(sqrt(discriminant), half_b));
    const double first = step[0] / q, second = a != 0 ? q / a : 0;
    roots[0] = rcv_min(first, second);
    roots[1] = rcv_max(first, second);
  }
  size_t count = 0;
  for (size_t i = 0; i < 2; i++)
    if (roots[i] > 0 && roots[i] < 1) t[count++] = roots[i];
  return count;
}

rcv_box rcv_segment_control_box(const rcv_segment *segment) {
  rcv_box box = {segment->p[0], segment->p[0]};
  for (uint32_t i = 1; i <= segment->degree; i++) box = rcv_box_with_point(box, segment->p[i]);
  return box;
}

rcv_box rcv_segment_bounds(const rcv_segment *segment) {
  static const rcv_point axes[] = {{1, 0}, {0, 1}};
  rcv_box box =
      rcv_box_with_point((rcv_box){segment->p[0], segment->p[0]}, rcv_segment_end(segment));
  for (size_t axis = 0; axis < 2; axis++) {
    double t[2];
    for (size_t i = rcv_segment_extrema(segment, axes[axis], t); i-- > 0;)
      box = rcv_box_with_point(box, rcv_segment_point(segment, t[i]));
  }
  return box;
}

double rcv_segment_area(const rcv_segment *segment) {
  const rcv_point *p = segment->p;
  if (segment->degree == 1) return rcv_cross(p[0], p[1]) / 2;
  if (segment->degree == 2)
    return (2 * rcv_cross(p[0], p[1]) + 2 * rcv_cross(p[1], p[2]) + rcv_cross(p[0], p[2])) / 6;
  return (6 * rcv_cross(p[0], p[1]) + 3 * rcv_cross(p[0], p[2]) + rcv_cross(p[0], p[3]) +
          3 * rcv_cross(p[1], p[2]) + 3 * rcv_cross(p[1], p[3]) + 6 * rcv_cross(p[2], p[3])) /
         20;
}
