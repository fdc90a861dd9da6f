/* The refit of an outline. Each contour is cut into smooth runs at the joins that must stay
 * (joins.c). Each run is broken into spans (breaks.c), each span becomes one cubic (cubic_fit.h)
 * with a proven bound (bound.h), and this file draws the result. Quadratics come from
 * quadratic/ instead. */
#include "refit/refit.h"

#include "base/options.h"
#include "outline/pen.h"
#include "refit/exact.h"
#include "refit/quadratic/quadratic.h"
#include "refit/run.h"

/* Beyond this many font units, sums on the finest grid would not be exact. */
#define MAX_COORDINATE 0x1p24

struct rcv_refitter {
  rcv_refit_settings settings;
  rcv_run_fitter runs;
  rcv_quadratic_refitter *quadratics; /* made when first needed */
  RCV_ARRAY(size_t) kept;             /* the segments of this contour that start at a kept join */
  rcv_outline *result;
  rcv_pen pen;       /* draws a refitted contour into the result */
  rcv_outline spare; /* rcv_refit draws here, and then swaps it with the result */
  double slack, bound;
};

rcv_refitter *rcv_refitter_create(void) {
  rcv_refitter *refitter = calloc(1, sizeof *refitter);
  if (refitter && rcv_run_fitter_init(&refitter->runs)) return refitter;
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
  /* The keys of remembered runs hold the tolerance, but not the fit. */
  if (settings->fit != refitter->settings.fit) rcv_run_cache_clear(refitter->runs.cache);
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
  rcv_run_fitter_configure(&refitter->runs, refitter->settings.fit,
                           rcv_tolerance_left(&refitter->settings, slack));
}

void rcv_refitter_destroy(rcv_refitter *refitter) {
  if (!refitter) return;
  rcv_run_fitter_free(&refitter->runs);
  rcv_quadratic_refitter_destroy(refitter->quadratics);
  free(refitter->kept.items);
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

/* Whether the cubic covers its chord and nothing else. */
static bool is_straight(const rcv_relative_cubic *step) {
  const rcv_point chord = step->chord, first = step->handles.first, second = step->handles.second;
  if (rcv_cross(chord, first) != 0 || rcv_cross(chord, second) != 0) return false;
  const double length = rcv_dot(chord, chord), lead = rcv_dot(chord, first),
               tail = rcv_dot(chord, second);
  return length > 0 && lead >= 0 && tail >= 0 && lead <= length && tail <= length;
}

/* Rounded handles would bend such a quadratic, so it is drawn as the line that it is. */
static bool is_straight_quadratic(const rcv_segment *curve) {
  const rcv_point in = rcv_sub(curve->p[1], curve->p[0]), out = rcv_sub(curve->p[2], curve->p[1]);
  return curve->degree == 2 && rcv_cross(in, out) == 0 && rcv_dot(in, out) >= 0;
}

static inline void draw_line(rcv_refitter *refitter, rcv_xy end) {
  rcv_pen_draw(&refitter->pen, 1, end, end, end);
}

static inline void draw_step(rcv_refitter *refitter, const rcv_relative_cubic *step,
                             bool may_be_line) {
  const rcv_xy start = refitter->pen.at, end = start + (rcv_xy){step->chord.x, step->chord.y};
  const rcv_handles handles = step->handles;
  /* Two lines alone would be taken for an empty contour. */
  if (may_be_line && refitter->kept.count > 2 && is_straight(step))
    draw_line(refitter, end);
  else
    rcv_pen_draw(&refitter->pen, 3, start + (rcv_xy){handles.first.x, handles.first.y},
                 end - (rcv_xy){handles.second.x, handles.second.y}, end);
}

static bool needs_search(const rcv_refitter *refitter) {
  return refitter->runs.fine_grid < 1 || refitter->runs.fitter.recovers_singles;
}

/* Draws a run of one segment between whole points, if that can be done without a look at its joins.
 * This is so for most segments of most fonts. */
static inline bool draw_plainly(rcv_refitter *refitter, const rcv_segment *segment) {
  if (segment->degree == 1) {
    draw_line(refitter, rcv_xy_of(&segment->p[1]));
    return true;
  }
  rcv_fitted_cubic cubic;
  if (segment->degree != 2 || needs_search(refitter) || !rcv_elevate_plainly(segment, &cubic))
    return false;
  const rcv_relative_cubic step = {cubic.handles, rcv_sub(segment->p[2], segment->p[0])};
  draw_step(refitter, &step, true);
  refitter->bound = rcv_max(refitter->bound, cubic.bound);
  return true;
}

static void draw_elevated(rcv_refitter *refitter, const rcv_smooth_run *run,
                          const rcv_segment *segment) {
  const rcv_fitted_cubic cubic =
      rcv_elevate(refitter->runs.tolerance, segment, run->start, run->end);
  const rcv_relative_cubic step = {cubic.handles, rcv_sub(run->end->at, run->origin)};
  if (segment->degree == 1)
    draw_line(refitter, rcv_xy_of(&run->end->at));
  else
    draw_step(refitter, &step, segment->degree == 2);
  refitter->bound = rcv_max(refitter->bound, cubic.bound);
}

static bool draw_fitted(rcv_refitter *refitter, const rcv_smooth_run *run) {
  const rcv_fitted_run *fitted = rcv_fit_run(&refitter->runs, run);
  if (!fitted) return false;
  const rcv_run_orientation *orientation = &refitter->runs.orientation;
  if (!run->start) {
    const rcv_point start = rcv_add(run->origin, rcv_unorient(orientation, fitted->start));
    refitter->pen.at = rcv_xy_of(&start);
  }
  for (size_t i = 0; i < fitted->count; i++) {
    const rcv_relative_cubic step = rcv_unorient_step(
        orientation, &fitted->steps[orientation->is_reversed ? fitted->count - 1 - i : i]);
    draw_step(refitter, &step, run->contour[run->first].degree == 2);
  }
  refitter->bound = rcv_max(refitter->bound, fitted->bound);
  return true;
}

static bool draw_run(rcv_refitter *refitter, const rcv_smooth_run *run) {
  const rcv_segment *first = &run->contour[run->first];
  if (run->count > 1) return draw_fitted(refitter, run);
  if (refitter->kept.count > 2 && is_straight_quadratic(first))
    draw_elevated(refitter, run, &(rcv_segment){.degree = 1, .p = {first->p[0], first->p[2]}});
  else if (first->degree == 1 || !needs_search(refitter))
    draw_elevated(refitter, run, first);
  else
    return draw_fitted(refitter, run);
  return true;
}

static void place_join(const rcv_refitter *refitter, const rcv_smooth_run *run, size_t index,
                       rcv_join *join) {
  const rcv_segment *after = &run->contour[index];
  rcv_join_classify(1, &run->contour[(index ? index : run->contour_count) - 1], after, join);
  if (refitter->runs.fine_grid < 1 &&
      rcv_distance(join->at, after->p[0]) > refitter->runs.tolerance)
    join->at = rcv_round_to_grid(after->p[0], refitter->runs.fine_grid);
}

/* Drawing starts at the first kept join, so that no run is cut at the contour's start. `kept` ends
 * with that join again, a whole turn later. */
static bool draw_runs(rcv_refitter *refitter, rcv_smooth_run run) {
  const size_t *kept = refitter->kept.items, kept_count = refitter->kept.count;
  rcv_join joins[2];
  place_join(refitter, &run, kept[0], &joins[0]);
  refitter->pen.at = rcv_xy_of(&joins[0].at);
  bool start_is_placed = true, start_is_whole = rcv_is_whole(run.contour[kept[0]].p[0]);
  for (size_t i = 0; i < kept_count; i++) {
    const size_t next = kept[i + 1 < kept_count ? i + 1 : 0];
    const bool end_is_whole = rcv_is_whole(run.contour[next].p[0]);
    run.first = kept[i];
    run.count = kept[i + 1] - kept[i];
    const bool is_drawn = (run.count == 1) & start_is_whole & end_is_whole &&
                          draw_plainly(refitter, &run.contour[run.first]);
    if (!is_drawn) {
      if (!start_is_placed) place_join(refitter, &run, run.first, &joins[i % 2]);
      place_join(refitter, &run, next, &joins[(i + 1) % 2]);
      run.start = &joins[i % 2];
      run.end = &joins[(i + 1) % 2];
      run.origin = run.start->at;
      if (!draw_run(refitter, &run)) return false;
    }
    start_is_placed = !is_drawn;
    start_is_whole = end_is_whole;
  }
  return true;
}

/* No run gets more segments than it had. */
static bool draw_refitted(rcv_refitter *refitter, const rcv_segment *segments, size_t count) {
  rcv_outline_move_to(refitter->result, segments[0].p[0]);
  if (!RCV_RESERVE(refitter->kept, count + 1) ||
      !rcv_pen_take(&refitter->pen, refitter->result, count))
    return false;
  size_t *kept = refitter->kept.items;
  refitter->kept.count = rcv_find_kept_joins(refitter->settings.fit, &segments, 1, count, kept);
  const rcv_smooth_run whole = {
      segments, count, 0, count, NULL, NULL, rcv_round_point(segments[0].p[0])};
  if (refitter->kept.count > 0) kept[refitter->kept.count] = kept[0] + count;
  const bool has_memory =
      refitter->kept.count ? draw_runs(refitter, whole) : draw_fitted(refitter, &whole);
  rcv_pen_put_back(&refitter->pen, refitter->result);
  return has_memory;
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
    if (!draw_refitted(refitter, segments, count)) return false;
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
                                 refitter->runs.tolerance,
                                 refitter->settings.has_fine_grid ? refitter->runs.fine_grid : 1,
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
