/* A sweep from left to right keeps the chains in order from top to bottom. That order changes only
 * where one starts, ends or crosses its neighbour, so the sweep stops only there, and counts the
 * winding to see which chains part the fill from the outside. Stops are at whole fixed-point
 * units, and the order in a unit is that at its middle, so ties and near misses cannot loop. */
#include "raster/silhouette.h"

#include <string.h>

/* The sweep may take this many steps for one shape, which is a few seconds. */
#define MAX_WORK 1000000000

typedef struct rcv_swept_chain {
  rcv_chord_chain chain;
  int32_t vertex;                      /* the left end of a chord that the sweep has reached */
  int32_t role, role_since;            /* 1 with the fill below, -1 with it above, else 0 */
  int32_t clear_until;                 /* how far it is known to stay above... */
  const struct rcv_swept_chain *below; /* ...this neighbour */
} edge;

/* A part of a chain that lies on the boundary. */
typedef struct rcv_chain_stretch {
  edge *edge;
  int32_t from, to, role;
} stretch;

typedef struct sweep {
  const int32_t *xs, *ys;
  int32_t x;
  edge **active;
  size_t active_count;
  uint64_t work;
} sweep;

void rcv_silhouette_finder_free(rcv_silhouette_finder *finder) {
  free(finder->chains.items);
  free(finder->order.items);
  free(finder->edges.items);
  free(finder->active.items);
  free(finder->stretches.items);
  rcv_polyline_free(&finder->boundary);
}

static inline double height_on_chord(const sweep *s, int32_t from, int32_t to, double x) {
  const double slope = (double)(s->ys[to] - s->ys[from]) / (s->xs[to] - s->xs[from]);
  return s->ys[from] + (x - s->xs[from]) * slope;
}

static inline double height_at_sweep(const sweep *s, edge *e) {
  const int32_t step = e->chain.heading;
  int32_t vertex = e->vertex;
  while (s->xs[vertex + step] <= s->x) vertex += step;
  e->vertex = vertex;
  return height_on_chord(s, vertex, vertex + step, s->x + 0.5);
}

static inline bool is_below(const sweep *s, edge *a, edge *b) {
  if (a->chain.bottom <= b->chain.top) return false;
  return a->chain.top >= b->chain.bottom || height_at_sweep(s, a) > height_at_sweep(s, b);
}

/* Where the chord from `a`, which ends up below the chord from `b`, passes it. */
static int32_t crossing(const sweep *s, int32_t a, int32_t a_end, int32_t b, int32_t b_end) {
  const int32_t from = rcv_max_int(s->xs[a], s->xs[b]),
                to = rcv_min_int(s->xs[a_end], s->xs[b_end]);
  const double before = height_on_chord(s, b, b_end, from) - height_on_chord(s, a, a_end, from);
  const double after = height_on_chord(s, a, a_end, to) - height_on_chord(s, b, b_end, to);
  const double share = before <= 0 ? 0 : after <= 0 ? 1 : before / (before + after);
  return rcv_max_int(s->x + 1, from + (int32_t)((to - from) * share + 0.5));
}

/* Two chords end at vertices `a` and `b`, having come from the left by those steps. Where the first
 * of them ends, this has the sign of how far the one is below the other. It is exact. */
static inline int64_t chord_offset(const int32_t *xs, const int32_t *ys, ptrdiff_t a,
                                   ptrdiff_t a_step, ptrdiff_t b, ptrdiff_t b_step) {
  const int64_t lead = xs[b] - xs[a];
  const ptrdiff_t a_is_longer = -(ptrdiff_t)(lead < 0);
  const ptrdiff_t far = b + ((a - b) & a_is_longer);
  const ptrdiff_t near = far - (b_step + ((a_step - b_step) & a_is_longer));
  return (int64_t)(ys[a] - ys[b]) * (xs[far] - xs[near]) + lead * (ys[far] - ys[near]);
}

/* The next stop at which `upper` may be below `under`. Both have been brought up to the sweep. */
static int32_t next_crossing(sweep *s, const edge *upper, const edge *under) {
  const int32_t *xs = s->xs, *ys = s->ys;
  const int32_t end = rcv_min_int(upper->chain.right, under->chain.right);
  const ptrdiff_t a_step = upper->chain.heading, b_step = under->chain.heading;
  ptrdiff_t a = upper->vertex + a_step, b = under->vertex + b_step;
  for (uint64_t steps = 1;; steps++) {
    const int64_t offset = chord_offset(xs, ys, a, a_step, b, b_step);
    if (offset > 0 || rcv_min_int(xs[a], xs[b]) >= end) {
      s->work += steps;
      if (offset <= 0) return INT32_MAX;
      return crossing(s, (int32_t)(a - a_step), (int32_t)a, (int32_t)(b - b_step), (int32_t)b);
    }
    const int32_t lead = xs[b] - xs[a];
    a += a_step & -(ptrdiff_t)(lead >= 0);
    b += b_step & -(ptrdiff_t)(lead <= 0);
  }
}

static void drop_ended(sweep *s) {
  size_t kept = 0;
  for (size_t i = 0; i < s->active_count; i++) {
    s->active[kept] = s->active[i];
    kept += s->active[i]->chain.right > s->x;
  }
  s->active_count = kept;
}

static void insert(sweep *s, edge *e) {
  size_t place = s->active_count++;
  for (; place > 0 && is_below(s, s->active[place - 1], e); place--)
    s->active[place] = s->active[place - 1];
  s->active[place] = e;
  s->work += s->active_count - place;
}

/* Swaps the neighbours that have crossed, and finds how far each new pair stays in order. */
static void restore_order(sweep *s) {
  for (size_t i = 1; i < s->active_count; i++) {
    edge *upper = s->active[i - 1], *under = s->active[i];
    if (upper->below == under && upper->clear_until > s->x) continue;
    if (is_below(s, upper, under)) {
      s->active[i - 1] = under;
      s->active[i] = upper;
      s->work++;
      i -= i > 1 ? 2 : 1;
      continue;
    }
    upper->below = under;
    upper->clear_until =
        upper->chain.bottom <= under->chain.top ? INT32_MAX : next_crossing(s, upper, under);
  }
  if (s->active_count > 0) {
    s->active[s->active_count - 1]->below = NULL;
    s->active[s->active_count - 1]->clear_until = INT32_MAX;
  }
}

static bool end_role(rcv_silhouette_finder *finder, edge *e, int32_t x) {
  return e->role == 0 || RCV_PUSH(finder->stretches, (stretch){e, e->role_since, x, e->role});
}

/* Gives each chain its role from here on, and lowers `*stop` to the next end or crossing. */
static bool assign_roles(rcv_silhouette_finder *finder, const sweep *s, int32_t *stop) {
  int32_t winding = 0, next = *stop;
  for (size_t i = 0; i < s->active_count; i++) {
    edge *e = s->active[i];
    const int32_t role = (winding == 0) - (winding + e->chain.heading == 0);
    winding += e->chain.heading;
    next = rcv_min_int(next, rcv_min_int(e->chain.right, e->clear_until));
    if ((role != e->role) & (e->role_since < s->x)) {
      if (!end_role(finder, e, s->x)) return false;
      e->role_since = s->x;
    }
    e->role = role;
  }
  *stop = next;
  return true;
}

static int compare_keys(const void *first, const void *second) {
  const uint64_t a = *(const uint64_t *)first, b = *(const uint64_t *)second;
  return (a > b) - (a < b);
}

static edge make_edge(const rcv_chord_chain *chain) {
  return (edge){*chain, .vertex = chain->first, .role_since = chain->left};
}

/* Makes the edges, ordered by their left ends. */
static void make_edges(rcv_silhouette_finder *finder, const rcv_chord_chain *chains, size_t count) {
  enum { FEW_CHAINS = 128 }; /* so few are ranked faster by counting, which has no branches */
  if (count > FEW_CHAINS) {
    uint64_t *keys = finder->order.items;
    for (size_t i = 0; i < count; i++) keys[i] = (uint64_t)chains[i].left << 32 | i;
    qsort(keys, count, sizeof *keys, compare_keys);
    for (size_t i = 0; i < count; i++)
      finder->edges.items[i] = make_edge(&chains[(uint32_t)keys[i]]);
    return;
  }
  int32_t lefts[FEW_CHAINS];
  uint8_t ties[FEW_CHAINS] = {0};
  for (size_t i = 0; i < count; i++) lefts[i] = chains[i].left;
  for (size_t i = 0; i < count; i++) {
    int32_t rank = 0;
    for (size_t k = 0; k < count; k++) rank += lefts[k] < lefts[i];
    finder->edges.items[rank + ties[rank]++] = make_edge(&chains[i]);
  }
}

static rcv_status run_sweep(rcv_silhouette_finder *finder, sweep *s, size_t count,
                            rcv_error *error) {
  edge *waiting = finder->edges.items, *const end = waiting + count;
  for (s->x = waiting->chain.left; s->x < INT32_MAX;) {
    drop_ended(s);
    for (; waiting < end && waiting->chain.left == s->x && s->work <= MAX_WORK; waiting++)
      insert(s, waiting);
    s->work += s->active_count;
    if (s->work > MAX_WORK)
      return RCV_FAIL(error, RCV_ERROR_LIMIT, "a shape crosses itself too often to be filled");
    restore_order(s);
    int32_t stop = waiting < end ? waiting->chain.left : INT32_MAX;
    if (!assign_roles(finder, s, &stop)) return RCV_FAIL_MEMORY(error);
    s->x = stop;
  }
  return RCV_OK;
}

/* Whether every chain is boundary from end to end, with the fill on the same hand. */
static bool is_own_boundary(const edge *edges, size_t count) {
  const int32_t hand = edges[0].role * edges[0].chain.heading;
  bool is_whole = true;
  for (const edge *e = edges; e < edges + count; e++)
    is_whole &= (e->role_since == e->chain.left) & (e->role * e->chain.heading == hand);
  return is_whole;
}

static void reverse(int32_t *values, size_t count) {
  for (size_t low = 0, high = count - 1; low < high; low++, high--) {
    const int32_t value = values[low];
    values[low] = values[high];
    values[high] = value;
  }
}

/* A chain's stretches come from left to right, so its vertex only moves on. */
static rcv_status add_stretch(rcv_polyline *out, const sweep *s, stretch part, rcv_error *error) {
  const int32_t step = part.edge->chain.heading;
  int32_t from = part.edge->vertex;
  while (s->xs[from + step] <= part.from) from += step;
  int32_t to = from;
  while (s->xs[to + step] < part.to) to += step;
  part.edge->vertex = to;
  const size_t start = out->count, count = (size_t)abs(to - from) + 2;
  RCV_TRY(rcv_polyline_reserve(out, start + count + 1, error));
  rcv_polyline_add(out, part.from,
                   (int32_t)(height_on_chord(s, from, from + step, part.from) + .5));
  for (int32_t i = from; i != to; i += step)
    rcv_polyline_add(out, s->xs[i + step], s->ys[i + step]);
  rcv_polyline_add(out, part.to, (int32_t)(height_on_chord(s, to, to + step, part.to) + .5));
  if (part.role < 0) {
    reverse(out->x + start, count);
    reverse(out->y + start, count);
  }
  rcv_polyline_add(out, 0, RCV_GAP);
  return RCV_OK;
}

static rcv_status join_stretches(rcv_silhouette_finder *finder, const sweep *s, size_t count,
                                 rcv_error *error) {
  for (edge *e = finder->edges.items; e < finder->edges.items + count; e++) {
    if (!end_role(finder, e, e->chain.right)) return RCV_FAIL_MEMORY(error);
    e->vertex = e->chain.first;
  }
  rcv_polyline *out = &finder->boundary;
  out->count = 0;
  RCV_TRY(rcv_polyline_reserve(out, 1, error));
  rcv_polyline_add(out, 0, RCV_GAP);
  for (size_t i = 0; i < finder->stretches.count; i++)
    RCV_TRY(add_stretch(out, s, finder->stretches.items[i], error));
  rcv_polyline_finish(out);
  return RCV_OK;
}

rcv_status rcv_find_silhouette(rcv_silhouette_finder *finder, const rcv_polyline *line,
                               const rcv_polyline **boundary, rcv_error *error) {
  *boundary = line;
  if (!rcv_find_chains(line, &finder->chains)) return RCV_FAIL_MEMORY(error);
  const size_t chain_count = finder->chains.count;
  if (chain_count == 0) return RCV_OK;
  if (!RCV_RESERVE(finder->order, chain_count) || !RCV_RESERVE(finder->edges, chain_count) ||
      !RCV_RESERVE(finder->active, chain_count))
    return RCV_FAIL_MEMORY(error);
  make_edges(finder, finder->chains.items, chain_count);
  finder->stretches.count = 0;
  sweep s = {.xs = line->x, .ys = line->y, .active = finder->active.items};
  RCV_TRY(run_sweep(finder, &s, chain_count, error));
  if (is_own_boundary(finder->edges.items, chain_count)) return RCV_OK;
  *boundary = &finder->boundary;
  return join_stretches(finder, &s, chain_count, error);
}
