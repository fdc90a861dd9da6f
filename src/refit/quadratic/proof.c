/* The proof that a spline is within the tolerance. It is the cubic fit's proof (refit/bound.h) with
 * the roles swapped: a quadratic is cut into eighths, and these are paired with parts of a source
 * curve. The parts of both join up from end to end, so every point of either has a partner. */
#include "refit/quadratic/proof.h"

/* Where the curves run at different speeds, as beside a handle of no length, a bound mostly
 * measures their slide. Halving cures that. The limit on it is a choice. */
enum { MAX_HALVINGS = 5 };

/* A part of one quadratic and a part of one source curve, by the parameters at their ends. */
typedef struct paired_parts {
  size_t quadratic, curve;
  double own[2], source[2];
} paired_parts;

static rcv_segment part_of(const rcv_segment *segment, const double range[2]) {
  return range[0] == 0 && range[1] == 1 ? *segment : rcv_segment_part(segment, range[0], range[1]);
}

static rcv_segment quadratic_of(const rcv_master_spline *spline, size_t count, size_t index) {
  return rcv_spline_quadratic((rcv_point){0, 0}, spline->points, count, spline->end, index);
}

/* Puts one position's parts in the prover, and returns the handles of the source's part. */
static rcv_handles load_parts(rcv_spline_fitter *fitter, const rcv_master_spline *spline,
                              const paired_parts *parts, rcv_curve_samples *samples) {
  const rcv_segment whole = quadratic_of(spline, fitter->pairing.point_count, parts->quadratic);
  const rcv_segment own = part_of(&whole, parts->own);
  rcv_segment source = part_of(&spline->curves[parts->curve], parts->source);
  if (source.degree < 3) source = rcv_segment_elevated(&source);
  fitter->prover->kernels->sample(&own, samples);
  rcv_fit_span *span = &fitter->prover->span;
  span->samples = samples;
  span->count = 1;
  span->length = samples->length;
  span->source_end = own.p[2];
  span->start = rcv_sub(source.p[0], spline->origin);
  span->end = rcv_sub(source.p[3], spline->origin);
  return (rcv_handles){rcv_sub(source.p[1], source.p[0]), rcv_sub(source.p[3], source.p[2])};
}

/* The fit's parameter for the whole source, as that of one of its curves. */
static double within_curve(const rcv_spline_pairing *pairing, size_t curve, double partner) {
  const double from = pairing->knots[curve], to = pairing->knots[curve + 1];
  return rcv_min(rcv_max((partner - from) / (to - from), 0), 1);
}

/* Pairs the eighths anew, at the mean of what the masters ask for. Longer parts have more say. */
static void pair_parts(rcv_spline_fitter *fitter, const paired_parts *parts) {
  rcv_fit_span *span = &fitter->prover->span;
  float sums[RCV_LANES] = {0}, total = 1e-12F;
  for (size_t m = 0; m < fitter->mixture->master_count; m++) {
    rcv_curve_samples samples;
    const rcv_handles handles = load_parts(fitter, &fitter->splines.items[m], parts, &samples);
    fitter->prover->kernels->pair_evenly(span);
    fitter->prover->kernels->improve_pairing(span, &handles);
    fitter->prover->kernels->improve_pairing(span, &handles);
    const float say = samples.length * samples.length;
    for (size_t k = 0; k < RCV_LANES; k++) sums[k] += span->t[0][k] * say;
    total += say;
  }
  for (size_t k = 0; k < RCV_LANES; k++) span->t[0][k] = (float)rcv_min(sums[k] / total, 1);
}

/* A whole quadratic can start from the pairing that the fit found. */
static void copy_pairing(rcv_spline_fitter *fitter, const paired_parts *parts) {
  const rcv_spline_pairing *pairing = &fitter->pairing;
  const float *partners = pairing->partner[parts->quadratic];
  const double width = pairing->knots[parts->curve + 1] - pairing->knots[parts->curve];
  const float scale = (float)(1 / rcv_max(width * (parts->source[1] - parts->source[0]), 1e-12));
  for (size_t k = 0; k < RCV_LANES; k++)
    fitter->prover->span.t[0][k] =
        (float)rcv_min(rcv_max((partners[k] - partners[0]) * scale, 0), 1);
}

static double prove_parts(rcv_spline_fitter *fitter, const paired_parts *parts, int halvings) {
  const bool is_whole = parts->own[0] == 0 && parts->own[1] == 1;
  if (is_whole)
    copy_pairing(fitter, parts);
  else
    pair_parts(fitter, parts);
  const rcv_fit_span *span = &fitter->prover->span;
  double bound = 0;
  for (size_t p = 0; p < fitter->mixture->position_count && bound <= fitter->tolerance; p++) {
    rcv_curve_samples samples;
    const rcv_handles handles = load_parts(fitter, &fitter->splines.items[p], parts, &samples);
    bound = rcv_max(bound, fitter->prover->kernels->bound(span, &handles));
  }
  if (bound <= fitter->tolerance || halvings == MAX_HALVINGS) return bound;
  paired_parts first = *parts, second = *parts;
  first.own[1] = second.own[0] = (parts->own[0] + parts->own[1]) / 2;
  first.source[1] = second.source[0] =
      parts->source[0] + (parts->source[1] - parts->source[0]) * span->t[0][RCV_LANES / 2];
  bound = prove_parts(fitter, &first, halvings + 1);
  if (!(bound <= fitter->tolerance)) return bound;
  return rcv_max(bound, prove_parts(fitter, &second, halvings + 1));
}

/* The parameter of a quadratic that lies opposite the end of a source curve, from `from` on. */
static double opposite_join(const rcv_spline_fitter *fitter, size_t index, size_t curve,
                            double from) {
  const rcv_spline_pairing *pairing = &fitter->pairing;
  size_t below = 0;
  while (below + 1 < RCV_LANES && pairing->partner[index][below + 1] < pairing->knots[curve + 1])
    below++;
  double t = ((double)below + 0.5) / RCV_LANES;
  for (int step = 0; step < 2; step++) {
    double ahead = 0, speeds = 1e-12;
    for (size_t m = 0; m < fitter->mixture->master_count; m++) {
      const rcv_master_spline *spline = &fitter->splines.items[m];
      const rcv_segment quadratic = quadratic_of(spline, pairing->point_count, index);
      const rcv_point join = rcv_sub(rcv_segment_end(&spline->curves[curve]), spline->origin);
      const rcv_point velocity = rcv_segment_velocity(&quadratic, t);
      ahead += rcv_dot(rcv_sub(join, rcv_segment_point(&quadratic, t)), velocity);
      speeds += rcv_dot(velocity, velocity);
    }
    t = rcv_min(rcv_max(t + ahead / speeds, from), 1);
  }
  return t;
}

double rcv_prove_spline(rcv_spline_fitter *fitter) {
  const rcv_spline_pairing *pairing = &fitter->pairing;
  paired_parts parts = {0};
  double bound = 0;
  while (parts.quadratic < pairing->point_count && bound <= fitter->tolerance) {
    const bool is_last = parts.quadratic + 1 == pairing->point_count;
    const float end = is_last ? 1 : pairing->partner[parts.quadratic + 1][0];
    const bool passes_join = parts.curve + 1 < pairing->curve_count &&
                             (is_last || end > pairing->knots[parts.curve + 1]);
    parts.own[1] =
        passes_join ? opposite_join(fitter, parts.quadratic, parts.curve, parts.own[0]) : 1;
    parts.source[1] = passes_join || is_last ? 1 : within_curve(pairing, parts.curve, end);
    const double part_bound = prove_parts(fitter, &parts, 0);
    if (isnan(part_bound)) return INFINITY;
    bound = rcv_max(bound, part_bound);
    parts = passes_join ? (paired_parts){parts.quadratic, parts.curve + 1, {parts.own[1]}, {0}}
                        : (paired_parts){parts.quadratic + 1, parts.curve, {0}, {parts.source[1]}};
  }
  return bound;
}
