/* The steps are those of refit.c, taken once for all masters: the joins that must stay (contour.c),
 * the breaks (breaks.c), and a cubic for each span (span_fit.c). This file draws the result. */
#include "refit/varied/varied_refit.h"

#include "refit/exact.h"
#include "refit/quadratic/varied_quadratic.h"
#include "refit/run.h"
#include "refit/varied/span_fit.h"

/* A glyph's segments times the positions to check. This stops a hostile glyph within seconds. */
enum { MAX_CHECKED_SEGMENTS = 1 << 21 };

struct rcv_varied_refitter {
  rcv_refit_settings settings;
  rcv_run_fitter runs; /* lends its fitter of one master, and its choice of grid */
  rcv_varied_contour contour;
  rcv_span_fitter spans;
  rcv_varied_quadratics quadratics;

  /* By the join that each ends at. */
  RCV_ARRAY(rcv_route) routes;
  RCV_ARRAY(rcv_varied_cubic) cubics;
  RCV_ARRAY(rcv_point) handles;

  RCV_ARRAY(size_t) breaks;     /* of the contour in hand, each run's from last to first */
  RCV_ARRAY(rcv_segment) terms; /* the segment being drawn: its default, and then its deltas */
  size_t run_start;
  bool needs_fractions;
  rcv_varied_outline *result;
  rcv_varied_bounds bounds;
};

rcv_varied_refitter *rcv_varied_refitter_create(const rcv_refit_settings *settings) {
  rcv_varied_refitter *self = calloc(1, sizeof *self);
  if (!self) return NULL;
  self->settings = *settings;
  self->spans.master_fitter = &self->runs.fitter;
  self->spans.contour = &self->contour;
  if (rcv_run_fitter_init(&self->runs)) return self;
  rcv_varied_refitter_destroy(self);
  return NULL;
}

void rcv_varied_refitter_destroy(rcv_varied_refitter *refitter) {
  if (!refitter) return;
  rcv_run_fitter_free(&refitter->runs);
  rcv_varied_contour_free(&refitter->contour);
  rcv_span_fitter_free(&refitter->spans);
  rcv_varied_quadratics_free(&refitter->quadratics);
  free(refitter->routes.items);
  free(refitter->cubics.items);
  free(refitter->handles.items);
  free(refitter->breaks.items);
  free(refitter->terms.items);
  free(refitter);
}

void rcv_varied_refitter_set_tolerance(rcv_varied_refitter *refitter, double tolerance) {
  refitter->settings.tolerance = tolerance;
}

static size_t term_count(const rcv_varied_refitter *self) {
  return self->contour.model->region_count + 1;
}

static bool is_line(const rcv_varied_refitter *self, size_t segment) {
  return self->contour.curves.items[segment].degree == 1;
}

/* Fitting. */

static rcv_fit_verdict try_cubic(void *context, size_t from, size_t to) {
  rcv_varied_refitter *self = context;
  const size_t start = self->run_start;
  return rcv_merge_varied(&self->spans, start + from, start + to, &self->cubics.items[start + to]);
}

/* Appends the breaks after `start`, up to `end`, and leaves a cubic at each that ends no line. */
static void fit_run(rcv_varied_refitter *self, size_t start, size_t end) {
  const rcv_cubic_fitter *fitter = &self->runs.fitter;
  const bool is_curved = !is_line(self, start);
  if (is_curved && (end - start > 1 || fitter->recovers_singles))
    rcv_varied_contour_sample(&self->contour, fitter->prover.kernels, start, end);
  self->run_start = start;
  rcv_route *routes = self->routes.items;
  self->breaks.count +=
      rcv_choose_breaks(self->contour.joins.items + start, end - start, try_cubic, self, routes);
  for (size_t at = self->breaks.count, to = end, from; to > start; to = from) {
    from = start + routes[to - start].from;
    self->breaks.items[--at] = to;
    if (is_curved && to - from == 1)
      self->needs_fractions |= !rcv_fit_varied_single(&self->spans, from, &self->cubics.items[to]);
    const rcv_point *point = rcv_varied_contour_point(&self->contour, from);
    for (size_t term = 0; term < term_count(self); term++)
      self->needs_fractions |= !rcv_is_whole(point[term]);
  }
}

static void fit_runs(rcv_varied_refitter *self, double unit) {
  rcv_varied_contour *contour = &self->contour;
  rcv_varied_contour_place_joins(contour, unit, self->runs.tolerance);
  self->runs.fitter.unit = unit;
  self->runs.fitter.tolerance = self->runs.tolerance * unit;
  self->breaks.count = 0;
  self->needs_fractions = false;
  size_t start = 0;
  for (size_t i = 1; i < contour->kept.count; start = contour->kept.items[i++])
    fit_run(self, start, contour->kept.items[i]);
  fit_run(self, start, contour->segments.count);
}

static void fit_on_grid(rcv_varied_refitter *self, double grid) {
  fit_runs(self, 1 / grid);
  if (self->contour.kept.count > 0 || self->breaks.count < 2) return;
  /* As in run.c, a contour that is smooth all round does better to start at its last break. */
  rcv_varied_contour_start_at(&self->contour, self->breaks.items[self->breaks.count - 2]);
  fit_runs(self, 1 / grid);
}

static bool fit_contour(rcv_varied_refitter *self) {
  const size_t joins = self->contour.segments.count + 1, terms = term_count(self);
  if (!RCV_RESERVE(self->routes, joins) || !RCV_RESERVE(self->cubics, joins) ||
      !RCV_RESERVE(self->handles, 2 * joins * terms) || !RCV_RESERVE(self->breaks, joins))
    return false;
  for (size_t i = 0; i < joins; i++) {
    self->cubics.items[i].first = self->handles.items + 2 * i * terms;
    self->cubics.items[i].second = self->cubics.items[i].first + terms;
  }
  fit_on_grid(self, 1);
  if (self->needs_fractions && self->runs.fine_grid < 1) fit_on_grid(self, self->runs.fine_grid);
  return true;
}

/* Drawing. */

static bool draw_terms(rcv_varied_refitter *self) {
  return rcv_varied_outline_add_segment(self->result, self->terms.items, self->terms.items + 1);
}

/* `cubic` is NULL for a line. A segment that rounding shrank to a point in all masters is left out.
 */
static bool draw_span(rcv_varied_refitter *self, size_t from, size_t to,
                      const rcv_varied_cubic *cubic) {
  const double grid = 1 / self->contour.unit;
  bool is_empty = true;
  for (size_t term = 0; term < term_count(self); term++) {
    const rcv_point start = rcv_varied_contour_point(&self->contour, from)[term];
    const rcv_point end = rcv_varied_contour_point(&self->contour, to)[term];
    const rcv_point points[] = {start, cubic ? rcv_add(start, cubic->first[term]) : end,
                                cubic ? rcv_sub(end, cubic->second[term]) : end, end};
    rcv_segment *drawn = &self->terms.items[term];
    drawn->degree = cubic ? 3 : 1;
    for (size_t k = 0; k < RCV_COUNT_OF(points); k++) {
      drawn->p[k] = rcv_scale(points[k], grid);
      is_empty &= rcv_same_point(points[k], start);
    }
  }
  return is_empty || draw_terms(self);
}

static void add_bounds(rcv_varied_refitter *self, size_t from, size_t to,
                       const rcv_varied_cubic *cubic) {
  const double unit = self->contour.unit;
  rcv_varied_bounds *bounds = &self->bounds;
  /* A line's other end is the start of the next segment. */
  const double bound = cubic ? cubic->bound : self->contour.misses.items[from];
  bounds->checked = rcv_max(bounds->checked, bound / unit);
  if (!self->contour.model->is_complete)
    bounds->everywhere =
        rcv_bound_span_everywhere(&self->spans, from, to, cubic, bounds->everywhere * unit) / unit;
}

static bool draw_refitted(rcv_varied_refitter *self) {
  if (!fit_contour(self)) return false;
  for (size_t i = 0, from = 0; i < self->breaks.count; from = self->breaks.items[i++]) {
    const size_t to = self->breaks.items[i];
    const rcv_varied_cubic *cubic = is_line(self, from) ? NULL : &self->cubics.items[to];
    add_bounds(self, from, to, cubic);
    if (!draw_span(self, from, to, cubic)) return false;
  }
  return true;
}

static const rcv_segment *term_of(const rcv_varied_outline *outline, size_t segment, size_t term) {
  return term == 0 ? &outline->base.segments.items[segment]
                   : rcv_varied_outline_delta(outline, segment, term - 1);
}

/* Elevates every quadratic, onto the finest grid. No scalar is over 1, so the sum of what rounding
 * does to each term is a bound for every position. */
static bool draw_exactly(rcv_varied_refitter *self, rcv_contour range) {
  for (size_t i = range.first; i < range.first + range.count; i++) {
    double bound = 0;
    for (size_t term = 0; term < term_count(self); term++)
      bound +=
          rcv_elevate_exactly(term_of(self->contour.outline, i, term), &self->terms.items[term]);
    self->bounds.checked = rcv_max(self->bounds.checked, bound);
    if (!draw_terms(self)) return false;
  }
  return true;
}

static bool passes_through(const rcv_varied_refitter *self, rcv_contour range) {
  if (self->settings.fit != RCV_FIT_STANDARD || !self->settings.keeps_fractions) return false;
  for (size_t i = range.first; i < range.first + range.count; i++)
    for (size_t term = 0; term < term_count(self); term++)
      if (!rcv_is_writable_as_it_is(term_of(self->contour.outline, i, term))) return false;
  return true;
}

static rcv_status draw_contour(rcv_varied_refitter *self, size_t index, rcv_error *error) {
  const rcv_contour range = self->contour.outline->base.contours.items[index];
  if (self->settings.fit != RCV_FIT_EXACT && !passes_through(self, range)) {
    RCV_TRY(rcv_varied_contour_load(&self->contour, index, self->settings.fit, error));
    const size_t count = self->contour.segments.count;
    if (count == 0) return RCV_OK;
    if (!draw_refitted(self)) return RCV_FAIL_MEMORY(error);
    rcv_outline *base = &self->result->base;
    if (!rcv_contour_is_degenerate(base->segments.items, base->open_first, base->segments.count) ||
        rcv_contour_is_degenerate(self->contour.curves.items, 0, count))
      return RCV_OK;
    /* A speck that rounding would erase keeps its fractions. */
    base->segments.count = base->open_first;
    self->result->deltas.count = base->open_first * self->result->region_count;
  }
  return draw_exactly(self, range) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static rcv_status draw_cubics(rcv_varied_refitter *self, rcv_error *error) {
  for (size_t c = 0; c < self->contour.outline->base.contours.count; c++) {
    RCV_TRY(draw_contour(self, c, error));
    if (!rcv_varied_outline_end_contour(self->result)) return RCV_FAIL_MEMORY(error);
  }
  return RCV_OK;
}

static rcv_status draw_quadratics(rcv_varied_refitter *self, rcv_error *error) {
  const rcv_variation_model *model = self->contour.model;
  const rcv_quadratic_job job = {.fit = self->settings.fit,
                                 .tolerance = self->runs.tolerance,
                                 .grid = self->settings.has_fine_grid ? self->runs.fine_grid : 1};
  RCV_TRY(rcv_draw_varied_quadratics(&self->quadratics, job, self->contour.outline, model,
                                     self->result, &self->bounds.checked, error));
  if (!model->is_complete)
    self->bounds.everywhere =
        self->bounds.checked * rcv_varied_quadratics_growth(&self->quadratics, model);
  return RCV_OK;
}

rcv_status rcv_refit_varied_outline(rcv_varied_refitter *refitter, const rcv_varied_outline *source,
                                    const rcv_variation_model *model, double slack,
                                    rcv_varied_outline *result, rcv_varied_bounds *bounds,
                                    rcv_error *error) {
  const rcv_refit_settings *settings = &refitter->settings;
  RCV_TRY(rcv_refit_check_range(source->base.segments.items, source->base.segments.count, error));
  RCV_TRY(rcv_refit_check_range(source->deltas.items, source->deltas.count, error));
  if (source->base.segments.count * rcv_model_position_count(model) > MAX_CHECKED_SEGMENTS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT,
                    "its segments times the positions to check exceed the limit of %d",
                    MAX_CHECKED_SEGMENTS);
  rcv_run_fitter_configure(&refitter->runs, settings->fit, rcv_tolerance_left(settings, slack));
  refitter->contour.outline = source;
  refitter->contour.model = model;
  refitter->result = result;
  refitter->bounds = (rcv_varied_bounds){0, 0};
  if (!rcv_varied_outline_start_like(result, source) ||
      !RCV_RESERVE(refitter->terms, term_count(refitter)) ||
      !rcv_span_fitter_reserve(&refitter->spans))
    return RCV_FAIL_MEMORY(error);
  RCV_TRY((settings->is_quadratic ? draw_quadratics : draw_cubics)(refitter, error));
  rcv_varied_outline_drop_idle_regions(result);
  bounds->checked = rcv_bound_with_slack(settings, refitter->bounds.checked, slack);
  bounds->everywhere = rcv_max(bounds->checked, refitter->bounds.everywhere + slack);
  return RCV_OK;
}
