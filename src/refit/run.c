#include "refit/run.h"

/* A finer grid puts at least this many steps in the tolerance, so that rounding costs few cubics.
 * The number is empirical. */
#define FINE_STEPS 4

/* Below this tolerance the em is small enough for a control point's rounding to tell something of
 * the cubic behind a single quadratic. With the default tolerance, it lies between the common ems
 * of 1000 and 2048 units. */
#define COARSE_GRID 1.5

/* A run counts as symmetric if its points miss their mirror images by this many tolerances at most.
 * The number is empirical. */
#define SYMMETRY_SLACK 2

bool rcv_run_fitter_init(rcv_run_fitter *runs) {
  runs->fitter.prover.kernels = &rcv_refit_portable_kernels;
#if RCV_HAVE_AVX2
  if (rcv_best_vector_unit() >= RCV_VECTOR_AVX2)
    runs->fitter.prover.kernels = &rcv_refit_avx2_kernels;
#endif
  rcv_inversions_prepare(&runs->fitter);
  runs->cache = rcv_run_cache_create();
  return runs->cache != NULL;
}

void rcv_run_fitter_configure(rcv_run_fitter *runs, rcv_fit fit, double tolerance) {
  runs->tolerance = tolerance;
  runs->fine_grid = 1;
  if (tolerance < RCV_WHOLE_GRID_HOLDS)
    while (runs->fine_grid > RCV_FINEST_GRID && runs->fine_grid * FINE_STEPS > tolerance)
      runs->fine_grid /= 2;
  runs->fitter.recovers_singles =
      fit == RCV_FIT_STANDARD && runs->fine_grid == 1 && tolerance < COARSE_GRID;
}

void rcv_run_fitter_free(rcv_run_fitter *runs) {
  free(runs->cache);
  free(runs->oriented.items);
  free(runs->curves.items);
  free(runs->joins.items);
  free(runs->samples.items);
  free(runs->routes.items);
  free(runs->cubics.items);
  free(runs->steps.items);
}

static const rcv_segment *source_curve(const rcv_smooth_run *run, size_t index) {
  const size_t at = run->first + index;
  return &run->contour[at < run->contour_count ? at : at - run->contour_count];
}

/* A ring has no chord, so two secants from its start stand in for the handles. */
static rcv_run_orientation orientation_of(const rcv_smooth_run *run) {
  const rcv_segment *first = source_curve(run, 0), *last = source_curve(run, run->count - 1);
  if (run->start)
    return rcv_choose_run_orientation(rcv_sub(rcv_segment_end(last), first->p[0]),
                                      run->start->out.own, run->end->in.own);
  const size_t quarter = run->count / 4;
  const rcv_point ahead = rcv_segment_end(source_curve(run, quarter)),
                  behind = source_curve(run, run->count - 1 - quarter)->p[0];
  return rcv_choose_run_orientation((rcv_point){0, 0}, rcv_sub(ahead, first->p[0]),
                                    rcv_sub(first->p[0], behind));
}

/* Copies the curves and the two end joins, in the standard orientation and measured from the end
 * that then comes first. */
static bool orient_run(rcv_run_fitter *runs, const rcv_smooth_run *run) {
  if (!RCV_RESERVE(runs->oriented, run->count)) return false;
  const rcv_run_orientation chosen = runs->orientation = orientation_of(run),
                            *orientation = &chosen;
  const bool is_reversed = orientation->is_reversed;
  const rcv_point end = run->end ? run->end->at : run->origin;
  const rcv_point origin = is_reversed ? end : run->origin;
  runs->oriented.count = run->count;
  for (size_t i = 0; i < run->count; i++)
    rcv_orient_curve(orientation, source_curve(run, i), origin,
                     &runs->oriented.items[is_reversed ? run->count - 1 - i : i]);
  runs->is_ring = !run->start;
  if (runs->is_ring) return true;
  runs->start.out = rcv_orient_range(orientation, is_reversed ? &run->end->in : &run->start->out);
  runs->end.in = rcv_orient_range(orientation, is_reversed ? &run->start->out : &run->end->in);
  runs->end.at = rcv_orient(orientation, rcv_sub(is_reversed ? run->origin : end, origin));
  return true;
}

static void make_key(rcv_run_fitter *runs) {
  rcv_run_key *key = &runs->key;
  rcv_run_key_start(key, runs->tolerance, runs->oriented.items->p[0]);
  if (!runs->is_ring) rcv_run_key_add_ends(key, &runs->start.out, &runs->end.in, runs->end.at);
  for (size_t i = 0; i < runs->oriented.count; i++)
    rcv_run_key_add_curve(key, &runs->oriented.items[i]);
}

/* Copies the oriented run in grid steps. A ring is copied twice, so that a search can start
 * anywhere on it. */
static bool copy_run(rcv_run_fitter *runs, double unit) {
  const size_t count = runs->oriented.count, room = runs->is_ring ? 2 * count : count;
  if (!RCV_RESERVE(runs->curves, room) || !RCV_RESERVE(runs->joins, room + 1) ||
      !RCV_RESERVE(runs->samples, room) || !RCV_RESERVE(runs->routes, count + 1) ||
      !RCV_RESERVE(runs->cubics, count + 1) || !RCV_RESERVE(runs->steps, count))
    return false;
  rcv_segment *curves = runs->curves.items;
  rcv_join *joins = runs->joins.items;
  for (size_t i = 0; i < count; i++) {
    const rcv_segment *source = &runs->oriented.items[i];
    curves[i].degree = source->degree;
    for (size_t k = 0; k < 4; k++) curves[i].p[k] = rcv_scale(source->p[k], unit);
  }
  for (size_t i = 0; i < count; i++) {
    runs->fitter.prover.kernels->sample(&curves[i], &runs->samples.items[i]);
    if (i > 0) rcv_join_classify(unit, &curves[i - 1], &curves[i], &joins[i]);
  }
  if (!runs->is_ring) {
    joins[0] = runs->start;
    joins[count] = (rcv_join){.at = rcv_scale(runs->end.at, unit), .in = runs->end.in};
    return true;
  }
  rcv_join_classify(unit, &curves[count - 1], &curves[0], &joins[0]);
  for (size_t i = 0; i < count; i++) {
    curves[count + i] = curves[i];
    joins[count + i] = joins[i];
    runs->samples.items[count + i] = runs->samples.items[i];
  }
  return true;
}

/* The copied run, as a search that starts at its join `first` sees it. */
typedef struct run_view {
  rcv_run_fitter *runs;
  size_t first;
} run_view;

static rcv_source_span span_between(const run_view *view, size_t from, size_t to) {
  const rcv_run_fitter *runs = view->runs;
  const size_t at = view->first + from;
  return (rcv_source_span){runs->curves.items + at, runs->joins.items + at,
                           runs->samples.items + at, to - from};
}

/* Answers the search for breaks, by fitting the one master. */
static rcv_fit_verdict try_cubic(void *context, size_t from, size_t to) {
  const run_view *view = context;
  const rcv_source_span span = span_between(view, from, to);
  return rcv_merge(&view->runs->fitter, &span, &view->runs->cubics.items[to]);
}

/* Sets `runs->fitted` to the `cubic_count` cubics between the chosen breaks, in font units. */
static void collect_cubics(const run_view *view, size_t count, size_t cubic_count) {
  rcv_run_fitter *runs = view->runs;
  const rcv_join *joins = runs->joins.items + view->first;
  const double grid = 1 / runs->fitter.unit;
  runs->fitted = (rcv_fitted_run){rcv_scale(joins[0].at, grid), 0, runs->steps.items, cubic_count};
  for (size_t to = count, from; to > 0; to = from) {
    from = runs->routes.items[to].from;
    rcv_fitted_cubic *cubic = &runs->cubics.items[to];
    if (to - from == 1) {
      const rcv_source_span single = span_between(view, from, to);
      *cubic = rcv_fit_single(&runs->fitter, &single);
    }
    runs->steps.items[--cubic_count] = (rcv_relative_cubic){
        {rcv_scale(cubic->handles.first, grid), rcv_scale(cubic->handles.second, grid)},
        rcv_scale(rcv_sub(joins[to].at, joins[from].at), grid)};
    runs->fitted.bound = rcv_max(runs->fitted.bound, cubic->bound * grid);
  }
}

/* Searches from one join, and keeps what it finds if that has fewer cubics. */
static void search(rcv_run_fitter *runs, size_t first, size_t count) {
  run_view view = {runs, first};
  const size_t cubic_count =
      rcv_choose_breaks(runs->joins.items + first, count, try_cubic, &view, runs->routes.items);
  if (cubic_count < runs->fitted.count) collect_cubics(&view, count, cubic_count);
}

/* A run that is its own mirror image gets mirrored breaks, even at the price of one more cubic. */
static void mirror_breaks(rcv_run_fitter *runs, size_t count) {
  rcv_route *routes = runs->routes.items;
  if (rcv_breaks_are_mirrored(routes, count) ||
      !rcv_run_is_symmetric(runs->curves.items, count, SYMMETRY_SLACK * runs->fitter.tolerance))
    return;
  run_view view = {runs, 0};
  const size_t cubic_count =
      rcv_choose_mirrored_breaks(runs->joins.items, count, try_cubic, &view, routes);
  if (cubic_count <= runs->fitted.count + 1) collect_cubics(&view, count, cubic_count);
}

static bool fit_on_grid(rcv_run_fitter *runs, double grid) {
  const size_t count = runs->oriented.count;
  runs->fitter.unit = 1 / grid;
  runs->fitter.tolerance = runs->tolerance / grid;
  if (!copy_run(runs, runs->fitter.unit)) return false;
  runs->fitted.count = SIZE_MAX;
  search(runs, 0, count);
  /* A ring need not break at its start. The last break that the search chose is a better place to
   * begin, since the cubic after it is often short. */
  if (runs->is_ring)
    search(runs, runs->routes.items[count].from, count);
  else
    mirror_breaks(runs, count);
  return true;
}

static bool has_whole_ends(const rcv_smooth_run *run) {
  return rcv_is_whole(run->origin) && (!run->end || rcv_is_whole(run->end->at));
}

static bool fit_uncached(rcv_run_fitter *runs, const rcv_smooth_run *run) {
  if (runs->fine_grid == 1) return fit_on_grid(runs, 1);
  if (has_whole_ends(run)) {
    if (!fit_on_grid(runs, 1)) return false;
    if (runs->fitted.bound <= runs->tolerance) return true;
  }
  return fit_on_grid(runs, runs->fine_grid);
}

const rcv_fitted_run *rcv_fit_run(rcv_run_fitter *runs, const rcv_smooth_run *run) {
  if (!orient_run(runs, run)) return NULL;
  /* A key does not say where the origin lies between whole numbers. */
  const bool has_key =
      run->count <= RCV_MAX_KEY_CURVES && (runs->fine_grid == 1 || has_whole_ends(run));
  if (has_key) {
    make_key(runs);
    const rcv_fitted_run *known = rcv_run_cache_find(runs->cache, &runs->key);
    if (known) return known;
  }
  if (!fit_uncached(runs, run)) return NULL;
  if (has_key) rcv_run_cache_store(runs->cache, &runs->key, &runs->fitted);
  return &runs->fitted;
}
