/* Each cubic of a run gets a spline of its own. A point between two of them then goes if one spline
 * through both needs fewer quadratics, and otherwise stays where the designer put it. */
#include "refit/quadratic/spline_run.h"

#include "refit/quadratic/fitter.h"
#include "refit/quadratic/plain.h"

/* Joining stops at this many source cubics, since longer splines seldom save a point for their
 * time. The value is empirical. */
enum { MAX_JOINED_CUBICS = 6 };

void rcv_spline_run_fitter_free(rcv_spline_run_fitter *runs) {
  free(runs->fitter.splines.items);
  free(runs->fitter.store.items);
  free(runs->fitter.scratch.items);
  free(runs->steps.items);
}

/* Some curves of the run, and their spline. */
typedef struct fitted_span {
  rcv_spline_span span;
  rcv_fitted_spline spline;
} fitted_span;

static bool make_room(rcv_spline_fitter *fitter) {
  const size_t points = RCV_MAX_SPLINE_POINTS * fitter->mixture->position_count;
  return RCV_RESERVE(fitter->splines, fitter->mixture->position_count) &&
         RCV_RESERVE(fitter->scratch, points) &&
         RCV_RESERVE(fitter->store, fitter->store.count + 2 * points);
}

/* Fits the curves from the run's join `from` to the next one that is not implied. */
static bool fit_next(rcv_spline_run_fitter *runs, const rcv_spline_span *run, size_t from,
                     fitted_span *next) {
  rcv_spline_fitter *fitter = &runs->fitter;
  size_t to = from + 1;
  while (to < run->count && run->joins[to].is_implied) to++;
  next->span = (rcv_spline_span){run->curves + from, run->joins + from, to - from, run->stride};
  if (next->span.curves->degree == 3)
    return make_room(fitter) && rcv_fit_spline(fitter, &next->span, &next->spline);
  if (!rcv_round_plainly(fitter, &next->span, &next->spline) || !make_room(fitter)) return false;
  if (runs->refits_quadratics && !run->joins[from].is_implied)
    rcv_fit_shorter_spline(fitter, &next->span, next->spline.count, &next->spline);
  return true;
}

static bool join_spans(rcv_spline_run_fitter *runs, fitted_span *first, const fitted_span *second) {
  rcv_spline_span both = first->span;
  both.count += second->span.count;
  if (both.curves->degree == 3 && both.count > MAX_JOINED_CUBICS) return false;
  if (!rcv_fit_shorter_spline(&runs->fitter, &both, first->spline.count + second->spline.count,
                              &first->spline))
    return false;
  first->span = both;
  return true;
}

/* Whether the quadratic covers its chord and nothing else. */
static bool is_straight(const rcv_handles *handles) {
  return rcv_cross(handles->first, handles->second) == 0 &&
         rcv_dot(handles->first, handles->second) >= 0;
}

static rcv_relative_cubic step_of(const rcv_spline_fitter *fitter, const fitted_span *fitted,
                                  size_t master, size_t index) {
  const size_t stride = fitter->mixture->position_count, count = fitted->spline.count;
  const rcv_join *joins = fitted->span.joins + master * fitted->span.stride;
  rcv_point from = joins[0].at, to = joins[fitted->span.count].at;
  if (count == 0) return (rcv_relative_cubic){.chord = rcv_sub(to, from)};
  const rcv_point *own = fitter->store.items + fitted->spline.first + index * stride + master;
  if (index > 0) from = rcv_scale(rcv_add(*(own - stride), *own), 0.5);
  if (index + 1 < count) to = rcv_scale(rcv_add(*own, own[stride]), 0.5);
  const rcv_handles handles = {rcv_sub(*own, from), rcv_sub(to, *own)};
  /* Between masters, straight quadratics can bend. */
  const bool is_line =
      count == 1 && stride == 1 && fitted->span.curves->degree == 3 && is_straight(&handles);
  return (rcv_relative_cubic){is_line ? (rcv_handles){{0, 0}, {0, 0}} : handles, rcv_sub(to, from)};
}

static bool add_steps(rcv_spline_run_fitter *runs, const fitted_span *fitted) {
  const size_t master_count = runs->fitter.mixture->master_count;
  const size_t count = fitted->spline.count > 0 ? fitted->spline.count : 1;
  if (!RCV_RESERVE(runs->steps, runs->steps.count + count * master_count)) return false;
  for (size_t i = 0; i < count; i++)
    for (size_t m = 0; m < master_count; m++)
      runs->steps.items[runs->steps.count++] = step_of(&runs->fitter, fitted, m, i);
  runs->fitted.count += count;
  runs->fitted.steps = runs->steps.items;
  runs->fitted.bound = rcv_max(runs->fitted.bound, fitted->spline.bound);
  return true;
}

const rcv_fitted_run *rcv_fit_spline_run(rcv_spline_run_fitter *runs, const rcv_spline_span *run) {
  runs->fitter.store.count = runs->steps.count = 0;
  runs->fitted = (rcv_fitted_run){0};
  fitted_span open, next;
  if (!fit_next(runs, run, 0, &open)) return NULL;
  for (size_t from = open.span.count; from < run->count; from += next.span.count) {
    if (!fit_next(runs, run, from, &next) || !make_room(&runs->fitter)) return NULL;
    if (join_spans(runs, &open, &next)) continue;
    if (!add_steps(runs, &open)) return NULL;
    open = next;
  }
  return add_steps(runs, &open) ? &runs->fitted : NULL;
}
