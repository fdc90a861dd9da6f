#include "refit/breaks.h"

/* Among routes with equally few cubics, those that break at the designer's points cost less. */
#define CUBIC_COST ((uint64_t)1 << 32)
#define IMPLIED_BREAK_COST 1

static rcv_stretch part_of(const rcv_stretch *run, size_t from, size_t to) {
  return (rcv_stretch){run->curves + from, run->joins + from, run->samples + from, to - from};
}

static rcv_fit_verdict try_piece(rcv_cubic_fitter *fitter, const rcv_stretch *run, size_t from,
                                 size_t to, rcv_route *route) {
  const rcv_stretch part = part_of(run, from, to);
  const rcv_fit_verdict verdict = rcv_merge(fitter, &part, &route->piece);
  if (verdict == RCV_FITS) route->from = from;
  return verdict;
}

/* Tries the starts from `earliest` on, cheapest first, and returns the new earliest. */
static size_t reach_join(rcv_cubic_fitter *fitter, const rcv_stretch *run, size_t earliest,
                         size_t to, rcv_route *routes) {
  routes[to].from = to - 1;
  const size_t base = earliest;
  for (uint32_t tried = 0;;) {
    size_t best = to - 1;
    for (size_t from = to - 1; from-- > earliest;)
      if (!(tried >> (from - base) & 1) && routes[from].cost < routes[best].cost) best = from;
    if (best == to - 1) break;
    const rcv_fit_verdict verdict = try_piece(fitter, run, best, to, &routes[to]);
    if (verdict == RCV_FITS) break;
    if (verdict == RCV_MISSES_WIDELY) earliest = best + 1;
    tried |= 1U << (best - base);
  }
  routes[to].cost = routes[routes[to].from].cost + CUBIC_COST +
                    (run->joins[to].is_implied ? IMPLIED_BREAK_COST : 0);
  return earliest;
}

size_t rcv_choose_breaks(rcv_cubic_fitter *fitter, const rcv_stretch *run, rcv_route *routes) {
  const size_t count = run->count;
  const bool is_short = count > 1 && count <= RCV_LONGEST_SPAN;
  if (is_short && try_piece(fitter, run, 0, count, &routes[count]) == RCV_FITS) return 1;
  routes[0].cost = 0;
  for (size_t to = 1, earliest = 0; to <= count; to++) {
    if (to - earliest > RCV_LONGEST_SPAN || (to == count && earliest == 0 && is_short)) earliest++;
    earliest = reach_join(fitter, run, earliest, to, routes);
  }
  size_t pieces = 0;
  for (size_t to = count; to > 0; to = routes[to].from, pieces++) {
    const rcv_stretch last = part_of(run, routes[to].from, to);
    if (last.count == 1) routes[to].piece = rcv_fit_single(fitter, &last);
  }
  return pieces;
}
