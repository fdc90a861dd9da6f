#include "outline/winding.h"

#include "outline/halves.h"

enum { MAX_HALVINGS = 52 }; /* the bits of a double */

/* For a quadratic whose ends lie on opposite sides of the ray's line, which it so crosses once. */
static double quadratic_crossing_x(const rcv_point p[3], double y) {
  const double a = p[0].y - 2 * p[1].y + p[2].y, half_b = p[1].y - p[0].y, c = p[0].y - y;
  const double root = copysign(sqrt(rcv_max(0, half_b * half_b - a * c)), p[2].y - p[0].y);
  const double t = half_b * root > 0 ? -c / (half_b + root) : a != 0 ? (root - half_b) / a : 0;
  return rcv_lerp(rcv_lerp(p[0], p[1], t), rcv_lerp(p[1], p[2], t), t).x;
}

static int winding_by_halves(const rcv_segment *segment, rcv_point point, int halvings_left) {
  const rcv_box box = rcv_hull_box(segment);
  if (!rcv_ray_may_cross(&box, point)) return 0;
  const rcv_point start = segment->p[0], end = rcv_segment_end(segment);
  const int rise = (end.y > point.y) - (start.y > point.y);
  if (box.min.x > point.x) return rise;
  if (segment->degree == 1 || halvings_left == 0)
    return rise * rcv_cross(rcv_sub(end, start), rcv_sub(point, start)) > 0 ? rise : 0;
  if (segment->degree == 2 && rise != 0)
    return quadratic_crossing_x(segment->p, point.y) > point.x ? rise : 0;
  rcv_segment halves[2];
  rcv_halve(segment, &halves[0], &halves[1]);
  return winding_by_halves(&halves[0], point, halvings_left - 1) +
         winding_by_halves(&halves[1], point, halvings_left - 1);
}

int rcv_segment_winding(const rcv_segment *segment, rcv_point point) {
  return winding_by_halves(segment, point, MAX_HALVINGS);
}

int rcv_contour_winding(const rcv_outline *outline, size_t index, rcv_point point) {
  const rcv_contour contour = outline->contours.items[index];
  const rcv_segment *first = outline->segments.items + contour.first;
  int winding = 0;
  for (const rcv_segment *s = first; s < first + contour.count; s++) {
    const int above = (s->p[0].y > point.y) + (s->p[1].y > point.y) +
                      (s->p[s->degree - 1].y > point.y) + (s->p[s->degree].y > point.y);
    if (above % 4 != 0) winding += rcv_segment_winding(s, point);
  }
  return winding;
}
