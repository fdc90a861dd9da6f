#include "color/gradient.h"

#include "outline/affine.h"

/* A map that shrinks areas by more than this leaves nothing to see, and cannot be inverted well. */
#define MIN_DETERMINANT 1e-12

static int compare_stops(const void *first, const void *second) {
  const rcv_color_stop *a = first, *b = second;
  if (a->offset != b->offset) return a->offset < b->offset ? -1 : 1;
  return a->order - b->order;
}

static double mix(const double ends[2], double t) { return ends[0] + (ends[1] - ends[0]) * t; }

rcv_gradient rcv_gradient_between(const rcv_gradient *gradient, double from, double to) {
  rcv_gradient moved = *gradient;
  for (size_t i = 0; i < 2; i++) {
    const double t = i == 0 ? from : to;
    moved.points[i] = rcv_lerp(gradient->points[0], gradient->points[1], t);
    moved.radii[i] = mix(gradient->radii, t);
    moved.turns[i] = mix(gradient->turns, t);
  }
  return moved;
}

static bool is_degenerate(const rcv_gradient *gradient) {
  if (fabs(rcv_transform_determinant(&gradient->transform)) < MIN_DETERMINANT) return true;
  if (gradient->kind == RCV_GRADIENT_SWEEP)
    return gradient->turns[0] == gradient->turns[1] && gradient->extend != RCV_EXTEND_PAD;
  return rcv_same_point(gradient->points[0], gradient->points[1]) &&
         gradient->radii[0] == gradient->radii[1];
}

bool rcv_gradient_normalize(rcv_gradient *gradient, rcv_color_stop *stops) {
  if (gradient->stop_count == 0 || is_degenerate(gradient)) return false;
  qsort(stops, gradient->stop_count, sizeof *stops, compare_stops);
  const rcv_color_stop last = stops[gradient->stop_count - 1];
  const double from = stops[0].offset;
  if (from == last.offset) {
    /* A line of no length cannot repeat. Padded, it changes from its first colour to its last. */
    if (gradient->extend != RCV_EXTEND_PAD && gradient->stop_count > 1) return false;
    stops[gradient->stop_count++] = (rcv_color_stop){from + 1, last.color, last.order};
  }
  const double to = stops[gradient->stop_count - 1].offset;
  for (size_t i = 0; i < gradient->stop_count; i++)
    stops[i].offset = (stops[i].offset - from) / (to - from);
  *gradient = rcv_gradient_between(gradient, from, to);
  return true;
}

/* The largest t whose circle passes through the point and has no negative radius. It is a root of
 * a t² − 2 b t + c, in the form that stays accurate as `a` nears 0. */
static double radial_position(const rcv_gradient *gradient, rcv_point axis, rcv_point offset) {
  const double radius = gradient->radii[0], growth = gradient->radii[1] - radius;
  const double a = rcv_dot(axis, axis) - growth * growth;
  const double b = rcv_dot(offset, axis) + radius * growth;
  const double c = rcv_dot(offset, offset) - radius * radius;
  double discriminant = b * b - a * c;
  if (a < 0) discriminant = rcv_max(discriminant, 0);
  if (discriminant < 0) return NAN;
  const double q = b + copysign(sqrt(discriminant), b);
  const double roots[] = {a != 0 ? q / a : NAN, q != 0 ? c / q : NAN};
  double best = NAN;
  for (size_t i = 0; i < 2; i++)
    if (radius + growth * roots[i] >= 0 && !(best >= roots[i])) best = roots[i];
  return best;
}

static double sweep_position(const rcv_gradient *gradient, rcv_point offset) {
  double turn = atan2(offset.y, offset.x) / (2 * M_PI);
  if (turn < 0) turn += 1;
  const double span = gradient->turns[1] - gradient->turns[0];
  if (span == 0) return turn < gradient->turns[0] ? -1 : 1;
  return (turn - gradient->turns[0]) / span;
}

double rcv_gradient_position(const rcv_gradient *gradient, rcv_point point) {
  const rcv_point axis = rcv_sub(gradient->points[1], gradient->points[0]);
  const rcv_point offset = rcv_sub(point, gradient->points[0]);
  switch (gradient->kind) {
  case RCV_GRADIENT_LINEAR: return rcv_dot(offset, axis) / rcv_dot(axis, axis);
  case RCV_GRADIENT_RADIAL: return radial_position(gradient, axis, offset);
  default: return sweep_position(gradient, offset);
  }
}

static float mix_channel(uint8_t from, uint8_t to, float share) {
  return ((float)from + (float)(to - from) * share) * (1.0F / UINT8_MAX);
}

rcv_pixel rcv_gradient_color(const rcv_gradient *gradient, const rcv_color_stop *stops, double t) {
  if (!isfinite(t)) return (rcv_pixel){{0}, 0};
  if (gradient->extend == RCV_EXTEND_REPEAT) t -= floor(t);
  if (gradient->extend == RCV_EXTEND_REFLECT) t = 1 - fabs(t - 2 * floor(t / 2) - 1);
  size_t low = 0, high = gradient->stop_count - 1;
  while (high - low > 1) {
    const size_t middle = (low + high) / 2;
    *(stops[middle].offset <= t ? &low : &high) = middle;
  }
  const rcv_color_stop *from = &stops[low], *to = &stops[high];
  float share = t >= to->offset ? 1 : 0;
  if (t > from->offset && t < to->offset)
    share = (float)((t - from->offset) / (to->offset - from->offset));
  const float alpha = mix_channel(from->color.alpha, to->color.alpha, share);
  return (rcv_pixel){{alpha * mix_channel(from->color.red, to->color.red, share),
                      alpha * mix_channel(from->color.green, to->color.green, share),
                      alpha * mix_channel(from->color.blue, to->color.blue, share)},
                     alpha};
}

bool rcv_gradient_circles_nest(const rcv_gradient *gradient) {
  return rcv_distance(gradient->points[0], gradient->points[1]) <
         fabs(gradient->radii[1] - gradient->radii[0]);
}

/* The position is linear, or its level sets are nested discs. So it is most extreme at a corner of
 * the box, or where the radius is 0. */
void rcv_gradient_range(const rcv_gradient *gradient, rcv_box box, double range[2]) {
  const rcv_transform inverse = rcv_transform_invert(&gradient->transform);
  const rcv_point corners[] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
  range[0] = INFINITY;
  range[1] = -INFINITY;
  if (gradient->kind == RCV_GRADIENT_RADIAL)
    range[0] = range[1] = gradient->radii[0] / (gradient->radii[0] - gradient->radii[1]);
  for (size_t i = 0; i < RCV_COUNT_OF(corners); i++) {
    const double t = rcv_gradient_position(gradient, rcv_transform_point(&inverse, corners[i]));
    range[0] = rcv_min(t, range[0]);
    range[1] = rcv_max(t, range[1]);
  }
}
