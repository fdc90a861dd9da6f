#include "support/random_outlines.h"

enum { CHORDS = 96 };

typedef RCV_ARRAY(rcv_point) chord_ends;

/* By Bernstein's formula, which the library does not use. */
static rcv_point point_at(const rcv_segment *segment, double t) {
  static const double binomials[4][4] = {{1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}};
  rcv_point sum = {0, 0};
  for (uint32_t i = 0; i <= segment->degree; i++) {
    double weight = binomials[segment->degree][i];
    for (uint32_t k = 0; k < segment->degree; k++) weight *= k < i ? t : 1 - t;
    sum = rcv_add(sum, rcv_scale(segment->p[i], weight));
  }
  return sum;
}

/* Returns how far the chords can lie from the curves. */
static double flatten(const rcv_outline *outline, chord_ends *ends) {
  double bend = 0;
  for (size_t i = 0; i < outline->segments.count; i++) {
    const rcv_segment *segment = &outline->segments.items[i];
    for (int k = 0; k <= CHORDS; k++)
      assert_true(RCV_PUSH(*ends, point_at(segment, (double)k / CHORDS)));
    for (const rcv_point *p = segment->p; p + 2 <= segment->p + segment->degree; p++)
      bend = fmax(bend, rcv_distance(rcv_add(p[0], p[2]), rcv_scale(p[1], 2)));
  }
  return 0.75 * bend / (CHORDS * CHORDS);
}

/* The outlines have one contour, so all consecutive points make a chord of it. */
static double farthest(const chord_ends *from, const chord_ends *to) {
  double worst = 0;
  size_t hint = 0;
  for (size_t i = 0; i < from->count; i++) {
    double nearest = INFINITY;
    for (size_t tried = 0, j = hint; tried + 1 < to->count && nearest > worst; tried++) {
      const rcv_point along = rcv_sub(to->items[j + 1], to->items[j]);
      const rcv_point gap = rcv_sub(from->items[i], to->items[j]);
      const double t = rcv_min(1, rcv_max(rcv_dot(gap, along) / rcv_dot(along, along), 0));
      const rcv_point miss = rcv_sub(gap, rcv_scale(along, t));
      if (rcv_dot(miss, miss) < nearest) nearest = rcv_dot(miss, miss), hint = j;
      j = j + 2 < to->count ? j + 1 : 0;
    }
    worst = fmax(worst, nearest);
  }
  return sqrt(worst);
}

void assert_within(const rcv_outline *a, const rcv_outline *b, double bound) {
  chord_ends first = {0}, second = {0};
  const double slack = flatten(a, &first) + flatten(b, &second) + 1e-9;
  const double distance = fmax(farthest(&first, &second), farthest(&second, &first));
  free(first.items);
  free(second.items);
  if (!(distance <= bound + slack)) fail_msg("the distance is %g, the bound %g", distance, bound);
}

rcv_point random_point(test_random *random, test_family kind, double turn) {
  const double x = random_between(random, -1, 1), y = random_between(random, -1, 1);
  if (kind == ROUND) return (rcv_point){(1 + x / 20) * cos(turn), (0.7 + y / 20) * sin(turn)};
  if (kind == COARSE) return (rcv_point){round(x * 1.4), round(y * 1.4)}; /* repeats and cusps */
  return (rcv_point){x, kind == COLLINEAR ? x / 2 : y};
}
