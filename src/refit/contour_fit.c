/* A contour is cut into smooth runs at the joins that must stay (joins.c). Each run is broken into
 * spans (breaks.c), each span becomes one cubic (cubic_fit.h) with a proven bound (bound.h), and
 * this file draws the result. */
#include "refit/contour_fit.h"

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

static inline void draw_line(rcv_contour_fitter *self, rcv_xy end) {
  rcv_pen_draw(&self->pen, 1, end, end, end);
}

static inline void draw_step(rcv_contour_fitter *self, const rcv_relative_cubic *step,
                             bool may_be_line) {
  const rcv_xy start = self->pen.at, end = start + (rcv_xy){step->chord.x, step->chord.y};
  const rcv_handles handles = step->handles;
  /* Two lines alone would be taken for an empty contour. */
  if (may_be_line && self->kept.count > 2 && is_straight(step))
    draw_line(self, end);
  else
    rcv_pen_draw(&self->pen, 3, start + (rcv_xy){handles.first.x, handles.first.y},
                 end - (rcv_xy){handles.second.x, handles.second.y}, end);
}

static bool needs_search(const rcv_contour_fitter *self) {
  return self->runs.fine_grid < 1 || self->runs.fitter.recovers_singles;
}

/* Draws a run of one segment between whole points, if that can be done without a look at its joins.
 * This is so for most segments of most fonts. */
static inline bool draw_plainly(rcv_contour_fitter *self, const rcv_segment *segment) {
  if (segment->degree == 1) {
    draw_line(self, rcv_xy_of(&segment->p[1]));
    return true;
  }
  rcv_fitted_cubic cubic;
  if (segment->degree != 2 || needs_search(self) || !rcv_elevate_plainly(segment, &cubic))
    return false;
  const rcv_relative_cubic step = {cubic.handles, rcv_sub(segment->p[2], segment->p[0])};
  draw_step(self, &step, true);
  self->bound = rcv_max(self->bound, cubic.bound);
  return true;
}

static void draw_elevated(rcv_contour_fitter *self, const rcv_smooth_run *run,
                          const rcv_segment *segment) {
  const rcv_fitted_cubic cubic = rcv_elevate(self->runs.tolerance, segment, run->start, run->end);
  const rcv_relative_cubic step = {cubic.handles, rcv_sub(run->end->at, run->origin)};
  if (segment->degree == 1)
    draw_line(self, rcv_xy_of(&run->end->at));
  else
    draw_step(self, &step, segment->degree == 2);
  self->bound = rcv_max(self->bound, cubic.bound);
}

static bool draw_fitted(rcv_contour_fitter *self, const rcv_smooth_run *run) {
  const rcv_fitted_run *fitted = rcv_fit_run(&self->runs, run);
  if (!fitted) return false;
  const rcv_run_orientation *orientation = &self->runs.orientation;
  if (!run->start) {
    const rcv_point start = rcv_add(run->origin, rcv_unorient(orientation, fitted->start));
    self->pen.at = rcv_xy_of(&start);
  }
  for (size_t i = 0; i < fitted->count; i++) {
    const rcv_relative_cubic step = rcv_unorient_step(
        orientation, &fitted->steps[orientation->is_reversed ? fitted->count - 1 - i : i]);
    draw_step(self, &step, run->contour[run->first].degree == 2);
  }
  self->bound = rcv_max(self->bound, fitted->bound);
  return true;
}

static bool draw_run(rcv_contour_fitter *self, const rcv_smooth_run *run) {
  const rcv_segment *first = &run->contour[run->first];
  if (run->count > 1) return draw_fitted(self, run);
  if (self->kept.count > 2 && is_straight_quadratic(first))
    draw_elevated(self, run, &(rcv_segment){.degree = 1, .p = {first->p[0], first->p[2]}});
  else if (first->degree == 1 || !needs_search(self))
    draw_elevated(self, run, first);
  else
    return draw_fitted(self, run);
  return true;
}

static void place_join(const rcv_contour_fitter *self, const rcv_smooth_run *run, size_t index,
                       rcv_join *join) {
  const rcv_segment *after = &run->contour[index];
  rcv_join_classify(1, &run->contour[(index ? index : run->contour_count) - 1], after, join);
  if (self->runs.fine_grid < 1 && rcv_distance(join->at, after->p[0]) > self->runs.tolerance)
    join->at = rcv_round_to_grid(after->p[0], self->runs.fine_grid);
}

/* Drawing starts at the first kept join, so that no run is cut at the contour's start. `kept` ends
 * with that join again, a whole turn later. */
static bool draw_runs(rcv_contour_fitter *self, rcv_smooth_run run) {
  const size_t *kept = self->kept.items, kept_count = self->kept.count;
  rcv_join joins[2];
  place_join(self, &run, kept[0], &joins[0]);
  self->pen.at = rcv_xy_of(&joins[0].at);
  bool start_is_placed = true, start_is_whole = rcv_is_whole(run.contour[kept[0]].p[0]);
  for (size_t i = 0; i < kept_count; i++) {
    const size_t next = kept[i + 1 < kept_count ? i + 1 : 0];
    const bool end_is_whole = rcv_is_whole(run.contour[next].p[0]);
    run.first = kept[i];
    run.count = kept[i + 1] - kept[i];
    const bool is_drawn = (run.count == 1) & start_is_whole & end_is_whole &&
                          draw_plainly(self, &run.contour[run.first]);
    if (!is_drawn) {
      if (!start_is_placed) place_join(self, &run, run.first, &joins[i % 2]);
      place_join(self, &run, next, &joins[(i + 1) % 2]);
      run.start = &joins[i % 2];
      run.end = &joins[(i + 1) % 2];
      run.origin = run.start->at;
      if (!draw_run(self, &run)) return false;
    }
    start_is_placed = !is_drawn;
    start_is_whole = end_is_whole;
  }
  return true;
}

static bool draw_contour(rcv_contour_fitter *self, const rcv_segment *segments, size_t count) {
  if (!RCV_RESERVE(self->kept, count + 1)) return false;
  size_t *kept = self->kept.items;
  self->kept.count = rcv_find_kept_joins(self->fit, &segments, 1, count, kept);
  const rcv_smooth_run whole = {
      segments, count, 0, count, NULL, NULL, rcv_round_point(segments[0].p[0])};
  if (self->kept.count == 0) return draw_fitted(self, &whole);
  kept[self->kept.count] = kept[0] + count;
  return draw_runs(self, whole);
}

bool rcv_fit_contour(rcv_contour_fitter *self, const rcv_segment *segments, size_t count,
                     rcv_outline *result) {
  rcv_outline_move_to(result, segments[0].p[0]);
  /* No run gets more segments than it had. */
  if (!rcv_pen_take(&self->pen, result, count)) return false;
  self->bound = 0;
  const bool has_memory = draw_contour(self, segments, count);
  rcv_pen_put_back(&self->pen, result);
  return has_memory;
}

void rcv_contour_fitter_set_fit(rcv_contour_fitter *self, rcv_fit fit) {
  /* The keys of remembered runs hold the tolerance, but not the fit. */
  if (fit == self->fit) return;
  self->fit = fit;
  rcv_run_cache_clear(self->runs.cache);
}

void rcv_contour_fitter_free(rcv_contour_fitter *self) {
  rcv_run_fitter_free(&self->runs);
  free(self->kept.items);
}
