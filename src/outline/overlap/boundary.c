#include "outline/overlap/boundary.h"

#include "outline/halves.h"
#include "outline/winding.h"

static const uint32_t NONE = UINT32_MAX;
enum { CROSSING_WORK = 8 }; /* in box tests */

/* Welding may have removed a part of a segment up to this many reaches long. The value is
 * empirical. */
static const double MAX_WELDED_LENGTH = 4;
/* An edge's direction at a vertex is taken over this much of its parameter, so that tangent edges
 * differ. The value is empirical. */
static const double DIRECTION_SPAN = 1.0 / 1024;

/* ---- Which edges show ---- */

/* The one edge of a chain whose ends lie on opposite sides of a height within the chain's box. */
static const rcv_graph_edge *edge_at_height(const rcv_graph *graph, const rcv_monotone_chain *chain,
                                            double y) {
  const rcv_graph_edge *first = &graph->edges.items[chain->first];
  const bool starts_above = first->arc.p[0].y > y;
  for (uint32_t count = chain->count; count > 1;) {
    const uint32_t half = count / 2;
    const bool is_later = (first[half].arc.p[0].y > y) == starts_above;
    first += is_later ? half : 0;
    count = is_later ? count - half : half;
  }
  return first;
}

static int winding_on_left(rcv_graph *graph, const rcv_graph_edge *edge, double t) {
  const rcv_point point = rcv_segment_point(&edge->arc, t);
  int winding = 0;
  graph->work -= (int64_t)graph->chains.count;
  for (size_t i = 0; i < graph->chains.count; i++) {
    if (!rcv_ray_may_cross(&graph->chains.items[i].box, point)) continue;
    const rcv_graph_edge *other = edge_at_height(graph, &graph->chains.items[i], point.y);
    if (other != edge) winding += other->weight * rcv_segment_winding(&other->arc, point);
    graph->work -= CROSSING_WORK;
  }
  /* Leaving the edge out gives the side toward +x, or else the side on which the ray passes it. */
  const rcv_point start = edge->arc.p[0], end = rcv_segment_end(&edge->arc);
  const bool starts_above = start.y > point.y, ends_above = end.y > point.y;
  const bool is_left = starts_above != ends_above ? starts_above : (end.x > start.x) != ends_above;
  return is_left ? winding : winding + edge->weight;
}

bool rcv_boundary_classify(rcv_boundary *boundary, rcv_graph *graph, double t) {
  const rcv_graph_edge *edges = graph->edges.items;
  const size_t count = graph->edges.count;
  if (!rcv_graph_allocated(graph, RCV_RESERVE(boundary->passages, count) &&
                                      RCV_RESERVE(graph->lists, graph->vertex_count)))
    return false;
  uint32_t *valences = graph->lists.items;
  for (uint32_t v = 0; v < graph->vertex_count; v++) valences[v] = 0;
  for (size_t e = 0; e < count; e++) {
    valences[edges[e].vertices[0]]++;
    valences[edges[e].vertices[1]]++;
  }
  /* Between junctions the winding numbers cannot change, so the longest edge answers for all. */
  for (size_t first = 0, end; first < count; first = end) {
    const rcv_graph_edge *longest = &edges[first];
    for (end = first + 1; end < count; end++) {
      const uint32_t joint = edges[end].vertices[0];
      if (joint != edges[end - 1].vertices[1] || valences[joint] != 2) break;
      if (rcv_box_span(rcv_hull_box(&edges[end].arc)) > rcv_box_span(rcv_hull_box(&longest->arc)))
        longest = &edges[end];
    }
    if (graph->work < 0) return false;
    const int left = winding_on_left(graph, longest, t), right = left - longest->weight;
    for (size_t e = first; e < end; e++)
      boundary->passages.items[e] =
          (rcv_passage){(int8_t)((left != 0) - (right != 0)), false, false, NONE, NONE};
  }
  return true;
}

/* ---- Joining them ---- */

typedef struct tracer {
  rcv_graph *graph;
  const rcv_outline *source;
  rcv_passage *passages;
  uint32_t *exits; /* for each vertex, the first of the edges that leave it */
} tracer;

static rcv_boundary_piece piece_of(const tracer *trace, uint32_t index) {
  const rcv_graph_edge *edge = &trace->graph->edges.items[index];
  const rcv_point start = edge->arc.p[0], end = rcv_segment_end(&edge->arc);
  return trace->passages[index].direction > 0
             ? (rcv_boundary_piece){edge->source, edge->from, edge->to, start, end}
             : (rcv_boundary_piece){edge->source, edge->to, edge->from, end, start};
}

static bool is_swallowed(const tracer *trace, uint32_t source, double from, double to) {
  if (from == to) return true;
  const rcv_segment part = rcv_segment_part(&trace->source->segments.items[source], from, to);
  return rcv_box_span(rcv_hull_box(&part)) <= MAX_WELDED_LENGTH * trace->graph->reach;
}

/* Whether the source goes straight on from one edge to the other. */
static bool source_continues(const tracer *trace, uint32_t from, uint32_t to) {
  const rcv_graph_edge *edges = trace->graph->edges.items;
  const int8_t direction = trace->passages[from].direction;
  if (direction != trace->passages[to].direction || edges[from].contour != edges[to].contour)
    return false;
  const rcv_graph_edge *early = &edges[direction > 0 ? from : to];
  const rcv_graph_edge *late = &edges[direction > 0 ? to : from];
  if (early->source == late->source && early->to == late->from) return true;
  const rcv_contour contour = trace->source->contours.items[early->contour];
  return early->to == 1 && late->from == 0 &&
         late->source == contour.first + (early->source - contour.first + 1) % contour.count;
}

/* Returns the direction from the start or the end of an edge into the edge. */
static rcv_point lead_of(const rcv_graph_edge *edge, bool at_start) {
  const rcv_segment *arc = &edge->arc;
  return at_start ? rcv_sub(rcv_segment_point(arc, DIRECTION_SPAN), arc->p[0])
                  : rcv_sub(rcv_segment_point(arc, 1 - DIRECTION_SPAN), rcv_segment_end(arc));
}

/* Grows with the turn to the left, from -2 for a reversal to the right to 2 for one to the left. */
static double leftness(const tracer *trace, uint32_t from, uint32_t to) {
  const rcv_graph_edge *edges = trace->graph->edges.items;
  const rcv_point back = rcv_unit(lead_of(&edges[from], trace->passages[from].direction < 0));
  const rcv_point on = rcv_unit(lead_of(&edges[to], trace->passages[to].direction > 0));
  return copysign(1 + rcv_dot(back, on), rcv_cross(on, back));
}

/* Taking the leftmost edge at a vertex stays with the same area of ink, so shapes that only touch
 * stay apart. */
static uint32_t choose_exit(const tracer *trace, uint32_t from, bool only_as_in_source) {
  const rcv_passage *passages = trace->passages;
  const uint32_t vertex = trace->graph->edges.items[from].vertices[passages[from].direction > 0];
  uint32_t best = NONE;
  for (uint32_t to = trace->exits[vertex]; to != NONE; to = passages[to].neighbor) {
    trace->graph->work--;
    if (passages[to].is_entered || (only_as_in_source && !source_continues(trace, from, to)))
      continue;
    if (best == NONE || leftness(trace, from, to) > leftness(trace, from, best)) best = to;
  }
  return best;
}

static bool link_passages(const tracer *trace) {
  const rcv_graph *graph = trace->graph;
  rcv_passage *passages = trace->passages;
  for (uint32_t v = 0; v < graph->vertex_count; v++) trace->exits[v] = NONE;
  for (uint32_t e = 0; e < graph->edges.count; e++) {
    if (passages[e].direction == 0) continue;
    uint32_t *head = &trace->exits[graph->edges.items[e].vertices[passages[e].direction < 0]];
    passages[e].neighbor = *head;
    *head = e;
  }
  /* The source's own joints go first, which keeps its smooth runs whole. */
  for (int pass = 0; pass < 2; pass++) {
    for (uint32_t e = 0; e < graph->edges.count; e++) {
      if (passages[e].direction == 0 || passages[e].next != NONE) continue;
      passages[e].next = choose_exit(trace, e, pass == 0);
      if (graph->work < 0 || (passages[e].next == NONE && pass == 1)) return false;
      if (passages[e].next != NONE) passages[passages[e].next].is_entered = true;
    }
  }
  return true;
}

/* ---- Drawing them ---- */

static bool is_whole(const rcv_boundary_piece *piece) { return fabs(piece->to - piece->from) == 1; }

static bool are_in_line(const tracer *trace, const rcv_boundary_piece *a,
                        const rcv_boundary_piece *b) {
  const rcv_segment *segments = trace->source->segments.items;
  if (segments[a->source].degree != 1 || segments[b->source].degree != 1) return false;
  const rcv_point u = rcv_sub(a->end, a->start), v = rcv_sub(b->end, b->start);
  return rcv_dot(u, v) > 0 &&
         fabs(rcv_cross(u, v)) <= trace->graph->reach * rcv_min(rcv_length(u), rcv_length(v));
}

static bool ends_at_source_point(const tracer *trace, uint32_t edge) {
  const rcv_graph_edge *edges = trace->graph->edges.items;
  const uint32_t next = trace->passages[edge].next;
  return edges[edge].source != edges[next].source && source_continues(trace, edge, next);
}

/* Lengthens `a`, whose last edge is `last`, by `b`, if they make one segment. */
static bool extend(const tracer *trace, rcv_boundary_piece *a, const rcv_boundary_piece *b,
                   uint32_t last) {
  if (a->source == b->source && (a->to > a->from) == (b->to > b->from) &&
      is_swallowed(trace, a->source, a->to, b->from))
    a->to = b->to;
  else if (!are_in_line(trace, a, b) || ends_at_source_point(trace, last))
    return false;
  a->end = b->end;
  return true;
}

static void draw_piece(const tracer *trace, rcv_boundary_piece piece, rcv_outline *result) {
  const rcv_segment *source = &trace->source->segments.items[piece.source];
  if (!is_whole(&piece)) {
    const double start = piece.from > piece.to, end = 1 - start;
    if (is_swallowed(trace, piece.source, start, piece.from)) piece.from = start;
    if (is_swallowed(trace, piece.source, piece.to, end)) piece.to = end;
  }
  rcv_segment segment = rcv_segment_part(source, piece.from, piece.to);
  rcv_segment_move_ends(&segment, piece.start, piece.end);
  rcv_outline_add_segment(result, &segment);
}

static void draw_contour(const tracer *trace, uint32_t first, rcv_boundary_piece *pieces,
                         rcv_outline *result) {
  size_t count = 0;
  uint32_t last = first;
  for (uint32_t e = first; !trace->passages[e].is_drawn; last = e, e = trace->passages[e].next) {
    const rcv_boundary_piece piece = piece_of(trace, e);
    if (count == 0 || !extend(trace, &pieces[count - 1], &piece, last)) pieces[count++] = piece;
    trace->passages[e].is_drawn = true;
  }
  if (count > 1 && extend(trace, &pieces[count - 1], &pieces[0], last)) pieces[0] = pieces[--count];
  rcv_outline_move_to(result, pieces[0].start);
  for (size_t i = 0; i < count; i++) draw_piece(trace, pieces[i], result);
}

bool rcv_boundary_trace(rcv_boundary *boundary, rcv_graph *graph, const rcv_outline *source,
                        rcv_outline *result) {
  if (!rcv_graph_allocated(graph, RCV_RESERVE(boundary->pieces, graph->edges.count) &&
                                      RCV_RESERVE(graph->lists, graph->vertex_count)))
    return false;
  const tracer trace = {graph, source, boundary->passages.items, graph->lists.items};
  if (!link_passages(&trace)) return false;
  rcv_outline_clear(result);
  for (uint32_t e = 0; e < graph->edges.count; e++) {
    const rcv_passage *passage = &trace.passages[e];
    /* Either way, the contour starts at the earliest of its points in the source. */
    if (passage->direction != 0 && !passage->is_drawn)
      draw_contour(&trace, passage->direction > 0 ? e : passage->next, boundary->pieces.items,
                   result);
  }
  return rcv_graph_allocated(graph, rcv_outline_finish(result, NULL) == RCV_OK);
}
