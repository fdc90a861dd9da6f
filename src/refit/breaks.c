/* A shortest path over the run's joins, by dynamic programming. Fitting is the expensive part, so
 * the possible starts of each span are tried cheapest first, until one fits. */
#include "refit/breaks.h"

/* The number of curves decides. Among equals, the route with fewer breaks at implied points wins,
 * since the other points are the designer's. */
#define CURVE_COST ((uint64_t)1 << 32)
#define IMPLIED_BREAK_COST 1

typedef struct search {
  rcv_try_span_function try_span;
  void *context;
  rcv_route *routes;
  size_t earliest; /* no span that starts before this join is worth trying */
} search;

/* Returns the start of the cheapest span that fits and ends at join `to`. */
static size_t best_start(search *self, size_t to) {
  const rcv_route *routes = self->routes;
  const size_t first_bit = self->earliest, single = to - 1;
  for (uint32_t tried = 0;;) {
    size_t best = single;
    for (size_t from = single; from-- > self->earliest;)
      if (!(tried >> (from - first_bit) & 1) && routes[from].cost < routes[best].cost) best = from;
    if (best == single) return single;
    const rcv_fit_verdict verdict = self->try_span(self->context, best, to);
    if (verdict == RCV_FITS) return best;
    if (verdict == RCV_MISSES_WIDELY) self->earliest = best + 1;
    tried |= 1U << (best - first_bit);
  }
}

static void find_routes(search *self, const rcv_join *joins, size_t count, bool skips_whole) {
  rcv_route *routes = self->routes;
  routes[0].cost = 0;
  for (size_t to = 1; to <= count; to++) {
    const bool was_tried = skips_whole && to == count && self->earliest == 0;
    if (was_tried || to - self->earliest > RCV_MAX_SPAN_CURVES) self->earliest++;
    const size_t from = best_start(self, to);
    routes[to] = (rcv_route){from, routes[from].cost + CURVE_COST +
                                       (joins[to].is_implied ? IMPLIED_BREAK_COST : 0)};
  }
}

size_t rcv_choose_breaks(const rcv_join *joins, size_t count, rcv_try_span_function try_span,
                         void *context, rcv_route *routes) {
  /* Most runs are one curve of the design, so the whole run is tried first. */
  const bool tries_whole = count > 1 && count <= RCV_MAX_SPAN_CURVES;
  if (tries_whole && try_span(context, 0, count) == RCV_FITS) {
    routes[count].from = 0;
    return 1;
  }
  search self = {try_span, context, routes, 0};
  find_routes(&self, joins, count, tries_whole);
  return (size_t)(routes[count].cost / CURVE_COST);
}

bool rcv_breaks_are_mirrored(const rcv_route *routes, size_t count) {
  /* The first span's image must be the last span, the second's the one before it, and so on. */
  for (size_t to = count; to > 0; to = routes[to].from)
    if (routes[count - routes[to].from].from != count - to) return false;
  return true;
}

typedef struct mirrored_question {
  rcv_try_span_function try_span;
  void *context;
  size_t count;
} mirrored_question;

static rcv_fit_verdict try_with_image(void *context, size_t from, size_t to) {
  const mirrored_question *ask = context;
  const rcv_fit_verdict verdict = ask->try_span(ask->context, ask->count - to, ask->count - from);
  return verdict == RCV_FITS ? ask->try_span(ask->context, from, to) : verdict;
}

size_t rcv_choose_mirrored_breaks(const rcv_join *joins, size_t count,
                                  rcv_try_span_function try_span, void *context,
                                  rcv_route *routes) {
  mirrored_question ask = {try_span, context, count};
  search self = {try_with_image, &ask, routes, 0};
  find_routes(&self, joins, count / 2, false);
  /* The halves meet at a break, or at both ends of a span that lies across the middle. */
  size_t half = count / 2;
  uint64_t cost = 2 * routes[half].cost + count % 2 * CURVE_COST;
  for (size_t from = half; from-- > 0 && count - 2 * from <= RCV_MAX_SPAN_CURVES;) {
    const uint64_t across = 2 * routes[from].cost + CURVE_COST;
    if (across < cost && try_span(context, from, count - from) == RCV_FITS)
      half = from, cost = across;
  }
  if (2 * half < count) routes[count - half].from = half;
  for (size_t to = half; to > 0; to = routes[to].from) {
    const size_t from = routes[to].from;
    routes[count - from].from = count - to;
    /* Several images may have ended at this join, and the callback keeps only its last curve. */
    if (to - from > 1) try_span(context, count - to, count - from);
  }
  return (size_t)(cost / CURVE_COST);
}
