/* The search for a spline with few points.
 *
 * For a given number of points, Gauss-Newton steps minimise the distance along the source's
 * normals, so the points are free to slide to where the curve needs them. Later steps weigh each
 * sample by its error (Lawson's method), which leads toward the smallest maximum error.
 *
 * A spline is accepted only on the proven bound for its rounded points. So the tuning below trades
 * time against the number of points, and cannot break the tolerance. Its values are empirical. */
#include "refit/quadratic/fitter.h"

#include "curve/nearest.h"
#include "refit/quadratic/plain.h"
#include "refit/quadratic/proof.h"
#include "refit/quadratic/rounding.h"
#include "refit/quadratic/step.h"

/* The steps before reweighting starts, and the steps in all. */
enum { PLAIN_STEPS = 2, MAX_STEPS = 5 };

/* A slide along the source counts this much in a step, which keeps the step where the linear model
 * holds. */
#define DAMPING 0.001

/* These are errors, as shares of the tolerance, at which the steps stop early. The seed is rough,
 * so the first step needs a clearer miss to stop on. */
#define GOOD_ENOUGH 0.7
#define FIRST_MISS 2.0

/* A lucky rounding can take back about this many grid steps of error. */
#define ROUNDING_GAIN 0.3

/* Reweighting stops once the maximum error is within this factor of its lower bound. */
#define SETTLED 1.25

/* When the grid is all that stands in the way, up to this many more points are tried: first with
 * the joins as they are, and then letting those bend. */
enum { MAX_EXTRA_POINTS = 3 };

/* A tolerance that the grid cannot hold is raised by this many steps at a time. */
#define RELAXATION 0.2

typedef enum spline_verdict {
  SPLINE_FITS,
  SPLINE_MISSES,
  SPLINE_MISSES_WHEN_ROUNDED
} spline_verdict;

static double estimated_length(const rcv_segment *curve) {
  double polygon = 0;
  for (uint32_t k = 0; k < curve->degree; k++)
    polygon += rcv_distance(curve->p[k], curve->p[k + 1]);
  return (polygon + rcv_distance(curve->p[0], rcv_segment_end(curve))) / 2;
}

/* Gives each curve a share of the parameter, by the square root of its length in all masters. */
static void place_knots(rcv_spline_fitter *fitter, const rcv_spline_span *span) {
  float *knots = fitter->pairing.knots;
  fitter->pairing.curve_count = span->count;
  knots[0] = 0;
  for (size_t i = 0; i < span->count && span->count > 1; i++) {
    double length = 1;
    for (size_t m = 0; m < fitter->mixture->master_count; m++)
      length += estimated_length(&span->curves[m * span->stride + i]);
    knots[i + 1] = knots[i] + (float)sqrt(length);
  }
  for (size_t i = 1; i < span->count; i++) knots[i] /= knots[span->count];
  knots[span->count] = 1;
}

/* Where the source stays on one side of both its ends, the spline has to as well. */
static rcv_box limits_of(const rcv_segment *curves, size_t count, rcv_point end) {
  const rcv_point first = curves[0].p[0], start = {0, 0};
  const rcv_box ends =
      rcv_box_with_point((rcv_box){first, first}, rcv_segment_end(&curves[count - 1]));
  const rcv_box limits = rcv_box_with_point((rcv_box){start, start}, end);
  rcv_box all = ends;
  for (size_t i = 0; i < count; i++)
    for (uint32_t k = 1; k <= curves[i].degree; k++) all = rcv_box_with_point(all, curves[i].p[k]);
  return (rcv_box){{all.min.x < ends.min.x ? -INFINITY : limits.min.x,
                    all.min.y < ends.min.y ? -INFINITY : limits.min.y},
                   {all.max.x > ends.max.x ? INFINITY : limits.max.x,
                    all.max.y > ends.max.y ? INFINITY : limits.max.y}};
}

static void start_span(rcv_spline_fitter *fitter, const rcv_spline_span *span) {
  place_knots(fitter, span);
  for (size_t p = 0; p < fitter->mixture->position_count; p++) {
    rcv_master_spline *spline = &fitter->splines.items[p];
    const rcv_join *start = span->joins + p * span->stride, *end = start + span->count;
    spline->curves = span->curves + p * span->stride;
    spline->origin = start->at;
    spline->end = rcv_sub(end->at, start->at);
    spline->leaving = &start->out;
    spline->arriving = &end->in;
    spline->limits = limits_of(spline->curves, span->count, spline->end);
    spline->length = 0;
    for (size_t i = 0; i < span->count; i++) {
      rcv_power_cubic power = rcv_power_cubic_of(&spline->curves[i]);
      power.c[0] = rcv_sub(power.c[0], start->at);
      const double pace = 1 / (double)(fitter->pairing.knots[i + 1] - fitter->pairing.knots[i]);
      double scale = 1;
      for (size_t k = 0; k < 4; k++, scale *= pace) {
        spline->power[i][k][0] = (float)(power.c[k].x * scale);
        spline->power[i][k][1] = (float)(power.c[k].y * scale);
      }
      spline->length += (float)estimated_length(&spline->curves[i]);
    }
  }
}

static rcv_point source_at(const rcv_spline_pairing *pairing, const rcv_master_spline *spline,
                           float partner) {
  size_t i = 0;
  while (i + 1 < pairing->curve_count && pairing->knots[i + 1] <= partner) i++;
  const float t = partner - pairing->knots[i], (*c)[2] = spline->power[i];
  return (rcv_point){c[0][0] + t * (c[1][0] + t * (c[2][0] + t * c[3][0])),
                     c[0][1] + t * (c[1][1] + t * (c[2][1] + t * c[3][1]))};
}

/* Cuts the source into equal steps, and passes a quadratic through the ends and middle of each. */
static void seed(rcv_spline_fitter *fitter, size_t count) {
  rcv_spline_pairing *pairing = &fitter->pairing;
  const float width = 1 / (float)count;
  pairing->point_count = count;
  for (size_t i = 0; i < count; i++)
    for (int k = 0; k < RCV_LANES; k++)
      pairing->partner[i][k] = ((float)i + (float)k / RCV_LANES) * width;
  for (size_t m = 0; m < fitter->mixture->master_count; m++) {
    rcv_master_spline *spline = &fitter->splines.items[m];
    rcv_point from = {0, 0};
    for (size_t i = 0; i < count; i++) {
      const rcv_point middle = source_at(pairing, spline, ((float)i + 0.5F) * width);
      const rcv_point to = source_at(pairing, spline, (float)(i + 1) * width);
      spline->points[i] = rcv_sub(rcv_scale(middle, 2), rcv_scale(rcv_add(from, to), 0.5));
      from = to;
    }
  }
}

typedef struct step_result {
  double max_error;   /* before the step */
  double lower_bound; /* to first order, on the maximum error of any points */
} step_result;

/* Measures each master, and leaves its points' moves in `fitter->scratch`. */
static step_result plan_step(rcv_spline_fitter *fitter, int step) {
  /* Each master first slides as it likes, and the shared pairing then follows their mean. */
  const float slide = (float)rcv_max(step == 1 ? 0 : rcv_slide_weight(fitter), DAMPING);
  const size_t count = fitter->pairing.point_count;
  const float emphasis = step > PLAIN_STEPS ? (float)(1 / fitter->tolerance) : 0;
  step_result result = {0, 0};
  for (size_t m = 0; m < fitter->mixture->master_count; m++) {
    rcv_master_spline *spline = &fitter->splines.items[m];
    rcv_spline_equations equations;
    fitter->kernels->measure(&fitter->pairing, spline, slide, emphasis, &equations);
    const double lower_bound =
        rcv_solve_spline_step(spline, count, &equations, fitter->scratch.items + m * count);
    result = (step_result){rcv_max(result.max_error, equations.max_error),
                           rcv_max(result.lower_bound, lower_bound)};
  }
  return result;
}

/* False if the step leads far from the source, which also keeps every number finite. */
static bool take_step(rcv_spline_fitter *fitter) {
  const size_t count = fitter->pairing.point_count, master_count = fitter->mixture->master_count;
  for (size_t m = 0; m < master_count; m++) {
    rcv_master_spline *spline = &fitter->splines.items[m];
    const double reach = 2 * spline->length + 2;
    for (size_t i = 0; i < count; i++) {
      spline->points[i] = rcv_add(spline->points[i], fitter->scratch.items[m * count + i]);
      if (!(rcv_dot(spline->points[i], spline->points[i]) <= reach * reach)) return false;
    }
  }
  fitter->kernels->pair(&fitter->pairing, fitter->splines.items, master_count);
  return true;
}

/* Whether the unrounded spline comes near enough to be worth rounding. `error` estimates how near
 * any spline of this many points can come. */
static bool approach(rcv_spline_fitter *fitter, size_t count, double *error) {
  const double tolerance = fitter->tolerance;
  seed(fitter, count);
  for (int step = 1;; step++) {
    const step_result result = plan_step(fitter, step);
    *error = result.lower_bound;
    if (!(*error <= (step == 1 ? FIRST_MISS : 1) * tolerance + ROUNDING_GAIN)) return false;
    const bool is_settled = step > PLAIN_STEPS && result.max_error < SETTLED * result.lower_bound;
    if (step > 1 &&
        (result.max_error <= GOOD_ENOUGH * tolerance || is_settled || step == MAX_STEPS))
      return result.max_error <= tolerance + ROUNDING_GAIN;
    if (!take_step(fitter)) return false;
  }
}

/* The positions between and beyond the masters follow from those. */
static void mix_positions(rcv_spline_fitter *fitter) {
  const rcv_mixture *mixture = fitter->mixture;
  rcv_master_spline *splines = fitter->splines.items;
  for (size_t p = mixture->master_count; p < mixture->position_count; p++) {
    for (size_t i = 0; i < fitter->pairing.point_count; i++)
      splines[p].points[i] =
          rcv_point_at_position(mixture, p, &splines->points[i], sizeof *splines);
    rcv_spline_equations unused;
    fitter->kernels->measure(&fitter->pairing, &splines[p], 1, 0, &unused);
  }
}

/* If the splines are proven to fit, stores their first `count` points. */
static bool accept(rcv_spline_fitter *fitter, size_t count, rcv_fitted_spline *fitted) {
  const size_t position_count = fitter->mixture->position_count;
  fitter->kernels->pair(&fitter->pairing, fitter->splines.items, fitter->mixture->master_count);
  const double bound = rcv_prove_spline(fitter);
  if (!(bound <= fitter->tolerance)) return false;
  *fitted = (rcv_fitted_spline){fitter->store.count, count, bound};
  for (size_t i = 0; i < count; i++)
    for (size_t p = 0; p < position_count; p++) {
      const rcv_master_spline *spline = &fitter->splines.items[p];
      fitter->store.items[fitter->store.count++] = rcv_add(spline->origin, spline->points[i]);
    }
  return true;
}

static bool try_line(rcv_spline_fitter *fitter, rcv_fitted_spline *fitted) {
  rcv_master_spline *splines = fitter->splines.items;
  for (size_t m = 0; m < fitter->mixture->master_count; m++)
    if (!rcv_tangent_range_allows(splines[m].leaving, splines[m].end) ||
        !rcv_tangent_range_allows(splines[m].arriving, splines[m].end))
      return false;
  seed(fitter, 1);
  for (size_t p = 0; p < fitter->mixture->position_count; p++)
    splines[p].points[0] = rcv_scale(splines[p].end, 0.5);
  fitter->kernels->pair(&fitter->pairing, splines, fitter->mixture->master_count);
  return accept(fitter, 0, fitted);
}

static spline_verdict try_count(rcv_spline_fitter *fitter, size_t count, bool may_bend,
                                double *error, rcv_fitted_spline *fitted) {
  if (!approach(fitter, count, error)) return SPLINE_MISSES;
  mix_positions(fitter);
  const bool fits = rcv_round_spline(fitter, may_bend) && accept(fitter, count, fitted);
  return fits ? SPLINE_FITS : SPLINE_MISSES_WHEN_ROUNDED;
}

/* The error falls with about the fourth power of the number of points. That of one or two points
 * says little, since they may be unable to meet both tangents at all. */
static size_t next_count(size_t count, double error, double tolerance) {
  if (count <= 2) return count + 1;
  const double needed = (double)count * sqrt(sqrt(error / tolerance));
  return (size_t)rcv_min(rcv_max(needed, (double)count + 1), RCV_MAX_SPLINE_POINTS + 1);
}

static bool search(rcv_spline_fitter *fitter, rcv_fitted_spline *fitted) {
  size_t near_count = 0; /* the first that came near enough before rounding */
  double error;
  for (size_t count = 1; count <= RCV_MAX_SPLINE_POINTS;) {
    const spline_verdict verdict = try_count(fitter, count, false, &error, fitted);
    if (verdict == SPLINE_FITS || (count == 1 && try_line(fitter, fitted))) return true;
    if (near_count == 0 && verdict != SPLINE_MISSES) near_count = count;
    if (near_count > 0 && count == near_count + MAX_EXTRA_POINTS) break;
    count = near_count > 0 ? count + 1 : next_count(count, error, fitter->tolerance);
  }
  for (size_t extra = 0; near_count > 0 && extra <= MAX_EXTRA_POINTS; extra++)
    if (near_count + extra <= RCV_MAX_SPLINE_POINTS &&
        try_count(fitter, near_count + extra, true, &error, fitted) == SPLINE_FITS)
      return true;
  return false;
}

bool rcv_fit_spline(rcv_spline_fitter *fitter, const rcv_spline_span *span,
                    rcv_fitted_spline *spline) {
  const double asked = fitter->tolerance;
  start_span(fitter, span);
  bool fits = search(fitter, spline);
  /* Where the grid cannot hold the tolerance, more points would not help. */
  while (!fits && asked < RCV_WHOLE_GRID_HOLDS &&
         fitter->tolerance < RCV_SPLINE_STAND_IN_TOLERANCE) {
    fitter->tolerance = rcv_min(fitter->tolerance + RELAXATION, RCV_SPLINE_STAND_IN_TOLERANCE);
    fits = search(fitter, spline);
  }
  fitter->tolerance = asked;
  return fits || rcv_round_plainly(fitter, span, spline);
}

bool rcv_fit_shorter_spline(rcv_spline_fitter *fitter, const rcv_spline_span *span, size_t count,
                            rcv_fitted_spline *spline) {
  if (span->count > RCV_MAX_SPAN_CURVES || count > RCV_MAX_SPLINE_POINTS + 1) return false;
  start_span(fitter, span);
  const size_t stored = fitter->store.count;
  bool fits = false;
  double error;
  while (count-- > 1) {
    const size_t kept = fitter->store.count;
    fitter->store.count = stored;
    if (try_count(fitter, count, false, &error, spline) != SPLINE_FITS) {
      fitter->store.count = kept;
      break;
    }
    fits = true;
  }
  return fits;
}
