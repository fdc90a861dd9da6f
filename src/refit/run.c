#include "refit/run.h"

/* A finer grid puts at least this many steps in the tolerance, so that rounding costs few cubics.
 * The number is empirical. */
#define FINE_STEPS 4

/* Below this tolerance the em is small enough for a control point's rounding to tell something of
 * the cubic behind a single quadratic. With the default tolerance, it lies between the common ems
 * of 1000 and 2048 units. */
#define COARSE_GRID 1.5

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

static void make_key(const rcv_smooth_run *run, double tolerance, rcv_run_key *key) {
  rcv_run_key_start(key, tolerance, rcv_sub(source_curve(run, 0)->p[0], run->origin));
  if (run->start)
    rcv_run_key_add_ends(key, &run->start->out, &run->end->in, rcv_sub(run->end->at, run->origin));
  for (size_t i = 0; i < run->count; i++)
    rcv_run_key_add_curve(key, source_curve(run, i), run->origin);
}

/* Copies the run, measured from its origin in grid steps. A ring (a contour that is smooth all
 * round) is copied twice, so that a search can start anywhere on it. */
static bool copy_run(rcv_run_fitter *runs, const rcv_smooth_run *run, double unit) {
  const size_t count = run->count, room = run->start ? count : 2 * count;
  if (!RCV_RESERVE(runs->curves, room) || !RCV_RESERVE(runs->joins, room + 1) ||
      !RCV_RESERVE(runs->samples, room) || !RCV_RESERVE(runs->routes, count + 1) ||
      !RCV_RESERVE(runs->cubics, count + 1) || !RCV_RESERVE(runs->steps, count))
    return false;
  rcv_segment *curves = runs->curves.items;
  rcv_join *joins = runs->joins.items;
  for (size_t i = 0; i < count; i++) {
    const rcv_segment *source = source_curve(run, i);
    curves[i].degree = source->degree;
    for (size_t k = 0; k < 4; k++)
      curves[i].p[k] = rcv_scale(rcv_sub(source->p[k], run->origin), unit);
  }
  for (size_t i = 0; i < count; i++) {
    runs->fitter.prover.kernels->sample(&curves[i], &runs->samples.items[i]);
    if (i > 0) rcv_join_classify(unit, &curves[i - 1], &curves[i], &joins[i]);
  }
  if (run->start) {
    joins[0] = (rcv_join){.out = run->start->out};
    joins[count] =
        (rcv_join){.at = rcv_scale(rcv_sub(run->end->at, run->origin), unit), .in = run->end->in};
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

static bool fit_on_grid(rcv_run_fitter *runs, const rcv_smooth_run *run, double grid) {
  runs->fitter.unit = 1 / grid;
  runs->fitter.tolerance = runs->tolerance / grid;
  if (!copy_run(runs, run, runs->fitter.unit)) return false;
  runs->fitted.count = SIZE_MAX;
  search(runs, 0, run->count);
  /* A ring need not break at its start. The last break that the search chose is a better place to
   * begin, since the cubic after it is often short. */
  if (!run->start) search(runs, runs->routes.items[run->count].from, run->count);
  return true;
}

static bool fit_uncached(rcv_run_fitter *runs, const rcv_smooth_run *run) {
  if (runs->fine_grid == 1) return fit_on_grid(runs, run, 1);
  if (rcv_is_whole(run->origin) && (!run->end || rcv_is_whole(run->end->at))) {
    if (!fit_on_grid(runs, run, 1)) return false;
    if (runs->fitted.bound <= runs->tolerance) return true;
  }
  return fit_on_grid(runs, run, runs->fine_grid);
}

const rcv_fitted_run *rcv_fit_run(rcv_run_fitter *runs, const rcv_smooth_run *run) {
  /* A key does not say where the origin lies between whole numbers. */
  const bool has_key =
      run->count <= RCV_MAX_KEY_CURVES && (runs->fine_grid == 1 || rcv_is_whole(run->origin));
  if (has_key) {
    make_key(run, runs->tolerance, &runs->key);
    const rcv_fitted_run *known = rcv_run_cache_find(runs->cache, &runs->key);
    if (known) return known;
  }
  if (!fit_uncached(runs, run)) return NULL;
  if (has_key) rcv_run_cache_store(runs->cache, &runs->key, &runs->fitted);
  return &runs->fitted;
}
