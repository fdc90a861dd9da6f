/* Undoing a font compiler. Most cut a cubic into n equal steps of its parameter and take for each a
 * control point between the two that its end tangents suggest, leaning from the first to the second
 * along the curve. Those points are linear in the cubic's handles, so least squares inverts them.
 */
#include "refit/cubic_fit.h"

/* A compiled control point may miss by this many font units. Rounding explains half a unit. The
 * rest is an empirical margin for compilers that place their points a little differently, wide
 * enough that two like curves of a font seldom fall on different sides of it. */
#define COMPILED_SLACK 3.0

/* The weights of the handles and the chord in C(t) + lead C'(t), measured from the start. */
static void add_tangent_point(double weights[3], double share, double t, double lead) {
  const double s = 1 - t;
  weights[0] += share * 3 * (t * s * s + lead * s * (s - 2 * t));
  weights[1] -= share * 3 * (t * t * s + lead * t * (2 * s - t));
  weights[2] += share * (t * t * (3 - 2 * t) + lead * 6 * t * s);
}

static void prepare(rcv_inversion *inversion, size_t count) {
  const double step = 1 / (double)count;
  double aa = 0, ab = 0, bb = 0;
  for (size_t i = 0; i < count; i++) {
    double *weights = inversion->forward[i];
    const double lean = (double)i / (double)(count - 1);
    weights[0] = weights[1] = weights[2] = 0;
    add_tangent_point(weights, 1 - lean, (double)i * step, step / 2);
    add_tangent_point(weights, lean, (double)(i + 1) * step, -step / 2);
    aa += weights[0] * weights[0];
    ab += weights[0] * weights[1];
    bb += weights[1] * weights[1];
  }
  const double determinant = aa * bb - ab * ab;
  for (size_t i = 0; i < count; i++) {
    const double *weights = inversion->forward[i];
    inversion->backward[i][0] = (bb * weights[0] - ab * weights[1]) / determinant;
    inversion->backward[i][1] = (aa * weights[1] - ab * weights[0]) / determinant;
  }
}

void rcv_inversions_prepare(rcv_cubic_fitter *fitter) {
  for (size_t count = 2; count <= RCV_MAX_SPAN_CURVES; count++)
    prepare(&fitter->inversions[count], count);
}

/* A horizontal or vertical handle was so in the design too. */
static rcv_point on_grid(const rcv_tangent_range *range, rcv_point handle) {
  return (rcv_point){range->own.x == 0 ? 0 : rcv_round_even(handle.x),
                     range->own.y == 0 ? 0 : rcv_round_even(handle.y)};
}

bool rcv_recover(const rcv_cubic_fitter *fitter, const rcv_source_span *source,
                 rcv_handles *handles) {
  const size_t count = source->count;
  for (size_t i = 1; i < count; i++)
    if (!source->joins[i].is_implied) return false;
  const rcv_inversion *inversion = &fitter->inversions[count];
  const rcv_point start = source->curves[0].p[0], end = source->curves[count - 1].p[2];
  const rcv_point chord = rcv_sub(end, start);
  rcv_point controls[RCV_MAX_SPAN_CURVES], first = {0, 0}, second = {0, 0};
  for (size_t i = 0; i < count; i++) {
    controls[i] =
        rcv_sub(rcv_sub(source->curves[i].p[1], start), rcv_scale(chord, inversion->forward[i][2]));
    first = rcv_add(first, rcv_scale(controls[i], inversion->backward[i][0]));
    second = rcv_add(second, rcv_scale(controls[i], inversion->backward[i][1]));
  }
  for (size_t i = 0; i < count; i++) {
    const rcv_point miss =
        rcv_sub(controls[i], rcv_add(rcv_scale(first, inversion->forward[i][0]),
                                     rcv_scale(second, inversion->forward[i][1])));
    if (rcv_max(fabs(miss.x), fabs(miss.y)) > COMPILED_SLACK * fitter->unit) return false;
  }
  handles->first = on_grid(&source->joins[0].out, first);
  handles->second = on_grid(&source->joins[count].in, second);
  return true;
}
