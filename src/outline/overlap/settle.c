/* Settling the graph. Cutting and welding move edges slightly, which can make new contacts, so the
 * changed edges are met again until nothing changes. */
#include "outline/overlap/settle.h"

#include "outline/overlap/meeting.h"

enum {
  MAX_ROUNDS = 12, /* real glyphs take two or three */
  EDGE_WORK = 128, /* to cut, sort and weld one edge, in box tests */
  COMPARISON_WORK = 256
};
static const uint32_t NONE = UINT32_MAX;

/* Ends are sorted along this slope, the golden ratio less one, to which no row of points in a font
 * is likely to be perpendicular. */
static const double SORT_SLOPE = 0.6180339887;

/* ---- Cutting ---- */

static rcv_graph_edge piece_of(const rcv_graph_edge *edge, const rcv_edge_cut *from,
                               const rcv_edge_cut *to) {
  rcv_graph_edge piece = *edge;
  piece.arc = rcv_segment_part(&edge->arc, from->t, to->t);
  rcv_segment_move_ends(&piece.arc, from->point, to->point);
  piece.from = edge->from + (edge->to - edge->from) * from->t;
  if (to->t < 1) piece.to = edge->from + (edge->to - edge->from) * to->t;
  piece.is_fresh = true;
  return piece;
}

static bool cut_edges(rcv_graph *graph) {
  const rcv_edge_cut *cuts = graph->cuts.items;
  const size_t cut_count = graph->cuts.count;
  if (!rcv_graph_allocated(graph, RCV_RESERVE(graph->spare_edges, graph->edges.count + cut_count) &&
                                      RCV_RESERVE(graph->keys, cut_count)))
    return false;
  rcv_sort_key *order = graph->keys.items;
  for (uint32_t i = 0; i < cut_count; i++)
    order[i] = (rcv_sort_key){cuts[i].edge + cuts[i].t / 2, i};
  rcv_sort_keys(order, cut_count);

  rcv_graph_edges pieces = graph->spare_edges;
  pieces.count = 0;
  for (uint32_t e = 0, next = 0; e < graph->edges.count; e++) {
    rcv_graph_edge *edge = &graph->edges.items[e];
    const uint32_t first = next;
    rcv_edge_cut from = {e, 0, edge->arc.p[0]};
    for (; next < cut_count && cuts[order[next].item].edge == e; next++) {
      const rcv_edge_cut *to = &cuts[order[next].item];
      if (rcv_same_point(from.point, to->point)) continue;
      pieces.items[pieces.count++] = piece_of(edge, &from, to);
      from = *to;
    }
    const rcv_edge_cut end = {e, 1, rcv_segment_end(&edge->arc)};
    edge->is_fresh = false;
    pieces.items[pieces.count++] = next == first ? *edge : piece_of(edge, &from, &end);
  }
  graph->spare_edges = graph->edges;
  graph->edges = pieces;
  return true;
}

/* ---- Welding. End 2e is the start of edge e, and 2e + 1 its end. ---- */

static rcv_point end_point(const rcv_graph *graph, uint32_t end) {
  const rcv_segment *arc = &graph->edges.items[end / 2].arc;
  return end % 2 ? rcv_segment_end(arc) : arc->p[0];
}

static uint32_t *end_vertex(const rcv_graph *graph, uint32_t end) {
  return &graph->edges.items[end / 2].vertices[end % 2];
}

static bool is_source_point(const rcv_graph *graph, uint32_t end) {
  const rcv_graph_edge *edge = &graph->edges.items[end / 2];
  return end % 2 ? edge->to == 1 : edge->from == 0;
}

static void join_vertex(rcv_graph *graph, uint32_t end, rcv_point point) {
  if (*end_vertex(graph, end) != NONE) return;
  const rcv_point gap = rcv_sub(end_point(graph, end), point);
  if (rcv_dot(gap, gap) > graph->reach * graph->reach) return;
  *end_vertex(graph, end) = graph->vertex_count;
  if (gap.x == 0 && gap.y == 0) return;
  rcv_graph_edge *edge = &graph->edges.items[end / 2];
  rcv_segment_move_ends(&edge->arc, end % 2 ? edge->arc.p[0] : point,
                        end % 2 ? point : rcv_segment_end(&edge->arc));
  edge->is_fresh = true;
}

/* Makes a vertex of the end at `place` in the sorted keys, and of all free ends within reach. */
static void make_vertex(rcv_graph *graph, size_t place) {
  const rcv_sort_key *keys = graph->keys.items;
  const rcv_point point = end_point(graph, keys[place].item);
  const double window = (1 + SORT_SLOPE) * graph->reach;
  size_t i = place;
  while (i > 0 && keys[i - 1].key >= keys[place].key - window) i--;
  for (; i < graph->keys.count && keys[i].key <= keys[place].key + window; i++, graph->work--)
    join_vertex(graph, keys[i].item, point);
  graph->vertex_count++;
}

static bool weld_ends(rcv_graph *graph) {
  const size_t count = 2 * graph->edges.count;
  if (!rcv_graph_allocated(graph, RCV_RESERVE(graph->keys, count))) return false;
  rcv_sort_key *keys = graph->keys.items;
  for (uint32_t end = 0; end < count; end++) {
    const rcv_point point = end_point(graph, end);
    keys[end] = (rcv_sort_key){point.x + SORT_SLOPE * point.y, end};
    *end_vertex(graph, end) = NONE;
  }
  graph->keys.count = count;
  rcv_sort_keys(keys, count);
  graph->vertex_count = 0;
  /* The source's own points go first, so that computed ones move to them. */
  for (int pass = 0; pass < 2; pass++)
    for (size_t i = 0; i < count && graph->work >= 0; i++)
      if (*end_vertex(graph, keys[i].item) == NONE &&
          (pass == 1 || is_source_point(graph, keys[i].item)))
        make_vertex(graph, i);
  return graph->work >= 0;
}

/* ---- Merging ---- */

static bool absorb(rcv_graph *graph, rcv_graph_edge *kept, rcv_graph_edge *twin) {
  graph->work--;
  if (kept->vertices[0] + kept->vertices[1] != twin->vertices[0] + twin->vertices[1]) return false;
  graph->work -= COMPARISON_WORK;
  if (!rcv_arcs_coincide(&kept->arc, &twin->arc, graph->reach)) return false;
  kept->weight += kept->vertices[0] == twin->vertices[0] ? twin->weight : -twin->weight;
  twin->weight = 0;
  return true;
}

/* Makes coincident edges one, and drops those that change no winding number. */
static bool merge_edges(rcv_graph *graph) {
  if (!rcv_graph_allocated(graph,
                           RCV_RESERVE(graph->lists, graph->vertex_count + graph->edges.count)))
    return false;
  rcv_graph_edge *edges = graph->edges.items;
  /* Each edge is listed at the lower of its vertices. */
  uint32_t *heads = graph->lists.items, *links = heads + graph->vertex_count;
  for (uint32_t v = 0; v < graph->vertex_count; v++) heads[v] = NONE;
  for (uint32_t e = 0; e < graph->edges.count && graph->work >= 0; e++) {
    const uint32_t *ends = edges[e].vertices;
    if (ends[0] == ends[1]) {
      edges[e].weight = 0;
      continue;
    }
    uint32_t *head = &heads[ends[ends[1] < ends[0]]], other = *head;
    while (other != NONE && !absorb(graph, &edges[other], &edges[e])) other = links[other];
    if (other != NONE) continue;
    links[e] = *head;
    *head = e;
  }
  size_t kept = 0;
  for (size_t e = 0; e < graph->edges.count; e++)
    if (edges[e].weight != 0) edges[kept++] = edges[e];
  graph->edges.count = kept;
  return graph->work >= 0;
}

bool rcv_graph_settle(rcv_graph *graph) {
  for (int round = 0; round < MAX_ROUNDS; round++) {
    graph->work -= EDGE_WORK * (int64_t)(graph->edges.count + graph->cuts.count);
    if (graph->work < 0 || !cut_edges(graph) || !weld_ends(graph) || !merge_edges(graph) ||
        !rcv_graph_find_meetings(graph))
      return false;
    if (graph->cuts.count == 0 && !graph->needs_weld) return true;
  }
  return false;
}
