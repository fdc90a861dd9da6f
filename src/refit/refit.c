/* The refit of an outline. Each contour is elevated exactly, or gets new cubics (contour_fit.c).
 * Quadratics come from quadratic/ instead. */
#include "refit/refit.h"

#include "base/options.h"
#include "refit/contour_fit.h"
#include "refit/exact.h"
#include "refit/quadratic/quadratic.h"

/* Beyond this many font units, sums on the finest grid would not be exact. */
#define MAX_COORDINATE 0x1p24

struct rcv_refitter {
  rcv_refit_settings settings;
  rcv_contour_fitter cubics;
  rcv_quadratic_refitter *quadratics; /* made when first needed */
  rcv_outline *result;
  rcv_outline spare; /* rcv_refit draws here, and then swaps it with the result */
  double slack, bound;
};

rcv_refitter *rcv_refitter_create(void) {
  rcv_refitter *refitter = calloc(1, sizeof *refitter);
  if (refitter && rcv_run_fitter_init(&refitter->cubics.runs)) return refitter;
  rcv_refitter_destroy(refitter);
  return NULL;
}

static rcv_status check_settings(const rcv_refit_settings *settings, rcv_error *error) {
  if (!(settings->tolerance > 0))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the tolerance must be above 0");
  if ((unsigned)settings->fit > RCV_FIT_EXACT)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the fit must be standard, fewest or exact");
  return RCV_OK;
}

rcv_status rcv_refitter_configure(rcv_refitter *refitter, const rcv_refit_settings *settings,
                                  rcv_error *error) {
  RCV_TRY(check_settings(settings, error));
  rcv_contour_fitter_set_fit(&refitter->cubics, settings->fit);
  refitter->settings = *settings;
  rcv_refitter_set_slack(refitter, 0);
  return RCV_OK;
}

double rcv_tolerance_left(const rcv_refit_settings *settings, double slack) {
  const double tolerance = rcv_min(settings->tolerance, MAX_COORDINATE);
  return slack < tolerance ? tolerance - slack : tolerance;
}

double rcv_bound_with_slack(const rcv_refit_settings *settings, double bound, double slack) {
  /* The sum could round to just over a tolerance that its parts keep. */
  return bound <= settings->tolerance - slack ? rcv_min(bound + slack, settings->tolerance)
                                              : bound + slack;
}

void rcv_refitter_set_slack(rcv_refitter *refitter, double slack) {
  refitter->slack = slack;
  rcv_run_fitter_configure(&refitter->cubics.runs, refitter->settings.fit,
                           rcv_tolerance_left(&refitter->settings, slack));
}

void rcv_refitter_destroy(rcv_refitter *refitter) {
  if (!refitter) return;
  rcv_contour_fitter_free(&refitter->cubics);
  rcv_quadratic_refitter_destroy(refitter->quadratics);
  rcv_outline_free(&refitter->spare);
  free(refitter);
}

/* Elevates every quadratic, onto the finest grid. */
static void draw_exactly(rcv_refitter *refitter, const rcv_segment *segments, size_t count) {
  rcv_outline_move_to(refitter->result, rcv_round_to_grid(segments[0].p[0], RCV_FINEST_GRID));
  refitter->result->keeps_empty_segments = refitter->settings.fit == RCV_FIT_EXACT;
  for (size_t i = 0; i < count; i++) {
    rcv_segment drawn;
    refitter->bound = rcv_max(refitter->bound, rcv_elevate_exactly(&segments[i], &drawn));
    rcv_outline_add_segment(refitter->result, &drawn);
  }
  refitter->result->keeps_empty_segments = false;
}

static bool is_writable_as_it_is(const rcv_segment *segments, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (!rcv_is_writable_as_it_is(&segments[i])) return false;
  return true;
}

static bool draw_contour(rcv_refitter *refitter, const rcv_segment *segments, size_t count) {
  const rcv_refit_settings *settings = &refitter->settings;
  const bool passes_through = settings->fit == RCV_FIT_STANDARD && settings->keeps_fractions &&
                              is_writable_as_it_is(segments, count);
  if (settings->fit != RCV_FIT_EXACT && !passes_through) {
    rcv_outline *result = refitter->result;
    const size_t first = result->segments.count;
    if (!rcv_fit_contour(&refitter->cubics, segments, count, result)) return false;
    refitter->bound = rcv_max(refitter->bound, refitter->cubics.bound);
    if (!rcv_contour_is_degenerate(result->segments.items, first, result->segments.count) ||
        rcv_contour_is_degenerate(segments, 0, count))
      return true;
    /* A speck that rounding would erase keeps its fractions. */
    result->segments.count = first;
  }
  draw_exactly(refitter, segments, count);
  return true;
}

static bool draw_cubics(rcv_refitter *refitter, const rcv_outline *source) {
  for (size_t i = 0; i < source->contours.count; i++) {
    const rcv_contour contour = source->contours.items[i];
    if (!draw_contour(refitter, source->segments.items + contour.first, contour.count))
      return false;
  }
  return true;
}

static bool draw_quadratics(rcv_refitter *refitter, const rcv_outline *source) {
  const rcv_mixture mixture = rcv_single_master();
  const rcv_quadratic_job job = {refitter->settings.fit,
                                 refitter->cubics.runs.tolerance,
                                 refitter->settings.has_fine_grid ? refitter->cubics.runs.fine_grid
                                                                  : 1,
                                 &mixture,
                                 source,
                                 refitter->result};
  if (!refitter->quadratics) refitter->quadratics = rcv_quadratic_refitter_create();
  return refitter->quadratics && rcv_draw_quadratics(refitter->quadratics, &job, &refitter->bound);
}

rcv_status rcv_refit_check_range(const rcv_segment *segments, size_t count, rcv_error *error) {
  double max_sum = 0;
  for (size_t i = 0; i < count; i++) {
    const rcv_point *p = segments[i].p;
    max_sum = rcv_max(max_sum, rcv_xy_sum(rcv_xy_abs(rcv_xy_of(p)) + rcv_xy_abs(rcv_xy_of(p + 1)) +
                                          rcv_xy_abs(rcv_xy_of(p + segments[i].degree - 1))));
  }
  if (max_sum <= MAX_COORDINATE) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT, "a point lies millions of units from the origin");
}

rcv_status rcv_refit_outline(rcv_refitter *refitter, const rcv_outline *source, rcv_outline *result,
                             double *bound, rcv_error *error) {
  rcv_outline_clear(result);
  *bound = refitter->bound = 0;
  RCV_TRY(rcv_refit_check_range(source->segments.items, source->segments.count, error));
  refitter->result = result;
  if (!(refitter->settings.is_quadratic ? draw_quadratics : draw_cubics)(refitter, source)) {
    rcv_outline_clear(result);
    return RCV_FAIL_MEMORY(error);
  }
  *bound = rcv_bound_with_slack(&refitter->settings, refitter->bound, refitter->slack);
  return rcv_outline_finish(result, error);
}

static const rcv_refit_options DEFAULTS = {.fit = RCV_FIT_STANDARD, .tolerance = 1};

void rcv_refit_options_init(rcv_refit_options *options, size_t size) {
  rcv_options_init(options, size, &DEFAULTS, sizeof DEFAULTS);
}

rcv_status rcv_refit_settings_from(const rcv_refit_options *options, rcv_refit_settings *settings,
                                   rcv_error *error) {
  rcv_refit_options chosen = DEFAULTS;
  RCV_TRY(rcv_options_accept(&chosen, sizeof chosen, options, error));
  if ((unsigned)chosen.outlines > RCV_CURVES_QUADRATIC)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the outlines must be cubic or quadratic");
  *settings = (rcv_refit_settings){.fit = chosen.fit,
                                   .tolerance = chosen.tolerance,
                                   .is_quadratic = chosen.outlines == RCV_CURVES_QUADRATIC,
                                   .has_fine_grid = true};
  return check_settings(settings, error);
}

rcv_status rcv_refit(rcv_refitter *refitter, const rcv_outline *source,
                     const rcv_refit_options *options, rcv_outline *result, double *bound,
                     rcv_error *error) {
  rcv_refit_settings settings;
  RCV_TRY(rcv_refit_settings_from(options, &settings, error));
  RCV_TRY(rcv_outline_check_finished(source, error));
  RCV_TRY(rcv_refitter_configure(refitter, &settings, error));
  double proven;
  RCV_TRY(rcv_refit_outline(refitter, source, &refitter->spare, &proven, error));
  rcv_outline_swap_drawings(result, &refitter->spare);
  if (bound) *bound = proven;
  return RCV_OK;
}
