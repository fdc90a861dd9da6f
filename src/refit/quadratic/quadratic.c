/* The refit of an outline to quadratics. Each contour is cut into runs at the points that must
 * stay (mixed_contour.c). Each run becomes splines (spline_run.c), and this file draws them. */
#include "refit/quadratic/quadratic.h"

#include "refit/exact.h"
#include "refit/quadratic/mixed_contour.h"
#include "refit/quadratic/plain.h"
#include "refit/quadratic/spline_run.h"

struct rcv_quadratic_refitter {
  const rcv_quadratic_job *job;
  rcv_spline_run_fitter runs;
  rcv_mixed_contour contour;
  rcv_prover prover;
  rcv_run_cache *cache;
  rcv_fit cached_fit;
  rcv_run_key key;
  double bound;
};

rcv_quadratic_refitter *rcv_quadratic_refitter_create(void) {
  rcv_quadratic_refitter *refitter = calloc(1, sizeof *refitter);
  if (!refitter) return NULL;
  refitter->runs.fitter.prover = &refitter->prover;
  refitter->runs.fitter.kernels = &rcv_spline_portable_kernels;
  refitter->prover.kernels = &rcv_refit_portable_kernels;
#if RCV_HAVE_AVX2
  if (rcv_best_vector_unit() >= RCV_VECTOR_AVX2) {
    refitter->runs.fitter.kernels = &rcv_spline_avx2_kernels;
    refitter->prover.kernels = &rcv_refit_avx2_kernels;
  }
#endif
  refitter->cache = rcv_run_cache_create();
  if (refitter->cache) return refitter;
  free(refitter);
  return NULL;
}

void rcv_quadratic_refitter_destroy(rcv_quadratic_refitter *refitter) {
  if (!refitter) return;
  rcv_spline_run_fitter_free(&refitter->runs);
  rcv_mixed_contour_free(&refitter->contour);
  free(refitter->cache);
  free(refitter);
}

static void make_key(const rcv_spline_span *run, double tolerance, rcv_run_key *key) {
  const rcv_join *end = &run->joins[run->count];
  rcv_run_key_start(key, tolerance, run->curves->p[0]);
  rcv_run_key_add_ends(key, &run->joins->out, &end->in, end->at);
  for (size_t i = 0; i < run->count; i++) rcv_run_key_add_curve(key, &run->curves[i]);
}

static const rcv_fitted_run *fit_run(rcv_quadratic_refitter *self, const rcv_spline_span *run) {
  const rcv_quadratic_job *job = self->job;
  const bool has_key = job->mixture->position_count == 1 && job->grid == 1 &&
                       (run->curves->degree == 3 || job->fit == RCV_FIT_FEWEST) &&
                       run->count <= RCV_MAX_KEY_CURVES;
  if (has_key) {
    make_key(run, job->tolerance, &self->key);
    const rcv_fitted_run *known = rcv_run_cache_find(self->cache, &self->key);
    if (known) return known;
  }
  const rcv_fitted_run *fitted = rcv_fit_spline_run(&self->runs, run);
  if (has_key && fitted && fitted->count < RCV_MAX_KEY_NUMBERS)
    rcv_run_cache_store(self->cache, &self->key, fitted);
  return fitted;
}

static bool has_handles(const rcv_relative_cubic *steps, size_t master_count) {
  const rcv_point none = {0, 0};
  for (size_t m = 0; m < master_count; m++)
    if (!rcv_same_point(steps[m].handles.first, none) ||
        !rcv_same_point(steps[m].handles.second, none))
      return true;
  return false;
}

static void draw_steps(rcv_quadratic_refitter *self, const rcv_fitted_run *fitted,
                       const rcv_run_orientation *orientation) {
  const size_t master_count = self->job->mixture->master_count;
  const bool is_reversed = orientation->is_reversed;
  const double scale = self->job->grid;
  for (size_t i = 0; i < fitted->count; i++) {
    const rcv_relative_cubic *steps =
        fitted->steps + (is_reversed ? fitted->count - 1 - i : i) * master_count;
    const bool is_curve = has_handles(steps, master_count);
    for (size_t m = 0; m < master_count; m++) {
      rcv_outline *result = &self->job->results[m];
      const rcv_relative_cubic step = rcv_unorient_step(orientation, &steps[m]);
      const rcv_point handle = step.handles.first;
      const rcv_point end = rcv_add(result->pen, rcv_scale(step.chord, scale));
      if (is_curve)
        rcv_outline_quad_to(result, rcv_add(result->pen, rcv_scale(handle, scale)), end);
      else
        rcv_outline_line_to(result, end);
    }
  }
  self->bound = rcv_max(self->bound, fitted->bound);
}

static void draw_line(rcv_quadratic_refitter *self, size_t index) {
  const size_t count = self->contour.count, next = index + 1 < count ? index + 1 : 0;
  for (size_t p = 0; p < self->job->mixture->position_count; p++) {
    const rcv_point *ends = self->contour.curves.items[p * count + index].p;
    const rcv_join *joins = self->contour.joins.items + p * count;
    if (!rcv_same_point(ends[0], joins[index].at) || !rcv_same_point(ends[1], joins[next].at))
      self->bound = rcv_max(self->bound, rcv_max(rcv_distance(ends[0], joins[index].at),
                                                 rcv_distance(ends[1], joins[next].at)));
    if (p < self->job->mixture->master_count)
      rcv_outline_line_to(&self->job->results[p], rcv_scale(joins[next].at, self->job->grid));
  }
}

static bool draw_run(rcv_quadratic_refitter *self, size_t first, size_t count) {
  if (self->contour.curves.items[first].degree == 1) {
    draw_line(self, first);
    return true;
  }
  const rcv_run_orientation orientation = rcv_mixed_contour_orient(&self->contour, first, count);
  rcv_spline_span run;
  if (!rcv_mixed_contour_run(&self->contour, first, count, &orientation, &run)) return false;
  const rcv_fitted_run *fitted = fit_run(self, &run);
  if (fitted) draw_steps(self, fitted, &orientation);
  return fitted != NULL;
}

static void start_contour(rcv_quadratic_refitter *self, const rcv_join *joins, size_t stride) {
  for (size_t m = 0; m < self->job->mixture->master_count; m++)
    rcv_outline_move_to(&self->job->results[m], rcv_scale(joins[m * stride].at, self->job->grid));
}

/* A contour of off-curve points alone starts midway between its last and its first. */
static bool draw_ring(rcv_quadratic_refitter *self) {
  const size_t count = self->contour.count, position_count = self->job->mixture->position_count;
  const rcv_run_orientation as_it_is = {.signs = {1, 1}};
  rcv_spline_span ring;
  rcv_fitted_spline rounded;
  self->contour.joins.items->at = (rcv_point){0, 0};
  if (!rcv_mixed_contour_run(&self->contour, 0, count, &as_it_is, &ring) ||
      !rcv_round_plainly(&self->runs.fitter, &ring, &rounded))
    return false;
  const rcv_point *first = self->runs.fitter.store.items + rounded.first;
  for (size_t p = 0; p < position_count; p++) {
    rcv_join *joins = self->contour.run_joins.items + p * ring.stride;
    joins[0].at = joins[count].at =
        rcv_scale(rcv_add(first[p], first[(count - 1) * position_count + p]), 0.5);
  }
  const rcv_fitted_run *fitted = rcv_fit_spline_run(&self->runs, &ring);
  if (!fitted) return false;
  start_contour(self, ring.joins, ring.stride);
  draw_steps(self, fitted, &as_it_is);
  return true;
}

/* Returns the first kept join, or else the first that is not implied, or else their count. */
static size_t find_start(const rcv_quadratic_refitter *self) {
  for (size_t i = 0; i < self->contour.count; i++)
    if (rcv_mixed_contour_keeps(&self->contour, self->job->fit, i)) return i;
  size_t start = 0;
  while (start < self->contour.count && self->contour.joins.items[start].is_implied) start++;
  return start;
}

static bool draw_contour(rcv_quadratic_refitter *self) {
  const size_t count = self->contour.count;
  const size_t start = find_start(self);
  if (start == count) return draw_ring(self);
  start_contour(self, self->contour.joins.items + start, count);
  size_t first = start, length = 0;
  do {
    length++;
    const size_t next = first + length - (first + length >= count ? count : 0);
    if (next != start && !rcv_mixed_contour_keeps(&self->contour, self->job->fit, next)) continue;
    if (!draw_run(self, first, length)) return false;
    first = next, length = 0;
  } while (first != start || length > 0);
  return true;
}

/* Font readers drop a contour that is a point, or one line out and back. Where rounding has made it
 * so, a line becomes a straight quadratic. A point gets one that goes half a step toward the
 * source's start, and returns. */
static void keep_speck(rcv_quadratic_refitter *self, size_t first) {
  rcv_outline *result = self->job->results;
  const rcv_segment *source = self->contour.curves.items;
  if (rcv_contour_is_degenerate(source, 0, self->contour.count)) return;
  rcv_segment *drawn = result->segments.items;
  const size_t count = result->segments.count - first;
  if (!rcv_contour_is_degenerate(drawn, first, first + count)) return;
  if (count > 0) {
    drawn[first].degree = 2;
  } else {
    const rcv_point at = result->pen;
    const double step =
        source[find_start(self) % self->contour.count].p[0].x * self->job->grid < at.x ? -1 : 1;
    rcv_outline_quad_to(result, (rcv_point){at.x + step * self->job->grid, at.y}, at);
    self->bound = rcv_max(self->bound, sqrt(0.5));
  }
}

bool rcv_draw_quadratics(rcv_quadratic_refitter *refitter, const rcv_quadratic_job *job,
                         double *bound) {
  refitter->job = job;
  refitter->bound = 0;
  refitter->runs.refits_quadratics = job->fit == RCV_FIT_FEWEST;
  /* The keys of remembered runs hold the tolerance, but not the fit. */
  if (job->fit != refitter->cached_fit) rcv_run_cache_clear(refitter->cache);
  refitter->cached_fit = job->fit;
  refitter->contour.grid = job->grid;
  refitter->contour.mixture = refitter->runs.fitter.mixture = job->mixture;
  refitter->runs.fitter.tolerance = job->tolerance / job->grid;
  for (size_t i = 0; i < job->sources->contours.count; i++) {
    const size_t first = job->results->segments.count;
    if (!rcv_mixed_contour_load(&refitter->contour, job->sources, i) || !draw_contour(refitter))
      return false;
    if (job->mixture->master_count == 1) keep_speck(refitter, first);
  }
  *bound = refitter->bound * job->grid;
  return true;
}
