/* Several curves as one cubic: ends and tangent directions are fixed, and Gauss-Newton steps on the
 * handles' lengths minimise the distance along the source's normals. Later steps weigh each sample
 * by its error (Lawson's method), which leads toward the least largest error. Nothing here is
 * trusted: a candidate is taken only on the kernels' bound for its rounded handles. */
#include "refit/piece.h"

enum { PLAIN_STEPS = 3, MOST_STEPS = 6 };

/* Added to the normal equations' diagonal, as a share of their trace. */
#define DAMPING 5e-4

/* As shares of the stretch's length. A step under SMALL_STEP is taken without measuring again. */
#define LONGEST_STEP 0.15
#define SMALL_STEP 0.01
#define SHORTEST_HANDLE 0.03

/* As shares of the tolerance. The seed is rough, so its first step must be clearer either way. */
#define FIRST_GOOD_ENOUGH 0.6
#define FIRST_WIDE_MISS 2.0
#define WIDE_MISS 1.2

/* Grid steps of error that a lucky rounding of the handles can take back. */
#define ROUNDING_GAIN 0.3

/* Reweighting has little left to win once the largest error is within this factor of the least. */
#define SETTLED 1.3

/* Error worth accepting for each grid step that a handle's tip stays nearer to its aim. */
#define ASIDE_PENALTY 0.05

/* Font units: the most that CFF can put between two control points. */
#define LONGEST_LEG 32767

typedef struct lengths {
  double first, second;
} lengths;

/* The change of lengths that the moments ask for. Lengthening one handle and shortening the other
 * hardly changes an arc, so without damping that direction would run away. */
static lengths solve(const rcv_moments *m, double damping) {
  const double extra = damping * ((double)m->aa + m->bb) + 1e-12;
  const double aa = m->aa + extra, bb = m->bb + extra, ab = m->ab;
  const double scale = 1 / (aa * bb - ab * ab);
  return (lengths){(ab * m->br - bb * m->ar) * scale, (ab * m->ar - aa * m->br) * scale};
}

/* Also turns NaN into the shortest length. */
static double limited(double wanted, const rcv_fit_span *span) {
  return rcv_min(rcv_max(wanted, rcv_max(SHORTEST_HANDLE * span->length, 1)), span->length);
}

static lengths moved(lengths from, lengths change, double share, const rcv_fit_span *span) {
  return (lengths){limited(from.first + change.first * share, span),
                   limited(from.second + change.second * share, span)};
}

static rcv_handles handles_of(const rcv_fit_span *span, lengths of) {
  return (rcv_handles){rcv_scale(span->leaving, of.first), rcv_scale(span->arriving, of.second)};
}

/* The parameter across from the sample at `index`, counted through the whole span. */
static float parameter_at(const rcv_fit_span *span, size_t index) {
  return index < span->count * RCV_LANES ? span->t[index / RCV_LANES][index % RCV_LANES] : 1;
}

/* Where the two curves run at different paces, the bound mostly measures a slide along them. That
 * falls with the square of the sample spacing, so the source is cut finer. */
static double finer_bound(rcv_cubic_fitter *fitter, const rcv_stretch *stretch,
                          const rcv_handles *handles) {
  const rcv_fit_span *span = &fitter->span;
  rcv_fit_span *finer = &fitter->finer_span;
  const size_t shift = span->count <= RCV_LONGEST_SPAN / 4 ? 2 : 1, cuts = (size_t)1 << shift;
  if (span->count * cuts > RCV_LONGEST_SPAN) return INFINITY;
  finer->samples = fitter->finer_samples;
  finer->count = span->count * cuts;
  finer->source_end = span->source_end;
  finer->length = span->length;
  finer->start = span->start;
  finer->end = span->end;
  const double width = 1 / (double)cuts;
  for (size_t i = 0; i < finer->count; i++) {
    const double from = (double)(i & (cuts - 1)) * width;
    const rcv_segment part = rcv_segment_part(&stretch->curves[i >> shift], from, from + width);
    fitter->kernels->sample(&part, &fitter->finer_samples[i]);
    for (size_t k = 0; k < RCV_LANES; k++) {
      const size_t coarse = (i * RCV_LANES + k) >> shift;
      const float low = parameter_at(span, coarse), high = parameter_at(span, coarse + 1);
      finer->t[i][k] = low + (high - low) * (float)(k & (cuts - 1)) * (float)width;
    }
  }
  return fitter->kernels->bound(finer, handles);
}

static bool can_be_written(rcv_point chord, const rcv_handles *handles, double unit) {
  const rcv_point legs[] = {
      handles->first, rcv_sub(chord, rcv_add(handles->first, handles->second)), handles->second};
  double longest = 0;
  for (size_t i = 0; i < 3; i++)
    longest = rcv_max(longest, rcv_max(fabs(legs[i].x), fabs(legs[i].y)));
  return longest <= LONGEST_LEG * unit;
}

/* `is_expected`: the samples say that these handles fit, so a second, tighter bound may pay. */
static bool accept(rcv_cubic_fitter *fitter, const rcv_stretch *stretch, rcv_handles handles,
                   bool is_expected, rcv_fitted_cubic *piece) {
  rcv_fit_span *span = &fitter->span;
  const rcv_point chord = rcv_sub(span->end, span->start);
  if (!rcv_handles_are_sound(chord, &handles) || !can_be_written(chord, &handles, fitter->unit))
    return false;
  double bound = fitter->kernels->bound(span, &handles);
  if (bound > fitter->tolerance && is_expected) bound = finer_bound(fitter, stretch, &handles);
  if (!(bound <= fitter->tolerance)) return false;
  *piece = (rcv_fitted_cubic){handles, bound};
  return true;
}

static void list_moves(const rcv_grid_handles *places, rcv_point measured, rcv_point aim,
                       rcv_handle_moves *moves) {
  *moves = (rcv_handle_moves){.count = places->count};
  for (size_t i = 0; i < places->count; i++) {
    moves->x[i] = (float)(places->at[i].x - measured.x);
    moves->y[i] = (float)(places->at[i].y - measured.y);
    moves->penalty[i] = (float)(ASIDE_PENALTY * fabs(rcv_cross(aim, places->at[i])));
  }
}

/* `measured` are the handles that the span's residuals belong to. Where those leave room, the grid
 * points nearest to `ideal` are tried before the search. */
static bool round_handles(rcv_cubic_fitter *fitter, const rcv_stretch *stretch,
                          const rcv_handles *measured, const rcv_handles *ideal, bool has_room,
                          rcv_fitted_cubic *piece) {
  const rcv_fit_span *span = &fitter->span;
  rcv_grid_handles first, second;
  rcv_list_grid_handles(&stretch->joins[0].out, ideal->first, &first);
  rcv_list_grid_handles(&stretch->joins[stretch->count].in, ideal->second, &second);
  if (first.count == 0 || second.count == 0) return false;
  if (has_room && accept(fitter, stretch, (rcv_handles){first.at[0], second.at[0]}, false, piece))
    return true;
  rcv_handle_moves first_moves, second_moves;
  list_moves(&first, measured->first, span->leaving, &first_moves);
  list_moves(&second, measured->second, span->arriving, &second_moves);
  const rcv_handle_choice choice = fitter->kernels->choose(span, &first_moves, &second_moves);
  const rcv_handles chosen = {first.at[choice.first], second.at[choice.second]};
  return choice.largest <= fitter->tolerance && accept(fitter, stretch, chosen, true, piece);
}

static rcv_fit_verdict fit_least_squares(rcv_cubic_fitter *fitter, const rcv_stretch *stretch,
                                         rcv_fitted_cubic *piece) {
  rcv_fit_span *span = &fitter->span;
  const double tolerance = fitter->tolerance;
  span->leaving = rcv_unit(stretch->joins[0].out.aim);
  span->arriving = rcv_unit(stretch->joins[stretch->count].in.aim);
  rcv_moments m = fitter->kernels->seed(span);
  lengths now = moved((lengths){0, 0}, solve(&m, 0), 1, span);
  for (int step = 1;; step++) {
    const rcv_handles measured = handles_of(span, now);
    m = fitter->kernels->measure(span, &measured, step > PLAIN_STEPS ? (float)(1 / tolerance) : 0);
    const lengths change = solve(&m, DAMPING);
    /* To first order, no lengths have a largest error below the least weighted mean square. */
    const double least =
        sqrt(rcv_max(m.rr + change.first * m.ar + change.second * m.br, 0) / m.weight);
    if (least > (step == 1 ? FIRST_WIDE_MISS : WIDE_MISS) * tolerance + ROUNDING_GAIN)
      return RCV_MISSES_WIDELY;
    if (least > tolerance + ROUNDING_GAIN && step > 1) return RCV_MISSES_NARROWLY;
    const double size = rcv_max(fabs(change.first), fabs(change.second)) / span->length;
    now = moved(now, change, size > LONGEST_STEP ? LONGEST_STEP / size : 1, span);
    const bool has_room = m.largest <= (step == 1 ? FIRST_GOOD_ENOUGH : 1) * tolerance;
    if (has_room || step == MOST_STEPS || (step > PLAIN_STEPS && m.largest < SETTLED * least)) {
      const rcv_handles ideal = size < SMALL_STEP ? handles_of(span, now) : measured;
      const bool fits = m.largest <= WIDE_MISS * tolerance + ROUNDING_GAIN &&
                        round_handles(fitter, stretch, &measured, &ideal, has_room, piece);
      return fits ? RCV_FITS : RCV_MISSES_NARROWLY;
    }
  }
}

static void set_span(rcv_fit_span *span, const rcv_stretch *stretch) {
  span->samples = stretch->samples;
  span->count = stretch->count;
  span->source_end = rcv_segment_end(&stretch->curves[stretch->count - 1]);
  span->start = stretch->joins[0].at;
  span->end = stretch->joins[stretch->count].at;
  span->length = 0;
  for (size_t i = 0; i < stretch->count; i++) span->length += stretch->samples[i].length;
}

static bool accept_recovered(rcv_cubic_fitter *fitter, const rcv_stretch *stretch,
                             rcv_handles handles, rcv_fitted_cubic *piece) {
  if (!rcv_tangent_range_allows(&stretch->joins[0].out, handles.first) ||
      !rcv_tangent_range_allows(&stretch->joins[stretch->count].in, handles.second))
    return false;
  fitter->kernels->spread_evenly(&fitter->span);
  return accept(fitter, stretch, handles, false, piece);
}

rcv_fitted_cubic rcv_fit_single(rcv_cubic_fitter *fitter, const rcv_stretch *stretch) {
  const rcv_join *joins = stretch->joins;
  rcv_handles handles;
  rcv_fitted_cubic piece;
  if (fitter->recovers_singles && stretch->curves->degree == 2 && !joins[0].is_implied &&
      !joins[1].is_implied && rcv_recover_single(stretch->curves, &handles)) {
    set_span(&fitter->span, stretch);
    if (accept_recovered(fitter, stretch, handles, &piece)) return piece;
  }
  return rcv_elevate(fitter->tolerance, stretch->curves, &joins[0], &joins[1]);
}

rcv_fit_verdict rcv_merge(rcv_cubic_fitter *fitter, const rcv_stretch *stretch,
                          rcv_fitted_cubic *piece) {
  set_span(&fitter->span, stretch);
  if (rcv_same_point(fitter->span.start, fitter->span.end)) return RCV_MISSES_NARROWLY;
  rcv_handles handles;
  if (rcv_recover(fitter, stretch, &handles) && accept_recovered(fitter, stretch, handles, piece))
    return RCV_FITS;
  return fit_least_squares(fitter, stretch, piece);
}
