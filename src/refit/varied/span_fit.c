/* Each master is first fitted alone, which finds its designer's handles where there are any. The
 * deltas follow from those, and the mean of the masters' pairings becomes the one that they share.
 * Where that proves too little, the handles and the pairing are improved by turns.
 *
 * As in merge.c, only the proof accepts a cubic. The constants are empirical, and trade time
 * against the number of cubics; tests/convert/test_varied_shape.c holds the counts that they give.
 */
#include "refit/varied/span_fit.h"

#include <string.h>

enum { MAX_ROUNDS = 5 };

/* The rounds stop at a bound of this many tolerances, or once one gains less than this share. */
#define HOPELESS 2.0
#define MIN_GAIN 0.01

/* When a position between the masters fails, those over this share of the tolerance are refitted.
 */
#define SHARED_BLAME 0.5

/* A span of at most this many tolerances in some master may have too few grid points near it for a
 * sound cubic, and is too small for a flaw to show. */
#define TINY_SPAN 6.0

bool rcv_span_fitter_reserve(rcv_span_fitter *fitter) {
  const rcv_variation_model *model = fitter->contour->model;
  const size_t error_count = model->is_complete ? 0
                                                : (model->region_count + 1) * RCV_MAX_SPAN_CURVES *
                                                      RCV_DIFFERENCES_PER_CURVE;
  return RCV_RESERVE(fitter->first_wanted, model->master_count) &&
         RCV_RESERVE(fitter->second_wanted, model->master_count) &&
         RCV_RESERVE(fitter->positions, rcv_model_position_count(model)) &&
         RCV_RESERVE(fitter->errors, error_count);
}

void rcv_span_fitter_free(rcv_span_fitter *fitter) {
  free(fitter->first_wanted.items);
  free(fitter->second_wanted.items);
  free(fitter->positions.items);
  free(fitter->errors.items);
}

static rcv_source_span source_at(const rcv_span_fitter *fitter, size_t position) {
  return rcv_varied_contour_span(fitter->contour, position, fitter->from, fitter->to);
}

static rcv_handles handles_at(const rcv_variation_model *model, size_t position,
                              const rcv_varied_cubic *cubic) {
  return (rcv_handles){rcv_model_value(model, position, cubic->first),
                       rcv_model_value(model, position, cubic->second)};
}

static void want(rcv_span_fitter *fitter, size_t master, rcv_handles handles) {
  fitter->first_wanted.items[master] = handles.first;
  fitter->second_wanted.items[master] = handles.second;
}

/* The handles of a cubic that leaves and arrives as the curves do, each taking an equal share of
 * its parameter. They are linear in the curves, so this holds for deltas too. */
static rcv_handles even_handles(const rcv_segment *first, const rcv_segment *last, size_t count) {
  return (rcv_handles){
      rcv_scale(rcv_sub(first->p[1], first->p[0]), (double)(count * first->degree) / 3),
      rcv_scale(rcv_sub(rcv_segment_end(last), last->p[last->degree - 1]),
                (double)(count * last->degree) / 3)};
}

static void set_even_handles(const rcv_span_fitter *fitter, rcv_varied_cubic *cubic) {
  for (size_t term = 0; term <= fitter->contour->model->region_count; term++) {
    const rcv_segment first = rcv_varied_contour_term(fitter->contour, fitter->from, term);
    const rcv_segment last = rcv_varied_contour_term(fitter->contour, fitter->to - 1, term);
    const rcv_handles handles = even_handles(&first, &last, fitter->to - fitter->from);
    cubic->first[term] = handles.first;
    cubic->second[term] = handles.second;
  }
}

/* Handles are solved as vectors, so one that is horizontal in all masters is so everywhere. */
static void solve_handles(const rcv_span_fitter *fitter, rcv_varied_cubic *cubic) {
  const rcv_variation_model *model = fitter->contour->model;
  if (model->master_count <= model->region_count) set_even_handles(fitter, cubic);
  rcv_model_solve(model, fitter->first_wanted.items, 1, cubic->first);
  rcv_model_solve(model, fitter->second_wanted.items, 1, cubic->second);
}

/* Turns the prover to one position, and leaves its pairing as it is. */
static rcv_source_span turn_to(const rcv_span_fitter *fitter, size_t position) {
  const rcv_source_span source = source_at(fitter, position);
  rcv_prover_start(&fitter->master_fitter->prover, &source);
  return source;
}

/* Bounds every position with the prover's pairing, and returns whether all are within tolerance. */
static bool prove(rcv_span_fitter *fitter, rcv_varied_cubic *cubic) {
  const rcv_variation_model *model = fitter->contour->model;
  const rcv_prover *prover = &fitter->master_fitter->prover;
  cubic->bound = 0;
  for (size_t p = 0; p < rcv_model_position_count(model); p++) {
    turn_to(fitter, p);
    const rcv_handles handles = handles_at(model, p, cubic);
    fitter->positions.items[p].bound = prover->kernels->bound(&prover->span, &handles);
    cubic->bound = rcv_max(cubic->bound, fitter->positions.items[p].bound);
  }
  if (!(cubic->bound <= fitter->master_fitter->tolerance)) return false;
  cubic->is_paired = true;
  memcpy(cubic->pairing.t, prover->span.t, prover->span.count * sizeof *prover->span.t);
  return true;
}

/* Takes one Newton step on the shared pairing. As in Lawson's method, a position gains weight while
 * its bound is among the largest. */
static void improve_pairing(rcv_span_fitter *fitter, const rcv_varied_cubic *cubic, bool is_first) {
  const rcv_variation_model *model = fitter->contour->model;
  rcv_prover *prover = &fitter->master_fitter->prover;
  rcv_pairing_sums sums = {{{0}}, {{0}}};
  for (size_t p = 0; p < rcv_model_position_count(model); p++) {
    rcv_position_fit *fit = &fitter->positions.items[p];
    fit->weight = (is_first ? 1 : fit->weight) * (float)(fit->bound / cubic->bound);
    turn_to(fitter, p);
    const rcv_handles handles = handles_at(model, p, cubic);
    prover->kernels->pull(&prover->span, &handles, fit->weight, &sums);
  }
  for (size_t i = 0; i < prover->span.count; i++)
    for (size_t k = i == 0; k < RCV_LANES; k++) {
      const float t = prover->span.t[i][k] - sums.slope[i][k] / (sums.curvature[i][k] + 1e-12F);
      prover->span.t[i][k] = (float)rcv_min(rcv_max(t, 0), 1);
    }
}

/* The least-squares handles for the prover's span and pairing, along the source's tangents. */
static rcv_handles ideal_handles(rcv_prover *prover, const rcv_source_span *source) {
  rcv_fit_span *span = &prover->span;
  span->leaving = rcv_unit(source->joins[0].out.aim);
  span->arriving = rcv_unit(source->joins[source->count].in.aim);
  const rcv_moments m = prover->kernels->match(span);
  const double scale = 1 / ((double)m.aa * m.bb - (double)m.ab * m.ab);
  const double first = ((double)m.ab * m.br - (double)m.bb * m.ar) * scale;
  const double second = ((double)m.ab * m.ar - (double)m.aa * m.br) * scale;
  return (rcv_handles){rcv_scale(span->leaving, rcv_min(rcv_max(first, 1), span->length)),
                       rcv_scale(span->arriving, rcv_min(rcv_max(second, 1), span->length))};
}

static void try_handles(const rcv_cubic_fitter *fitter, rcv_handles handles,
                        rcv_fitted_cubic *best) {
  const rcv_fit_span *span = &fitter->prover.span;
  const double bound = fitter->prover.kernels->bound(span, &handles);
  if (bound < best->bound && rcv_cubic_is_usable(fitter, &handles))
    *best = (rcv_fitted_cubic){handles, bound};
}

/* Looks for handles that suit the shared pairing better in one master. */
static void improve_master(rcv_span_fitter *fitter, size_t master) {
  rcv_cubic_fitter *alone = fitter->master_fitter;
  const rcv_source_span source = turn_to(fitter, master);
  const rcv_handles ideal = ideal_handles(&alone->prover, &source);
  rcv_grid_handles first, second;
  rcv_list_grid_handles(&source.joins[0].out, ideal.first, &first);
  rcv_list_grid_handles(&source.joins[source.count].in, ideal.second, &second);
  if (first.count == 0 || second.count == 0) return;
  rcv_fitted_cubic best = {{first.at[0], second.at[0]}, INFINITY};
  for (size_t i = 0; i < first.count; i++)
    try_handles(alone, (rcv_handles){first.at[i], second.at[0]}, &best);
  for (size_t i = 1; i < second.count; i++)
    try_handles(alone, (rcv_handles){best.handles.first, second.at[i]}, &best);
  if (best.bound < fitter->positions.items[master].bound) want(fitter, master, best.handles);
}

static void improve_masters(rcv_span_fitter *fitter, rcv_varied_cubic *cubic) {
  const rcv_variation_model *model = fitter->contour->model;
  const double tolerance = fitter->master_fitter->tolerance;
  double limit = tolerance;
  for (size_t p = model->master_count; p < rcv_model_position_count(model); p++)
    if (fitter->positions.items[p].bound > tolerance) limit = SHARED_BLAME * tolerance;
  for (size_t m = 0; m < model->master_count; m++)
    if (fitter->positions.items[m].bound > limit) improve_master(fitter, m);
  solve_handles(fitter, cubic);
}

/* Follows a failed proof. The pairing moves first, so that the handles stay if they can. */
static bool reconcile(rcv_span_fitter *fitter, rcv_varied_cubic *cubic) {
  const double tolerance = fitter->master_fitter->tolerance;
  for (int round = 0; round < MAX_ROUNDS; round++) {
    const double before = cubic->bound;
    improve_pairing(fitter, cubic, round == 0);
    if (prove(fitter, cubic)) return true;
    improve_masters(fitter, cubic);
    if (prove(fitter, cubic)) return true;
    if (cubic->bound > HOPELESS * tolerance || cubic->bound > before * (1 - MIN_GAIN)) break;
  }
  return false;
}

/* Leaves the master's own pairing in the prover. */
static rcv_fit_verdict fit_master(rcv_span_fitter *fitter, size_t master) {
  rcv_cubic_fitter *alone = fitter->master_fitter;
  const rcv_source_span source = source_at(fitter, master);
  rcv_fitted_cubic cubic;
  const rcv_fit_verdict verdict = rcv_merge(alone, &source, &cubic);
  if (verdict != RCV_FITS) {
    if (alone->prover.span.length > TINY_SPAN * alone->tolerance) return verdict;
    cubic.handles = even_handles(source.curves, &source.curves[source.count - 1], source.count);
    alone->prover.kernels->pair_evenly(&alone->prover.span);
  }
  want(fitter, master, cubic.handles);
  return RCV_FITS;
}

rcv_fit_verdict rcv_merge_varied(rcv_span_fitter *fitter, size_t from, size_t to,
                                 rcv_varied_cubic *cubic) {
  rcv_fit_span *span = &fitter->master_fitter->prover.span;
  fitter->from = from;
  fitter->to = to;
  /* A change of parameter moves a point in proportion to the span's length. */
  rcv_span_pairing sum;
  memset(sum.t, 0, (to - from) * sizeof *sum.t);
  float total = 0;
  for (size_t m = 0; m < fitter->contour->model->master_count; m++) {
    const rcv_fit_verdict verdict = fit_master(fitter, m);
    if (verdict != RCV_FITS) return verdict;
    const float weight = (float)(span->length * span->length) + 1;
    for (size_t i = 0; i < span->count; i++)
      for (size_t k = 0; k < RCV_LANES; k++) sum.t[i][k] += weight * span->t[i][k];
    total += weight;
  }
  for (size_t i = 0; i < span->count; i++)
    for (size_t k = 0; k < RCV_LANES; k++) span->t[i][k] = sum.t[i][k] / total;
  solve_handles(fitter, cubic);
  return prove(fitter, cubic) || reconcile(fitter, cubic) ? RCV_FITS : RCV_MISSES_NARROWLY;
}

/* Single curves. */

/* Bounds every position by the control points, and returns whether all are within tolerance. */
static bool prove_unpaired(const rcv_span_fitter *fitter, rcv_varied_cubic *cubic) {
  const rcv_variation_model *model = fitter->contour->model;
  cubic->bound = 0;
  cubic->is_paired = false;
  for (size_t p = 0; p < rcv_model_position_count(model); p++) {
    const rcv_source_span source = source_at(fitter, p);
    const rcv_handles handles = handles_at(model, p, cubic);
    cubic->bound = rcv_max(cubic->bound, rcv_elevation_bound(&source, &handles));
  }
  return cubic->bound <= fitter->master_fitter->tolerance;
}

static bool recover_single(rcv_span_fitter *fitter, rcv_varied_cubic *cubic) {
  rcv_cubic_fitter *alone = fitter->master_fitter;
  for (size_t m = 0; m < fitter->contour->model->master_count; m++) {
    const rcv_source_span source = source_at(fitter, m);
    want(fitter, m, rcv_fit_single(alone, &source).handles);
  }
  solve_handles(fitter, cubic);
  if (prove_unpaired(fitter, cubic)) return true;
  turn_to(fitter, 0);
  alone->prover.kernels->pair_evenly(&alone->prover.span);
  if (prove(fitter, cubic)) return true;
  improve_pairing(fitter, cubic, true);
  return prove(fitter, cubic);
}

/* A master's handles may stray `reach` from the elevated curve, to keep its joins smooth. */
static bool elevate(rcv_span_fitter *fitter, double reach, rcv_varied_cubic *cubic) {
  for (size_t m = 0; m < fitter->contour->model->master_count; m++) {
    const rcv_source_span source = source_at(fitter, m);
    want(fitter, m, rcv_elevate(reach, source.curves, &source.joins[0], &source.joins[1]).handles);
  }
  solve_handles(fitter, cubic);
  return prove_unpaired(fitter, cubic);
}

bool rcv_fit_varied_single(rcv_span_fitter *fitter, size_t from, rcv_varied_cubic *cubic) {
  const rcv_cubic_fitter *alone = fitter->master_fitter;
  fitter->from = from;
  fitter->to = from + 1;
  if ((alone->recovers_singles && recover_single(fitter, cubic)) ||
      elevate(fitter, alone->tolerance, cubic) || elevate(fitter, 0, cubic))
    return true;
  /* With the source's own handles, no point of the curve is farther off than its ends are. */
  set_even_handles(fitter, cubic);
  for (size_t term = 0; term <= fitter->contour->model->region_count; term++) {
    cubic->first[term] = rcv_round_to_grid(cubic->first[term], RCV_FINEST_GRID * alone->unit);
    cubic->second[term] = rcv_round_to_grid(cubic->second[term], RCV_FINEST_GRID * alone->unit);
  }
  prove_unpaired(fitter, cubic);
  return false;
}
