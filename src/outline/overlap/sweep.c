/* Cutting an outline into arcs and finding those that meet. For most glyphs this is all that
 * overlap removal does, so it works on whole chains of arcs for as long as it can. */
#include "outline/overlap/graph.h"

#include "curve/xy.h"
#include "outline/halves.h"
#include "outline/overlap/meeting.h"

enum {
  MAX_ARCS_PER_SEGMENT = 5,
  STRETCH_WORK = 4 /* in box tests */
};

/* ---- Arcs ---- */

static bool is_plainly_an_arc(const rcv_segment *segment) {
  const rcv_point *p = segment->p;
  const rcv_box ends = rcv_box_between(p[0], p[segment->degree]), hull = rcv_hull_box(segment);
  /* With both handles in the box of its ends, even a cubic never turns back. */
  return (hull.min.x == ends.min.x) & (hull.min.y == ends.min.y) & (hull.max.x == ends.max.x) &
         (hull.max.y == ends.max.y);
}

static void add_edge(rcv_graph *graph, const rcv_segment *arc, double from, double to,
                     size_t source, size_t contour) {
  rcv_graph_edge *edge = &graph->edges.items[graph->edges.count++];
  edge->arc = *arc;
  edge->from = from;
  edge->to = to;
  edge->source = (uint32_t)source;
  edge->contour = (uint32_t)contour;
  edge->weight = 1;
  edge->is_fresh = true;
}

static void add_arcs(rcv_graph *graph, const rcv_segment *segment, size_t source, size_t contour) {
  double turns[MAX_ARCS_PER_SEGMENT];
  size_t count = rcv_segment_extrema(segment, (rcv_point){1, 0}, turns);
  count += rcv_segment_extrema(segment, (rcv_point){0, 1}, turns + count);
  rcv_sort_key order[MAX_ARCS_PER_SEGMENT];
  for (size_t i = 0; i < count; i++) order[i] = (rcv_sort_key){turns[i], 0};
  rcv_sort_keys(order, count);
  order[count].key = 1;
  double from = 0;
  for (size_t i = 0; i <= count; i++) {
    const double to = order[i].key;
    const rcv_segment arc = rcv_segment_part(segment, from, to);
    if (i < count) {
      const rcv_segment rest = rcv_segment_part(segment, to, 1);
      if (rcv_min(rcv_box_span(rcv_hull_box(&arc)), rcv_box_span(rcv_hull_box(&rest))) <=
          graph->reach)
        continue;
    }
    add_edge(graph, &arc, from, to, source, contour);
    from = to;
  }
}

bool rcv_graph_load(rcv_graph *graph, const rcv_outline *outline, double reach) {
  graph->reach = reach;
  graph->edges.count = 0;
  const size_t most_edges = MAX_ARCS_PER_SEGMENT * outline->segments.count;
  if (!rcv_graph_allocated(graph, RCV_RESERVE(graph->edges, most_edges))) return false;
  for (size_t c = 0; c < outline->contours.count; c++) {
    const rcv_contour contour = outline->contours.items[c];
    for (size_t i = contour.first; i < contour.first + contour.count; i++) {
      const rcv_segment *segment = &outline->segments.items[i];
      if (is_plainly_an_arc(segment))
        add_edge(graph, segment, 0, 1, i, c);
      else
        add_arcs(graph, segment, i, c);
    }
  }
  return true;
}

/* ---- Pairs of edges ---- */

static bool leads_to(const rcv_graph *graph, uint32_t from, uint32_t to) {
  const rcv_graph_edge *edges = graph->edges.items;
  const uint32_t contour = edges[from].contour;
  if (edges[to].contour != contour) return false;
  const bool is_last = from + 1 == graph->edges.count || edges[from + 1].contour != contour;
  return is_last ? to == 0 || edges[to - 1].contour != contour : to == from + 1;
}

static void meet_edges(rcv_graph *graph, uint32_t first, uint32_t second) {
  const rcv_graph_edge *a = &graph->edges.items[first], *b = &graph->edges.items[second];
  if (!a->is_fresh && !b->is_fresh) return;
  rcv_meeting meeting;
  rcv_arcs_meet(&a->arc, &b->arc, graph->reach, &graph->work, &meeting);
  for (uint32_t i = 0; i < meeting.cut_count; i++) {
    const rcv_arc_cut *cut = &meeting.cuts[i];
    const rcv_edge_cut edge_cut = {cut->arc == 0 ? first : second, cut->t, cut->point};
    rcv_graph_allocated(graph, RCV_PUSH(graph->cuts, edge_cut));
  }
  graph->needs_weld |= meeting.needs_weld;
  if (meeting.cut_count > 0 || meeting.needs_weld ||
      (meeting.shared_ends > 0 && meeting.shared_ends > (uint32_t)leads_to(graph, first, second) +
                                                            leads_to(graph, second, first)))
    rcv_graph_allocated(graph,
                        RCV_PUSH(graph->touches, (rcv_contour_pair){a->contour, b->contour}));
}

/* ---- Chains ---- */

static inline rcv_xy start_of(const rcv_graph *graph, uint32_t edge) {
  return rcv_xy_of(graph->edges.items[edge].arc.p);
}

static inline rcv_xy end_of(const rcv_graph *graph, uint32_t edge) {
  const rcv_segment *arc = &graph->edges.items[edge].arc;
  return rcv_xy_of(&arc->p[arc->degree]);
}

/* A stretch of a chain, by its ends. */
typedef struct stretch {
  rcv_xy start, end;
  uint32_t first, count;
} stretch;

static inline stretch stretch_of(const rcv_graph *graph, uint32_t first, uint32_t count) {
  return (stretch){start_of(graph, first), end_of(graph, first + count - 1), first, count};
}

/* As rcv_boxes_meet. */
static inline bool spans_meet(rcv_xy a_min, rcv_xy a_max, rcv_xy b_min, rcv_xy b_max,
                              double reach) {
  const rcv_xy gap = rcv_xy_max(a_min - (b_max + reach), b_min - (a_max + reach));
  return rcv_max(gap[0], gap[1]) <= 0;
}

static void meet_stretches(rcv_graph *graph, const stretch *a, const stretch *b) {
  if ((graph->work -= STRETCH_WORK) < 0) return;
  if (a->count == 1 && b->count == 1) {
    meet_edges(graph, a->first, b->first);
    return;
  }
  const stretch *longer = a->count >= b->count ? a : b, *other = longer == a ? b : a;
  const uint32_t half = longer->count / 2;
  const rcv_xy middle = start_of(graph, longer->first + half);
  const rcv_xy min = rcv_xy_min(other->start, other->end),
               max = rcv_xy_max(other->start, other->end);
  if (spans_meet(rcv_xy_min(longer->start, middle), rcv_xy_max(longer->start, middle), min, max,
                 graph->reach))
    meet_stretches(graph, &(stretch){longer->start, middle, longer->first, half}, other);
  if (spans_meet(rcv_xy_min(middle, longer->end), rcv_xy_max(middle, longer->end), min, max,
                 graph->reach))
    meet_stretches(
        graph, &(stretch){middle, longer->end, longer->first + half, longer->count - half}, other);
}

static void meet_chains(rcv_graph *graph, const rcv_monotone_chain *a,
                        const rcv_monotone_chain *b) {
  const stretch first = stretch_of(graph, a->first, a->count),
                second = stretch_of(graph, b->first, b->count);
  meet_stretches(graph, &first, &second);
}

static inline bool is_same_place(rcv_xy a, rcv_xy b) { return rcv_xy_sum(rcv_xy_abs(a - b)) <= 0; }

/* Whether an edge goes on from the one before it in x or in y, as at any extremum. Their two chains
 * then meet nowhere else. */
static inline bool carries_on(const rcv_graph *graph, uint32_t before, uint32_t after) {
  const rcv_xy joint = start_of(graph, after);
  const rcv_xy in = joint - start_of(graph, before), out = end_of(graph, after) - joint;
  const rcv_xy onward = rcv_xy_max(rcv_xy_min(in, out), rcv_xy_min(-in, -out));
  return is_same_place(end_of(graph, before), joint) &&
         rcv_max(onward[0], onward[1]) > graph->reach;
}

/* A bit for each way that the arc travels: right, up, left, down. */
static unsigned headings(const rcv_segment *arc) {
  const rcv_point chord = rcv_sub(rcv_segment_end(arc), arc->p[0]);
  return (unsigned)((chord.x > 0) | (chord.y > 0) << 1 | (chord.x < 0) << 2 | (chord.y < 0) << 3);
}

/* Lists the first edge of each chain, with no branch, and returns their number. */
static size_t list_chain_starts(const rcv_graph *graph, uint32_t *starts) {
  const rcv_graph_edge *edges = graph->edges.items;
  if (graph->edges.count == 0) return 0;
  size_t count = 1;
  starts[0] = 0;
  unsigned ways = headings(&edges[0].arc);
  for (uint32_t i = 1; i < graph->edges.count; i++) {
    const unsigned own = headings(&edges[i].arc);
    ways |= own;
    const unsigned goes_on = ((ways & ways >> 2) == 0) &
                             (edges[i].contour == edges[i - 1].contour) &
                             is_same_place(start_of(graph, i), end_of(graph, i - 1));
    ways = own | (ways & -goes_on);
    starts[count] = i;
    count += 1 - goes_on;
  }
  return count;
}

static void make_chains(rcv_graph *graph) {
  const rcv_graph_edge *edges = graph->edges.items;
  uint32_t *starts = graph->lists.items;
  const size_t count = graph->chains.count = list_chain_starts(graph, starts);
  for (uint32_t i = 0, contour_start = 0; i < count; i++) {
    const uint32_t first = starts[i],
                   end = i + 1 < count ? starts[i + 1] : (uint32_t)graph->edges.count;
    const bool ends_contour = i + 1 == count || edges[end].contour != edges[first].contour;
    const uint32_t next = ends_contour ? contour_start : i + 1;
    if (ends_contour) contour_start = i + 1;
    const rcv_xy from = start_of(graph, first), to = end_of(graph, end - 1);
    const rcv_xy min = rcv_xy_min(from, to), max = rcv_xy_max(from, to);
    graph->chains.items[i] =
        (rcv_monotone_chain){{{min[0], min[1]}, {max[0], max[1]}},
                             first,
                             end - first,
                             next | ((uint32_t)carries_on(graph, end - 1, starts[next]) - 1)};
    graph->keys.items[i] = (rcv_sort_key){min[0], i};
  }
}

bool rcv_graph_find_meetings(rcv_graph *graph) {
  graph->cuts.count = graph->touches.count = 0;
  graph->needs_weld = false;
  if (!rcv_graph_allocated(graph, RCV_RESERVE(graph->chains, graph->edges.count) &&
                                      RCV_RESERVE(graph->keys, graph->edges.count) &&
                                      RCV_RESERVE(graph->lists, graph->edges.count)))
    return false;
  make_chains(graph);
  const rcv_sort_key *keys = graph->keys.items;
  const rcv_monotone_chain *chains = graph->chains.items;
  const size_t count = graph->chains.count;
  const double reach = graph->reach;
  uint32_t *met = graph->lists.items;
  rcv_sort_keys(graph->keys.items, count);
  for (size_t i = 0; i < count && graph->work >= 0; i++) {
    const rcv_monotone_chain *a = &chains[keys[i].item];
    const uint32_t own = keys[i].item, onward = a->onward;
    const rcv_xy min = rcv_xy_of(&a->box.min), max = rcv_xy_of(&a->box.max);
    /* The chains that it meets are listed first, since a branch on each is hard to predict. */
    size_t j = i + 1, met_count = 0;
    for (const double right = max[0] + reach; j < count && keys[j].key <= right; j++) {
      const uint32_t other = met[met_count] = keys[j].item;
      const rcv_monotone_chain *b = &chains[other];
      met_count += spans_meet(min, max, rcv_xy_of(&b->box.min), rcv_xy_of(&b->box.max), reach) &
                   (onward != other) & (b->onward != own);
    }
    for (size_t k = 0; k < met_count; k++) meet_chains(graph, a, &chains[met[k]]);
    graph->work -= (int64_t)(j - i);
  }
  return graph->work >= 0 && !graph->out_of_memory;
}
