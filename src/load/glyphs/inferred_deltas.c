#include "load/glyphs/inferred_deltas.h"

/* Along one direction: between two touched points at `a` and `b` the delta is interpolated, and
 * beyond them it is that of the nearer one. */
static double infer(double target, double a, double b, double delta_a, double delta_b) {
  if (a == b) return delta_a == delta_b ? delta_a : 0;
  if (target <= rcv_min(a, b)) return a < b ? delta_a : delta_b;
  if (target >= rcv_max(a, b)) return a < b ? delta_b : delta_a;
  return delta_a + (delta_b - delta_a) * (target - a) / (b - a);
}

rcv_point rcv_infer_delta(rcv_point target, rcv_point a, rcv_point b, rcv_point delta_a,
                          rcv_point delta_b) {
  return (rcv_point){infer(target.x, a.x, b.x, delta_a.x, delta_b.x),
                     infer(target.y, a.y, b.y, delta_a.y, delta_b.y)};
}

void rcv_infer_deltas(const rcv_point *points, const bool *is_touched, rcv_point *deltas,
                      size_t count) {
  size_t first = 0;
  while (first < count && !is_touched[first]) first++;
  if (first == count) return;
  size_t before = first;
  do {
    size_t after = (before + 1) % count;
    while (!is_touched[after]) after = (after + 1) % count;
    const rcv_point a = points[before], b = points[after];
    for (size_t i = (before + 1) % count; i != after; i = (i + 1) % count)
      deltas[i] = rcv_infer_delta(points[i], a, b, deltas[before], deltas[after]);
    before = after;
  } while (before != first);
}
