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

size_t rcv_choose_breaks(const rcv_join *joins, size_t count, rcv_try_span_function try_span,
                         void *context, rcv_route *routes) {
  /* Most runs are one curve of the design, so the whole run is tried first. */
  const bool tries_whole = count > 1 && count <= RCV_MAX_SPAN_CURVES;
  if (tries_whole && try_span(context, 0, count) == RCV_FITS) {
    routes[count].from = 0;
    return 1;
  }
  search self = {try_span, context, routes, 0};
  routes[0].cost = 0;
  for (size_t to = 1; to <= count; to++) {
    const bool was_tried = tries_whole && to == count && self.earliest == 0;
    if (was_tried || to - self.earliest > RCV_MAX_SPAN_CURVES) self.earliest++;
    const size_t from = best_start(&self, to);
    routes[to] = (rcv_route){from, routes[from].cost + CURVE_COST +
                                       (joins[to].is_implied ? IMPLIED_BREAK_COST : 0)};
  }
  return (size_t)(routes[count].cost / CURVE_COST);
}
