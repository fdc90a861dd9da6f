/* Fitting one cubic to several curves of one master.
 *
 * The cubic's ends and tangent directions are fixed, which leaves the lengths of its two handles.
 * Gauss-Newton steps on those minimise the distance along the source's normals. Later steps weigh
 * each sample by its error (Lawson's method), which leads toward the smallest maximum error.
 *
 * Lengthening one handle and shortening the other hardly changes an arc, so the error alone would
 * give like curves unlike handles. A span that looks compiled from a cubic therefore starts from
 * that cubic and stays near it, and any other span is first drawn toward balanced handles.
 *
 * A candidate is accepted only on the proven bound for its rounded handles. So the tuning below
 * trades time against the number of cubics, and cannot break the tolerance. Its values are
 * empirical, with no derivation; tests/refit/test_ceilings.py holds the counts that they give. */
#include "refit/cubic_fit.h"

/* The steps before reweighting starts, and the steps in all. */
enum { PLAIN_STEPS = 3, MAX_STEPS = 6 };

/* The steps that are drawn toward balanced handles. */
enum { BALANCING_STEPS = 2 };

/* These are shares of the normal equations' trace. A damping is added to their diagonal, the higher
 * one where the fit starts from a recovered cubic. BALANCE weighs the handles' imbalance. */
#define DAMPING 5e-4
#define RECOVERED_DAMPING 0.1
#define BALANCE 0.01

/* These are shares of the span's length. A step under SMALL_STEP is taken without measuring again.
 */
#define MAX_STEP 0.15
#define SMALL_STEP 0.01
#define MIN_HANDLE 0.03

/* These are errors, as shares of the tolerance, at which the fit stops early. The seed is rough, so
 * the first step needs a clearer result to stop on, whether good or bad. */
#define FIRST_GOOD_ENOUGH 0.6
#define FIRST_WIDE_MISS 2.0
#define WIDE_MISS 1.2

/* A lucky rounding of the handles can take back about this many grid steps of error. */
#define ROUNDING_GAIN 0.3

/* Reweighting stops once the maximum error is within this factor of its lower bound. */
#define SETTLED 1.3

/* This much error is accepted for each grid step that a handle stays nearer to its tangent. */
#define OFF_TANGENT_PENALTY 0.05

/* A Type 2 charstring's operands are 16-bit, so control points can be this many font units apart.
 */
#define MAX_CFF_DELTA 32767

typedef struct lengths {
  double first, second;
} lengths;

/* The change of lengths that the moments ask for. Without damping, it could run away. */
static lengths solve(const rcv_moments *m, double damping) {
  const double extra = damping * ((double)m->aa + m->bb) + 1e-12;
  const double aa = m->aa + extra, bb = m->bb + extra, ab = m->ab;
  const double scale = 1 / (aa * bb - ab * ab);
  return (lengths){(ab * m->br - bb * m->ar) * scale, (ab * m->ar - aa * m->br) * scale};
}

/* The same, with a pull toward handles that go equal shares of the way to where their lines meet.
 * The handles of an S have no such point. */
static lengths solve_balanced(const rcv_moments *m, lengths now, const rcv_fit_span *span) {
  const rcv_point chord = rcv_sub(span->end, span->start);
  /* The imbalance is u times the first length less v times the second. */
  const double u = rcv_cross(span->leaving, chord), v = rcv_cross(chord, span->arriving);
  if (!(u * v > 0)) return solve(m, DAMPING);
  const double weight = BALANCE * ((double)m->aa + m->bb) / (u * u + v * v);
  const double imbalance = u * now.first - v * now.second;
  const rcv_moments pulled = {.aa = (float)(m->aa + weight * u * u),
                              .ab = (float)(m->ab - weight * u * v),
                              .bb = (float)(m->bb + weight * v * v),
                              .ar = (float)(m->ar + weight * u * imbalance),
                              .br = (float)(m->br - weight * v * imbalance)};
  return solve(&pulled, DAMPING);
}

/* Clamps a handle's length. NaN becomes the minimum. */
static double clamped(double wanted, const rcv_fit_span *span) {
  return rcv_min(rcv_max(wanted, rcv_max(MIN_HANDLE * span->length, 1)), span->length);
}

static lengths moved(lengths from, lengths change, double share, const rcv_fit_span *span) {
  return (lengths){clamped(from.first + change.first * share, span),
                   clamped(from.second + change.second * share, span)};
}

static rcv_handles handles_of(const rcv_fit_span *span, lengths of) {
  return (rcv_handles){rcv_scale(span->leaving, of.first), rcv_scale(span->arriving, of.second)};
}

static bool can_be_written(rcv_point chord, const rcv_handles *handles, double unit) {
  const rcv_point legs[] = {
      handles->first, rcv_sub(chord, rcv_add(handles->first, handles->second)), handles->second};
  double longest = 0;
  for (size_t i = 0; i < 3; i++)
    longest = rcv_max(longest, rcv_max(fabs(legs[i].x), fabs(legs[i].y)));
  return longest <= MAX_CFF_DELTA * unit;
}

bool rcv_cubic_is_usable(const rcv_cubic_fitter *fitter, const rcv_handles *handles) {
  const rcv_point chord = rcv_sub(fitter->prover.span.end, fitter->prover.span.start);
  return rcv_handles_are_sound(chord, handles) && can_be_written(chord, handles, fitter->unit);
}

/* Sets `cubic` if the handles are sound and proven to fit. `is_expected` means that the samples
 * say they fit, so that the finer bound is worth its time. */
static bool accept(rcv_cubic_fitter *fitter, const rcv_source_span *source, rcv_handles handles,
                   bool is_expected, rcv_fitted_cubic *cubic) {
  if (!rcv_cubic_is_usable(fitter, &handles)) return false;
  double bound = rcv_prove_bound(&fitter->prover, &handles);
  if (bound > fitter->tolerance && is_expected)
    bound = rcv_prove_finer_bound(&fitter->prover, source, &handles);
  if (!(bound <= fitter->tolerance)) return false;
  *cubic = (rcv_fitted_cubic){handles, bound};
  return true;
}

static void list_moves(const rcv_grid_handles *places, rcv_point measured, rcv_point aim,
                       rcv_handle_moves *moves) {
  *moves = (rcv_handle_moves){.count = places->count};
  for (size_t i = 0; i < places->count; i++) {
    moves->x[i] = (float)(places->at[i].x - measured.x);
    moves->y[i] = (float)(places->at[i].y - measured.y);
    moves->penalty[i] = (float)(OFF_TANGENT_PENALTY * fabs(rcv_cross(aim, places->at[i])));
  }
}

/* `measured` are the handles that the span's residuals belong to. Where those leave room, the grid
 * points nearest to `ideal` are tried before the search. */
static bool round_handles(rcv_cubic_fitter *fitter, const rcv_source_span *source,
                          const rcv_handles *measured, const rcv_handles *ideal, bool has_room,
                          rcv_fitted_cubic *cubic) {
  const rcv_fit_span *span = &fitter->prover.span;
  const rcv_tangent_range *out = &source->joins[0].out, *in = &source->joins[source->count].in;
  rcv_handles nearest;
  if (has_room && rcv_nearest_grid_handle(out, ideal->first, &nearest.first) &&
      rcv_nearest_grid_handle(in, ideal->second, &nearest.second)) {
    if (accept(fitter, source, nearest, false, cubic)) return true;
    has_room = false;
  }
  rcv_grid_handles first, second;
  rcv_list_grid_handles(out, ideal->first, &first);
  rcv_list_grid_handles(in, ideal->second, &second);
  if (first.count == 0 || second.count == 0) return false;
  if (has_room && accept(fitter, source, (rcv_handles){first.at[0], second.at[0]}, false, cubic))
    return true;
  rcv_handle_moves first_moves, second_moves;
  list_moves(&first, measured->first, span->leaving, &first_moves);
  list_moves(&second, measured->second, span->arriving, &second_moves);
  const rcv_handle_choice choice =
      fitter->prover.kernels->choose(span, &first_moves, &second_moves);
  const rcv_handles chosen = {first.at[choice.first], second.at[choice.second]};
  return choice.largest <= fitter->tolerance && accept(fitter, source, chosen, true, cubic);
}

/* Sets the span's directions and first pairing, and returns the lengths to start from. */
static lengths start_fit(rcv_cubic_fitter *fitter, const rcv_source_span *source,
                         const rcv_handles *recovered) {
  rcv_fit_span *span = &fitter->prover.span;
  span->leaving = rcv_unit(source->joins[0].out.aim);
  span->arriving = rcv_unit(source->joins[source->count].in.aim);
  const rcv_moments m = fitter->prover.kernels->seed(span);
  if (!recovered) return moved((lengths){0, 0}, solve(&m, 0), 1, span);
  fitter->prover.kernels->pair_evenly(span);
  return (lengths){clamped(rcv_dot(recovered->first, span->leaving), span),
                   clamped(rcv_dot(recovered->second, span->arriving), span)};
}

/* The weighted sum of squares that this RMS error makes. Comparing those spares a square root. */
static double squares_at(double error, const rcv_moments *m) { return error * error * m->weight; }

/* `recovered` may be NULL. */
static rcv_fit_verdict fit_least_squares(rcv_cubic_fitter *fitter, const rcv_source_span *source,
                                         const rcv_handles *recovered, rcv_fitted_cubic *cubic) {
  rcv_fit_span *span = &fitter->prover.span;
  const double tolerance = fitter->tolerance;
  lengths now = start_fit(fitter, source, recovered);
  for (int step = 1;; step++) {
    const rcv_handles measured = handles_of(span, now);
    const rcv_moments m = fitter->prover.kernels->measure(
        span, &measured, step > PLAIN_STEPS ? (float)(1 / tolerance) : 0);
    lengths change = solve(&m, DAMPING);
    /* To first order, the maximum error of any lengths is at least the minimum weighted RMS error.
     */
    const double min_squares = m.rr + change.first * m.ar + change.second * m.br;
    const double wide_miss = (step == 1 ? FIRST_WIDE_MISS : WIDE_MISS) * tolerance + ROUNDING_GAIN;
    if (min_squares > squares_at(wide_miss, &m)) return RCV_MISSES_WIDELY;
    if (min_squares > squares_at(tolerance + ROUNDING_GAIN, &m) && step > 1)
      return RCV_MISSES_NARROWLY;
    if (recovered)
      change = solve(&m, RECOVERED_DAMPING);
    else if (step <= BALANCING_STEPS)
      change = solve_balanced(&m, now, span);
    const double size = rcv_max(fabs(change.first), fabs(change.second)) / span->length;
    now = moved(now, change, size > MAX_STEP ? MAX_STEP / size : 1, span);
    const bool has_room = m.largest <= (step == 1 ? FIRST_GOOD_ENOUGH : 1) * tolerance;
    if (has_room || step == MAX_STEPS ||
        (step > PLAIN_STEPS && squares_at(m.largest / SETTLED, &m) < min_squares)) {
      const rcv_handles ideal = size < SMALL_STEP ? handles_of(span, now) : measured;
      const bool fits = m.largest <= WIDE_MISS * tolerance + ROUNDING_GAIN &&
                        round_handles(fitter, source, &measured, &ideal, has_room, cubic);
      return fits ? RCV_FITS : RCV_MISSES_NARROWLY;
    }
  }
}

static bool accept_recovered(rcv_cubic_fitter *fitter, const rcv_source_span *source,
                             rcv_handles handles, rcv_fitted_cubic *cubic) {
  if (!rcv_tangent_range_allows(&source->joins[0].out, handles.first) ||
      !rcv_tangent_range_allows(&source->joins[source->count].in, handles.second))
    return false;
  fitter->prover.kernels->pair_evenly(&fitter->prover.span);
  return accept(fitter, source, handles, false, cubic);
}

rcv_fitted_cubic rcv_fit_single(rcv_cubic_fitter *fitter, const rcv_source_span *source) {
  const rcv_join *joins = source->joins;
  rcv_handles handles;
  rcv_fitted_cubic cubic;
  if (fitter->recovers_singles && source->curves->degree == 2 && !joins[0].is_implied &&
      !joins[1].is_implied && rcv_recover_single(source->curves, &handles)) {
    rcv_prover_start(&fitter->prover, source);
    if (accept_recovered(fitter, source, handles, &cubic)) return cubic;
  }
  return rcv_elevate(fitter->tolerance, source->curves, &joins[0], &joins[1]);
}

rcv_fit_verdict rcv_merge(rcv_cubic_fitter *fitter, const rcv_source_span *source,
                          rcv_fitted_cubic *cubic) {
  rcv_prover_start(&fitter->prover, source);
  if (rcv_same_point(fitter->prover.span.start, fitter->prover.span.end))
    return RCV_MISSES_NARROWLY;
  rcv_handles handles;
  if (rcv_recover(fitter, source, &handles)) {
    if (accept_recovered(fitter, source, handles, cubic)) return RCV_FITS;
    const rcv_fit_verdict verdict = fit_least_squares(fitter, source, &handles, cubic);
    if (verdict != RCV_MISSES_NARROWLY) return verdict;
  }
  return fit_least_squares(fitter, source, NULL, cubic);
}
